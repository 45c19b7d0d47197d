import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ACTION_OUTPUTS } from '../../src/action/interface.ts'
import { onPullRequest, onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { CATALOGS, driftedShop, shop, shopWithPullRequest } from '../support/github/shop.ts'
import { code, scratchFolder } from '../support/project.ts'

describe.concurrent('check', () => {
  test('passes when the files are up to date, without a word to the server', async () => {
    const hub = await shop()
    const run = await runAction(hub)
    expect(run).toMatchObject({ status: 0, errors: '', warnings: '', notices: '' })
    expect(run.outputs).toMatchObject({ changed: 'false', 'changed-files': '[]', 'patch-path': '' })
    expect(run.summary).toContain('up to date')
    expect(hub.requests).toEqual([])
  })

  test('fails on drift, writes nothing, and sets every output', async () => {
    const { hub, pull } = await shopWithPullRequest({ 'src/cart.ts': code({ pay: 'Pay', total: 'Total' }) })
    const job = startJob(hub, onPullRequest(hub, pull))
    const run = await job.runAction({}, { status: 1 })
    expect(run.status).toBe(1)
    expect(job.git('status --porcelain')).toBe('')
    const files = ['lang/.retired.json', ...CATALOGS]
    expect(Object.keys(run.outputs).sort()).toEqual(Object.keys(ACTION_OUTPUTS).sort())
    expect(run.outputs).toMatchObject({
      changed: 'true',
      'changed-files': JSON.stringify(files),
      added: '2',
      removed: '1',
      errors: '0',
      warnings: '0',
      coverage: '{"de":0}',
      operation: 'none',
    })
    expect(run.report().files.map(({ path }) => path)).toEqual(files)
    expect(run.summary).toContain('4 files are out of date')
    expect(run.errors).toContain('4 files to update: lang/.retired.json, lang/de.json')
    expect(hub.writes()).toEqual([])
  })

  test('saves a patch that applies, also where the repository is below the workspace', async () => {
    const hub = await driftedShop()
    const job = startJob(hub, onSchedule(hub), { path: 'shop' })
    const inputs = { 'working-directory': 'shop' }
    const { outputs } = await job.runAction(inputs, { status: 1 })
    expect(JSON.parse(outputs['changed-files'])).toContain('shop/lang/de.json')
    job.git('apply', { input: readFileSync(outputs['patch-path']) })
    expect((await job.runAction(inputs)).status).toBe(0)
  })

  test.each([
    ['a repository', (job) => rmSync(join(job.root, '.git'), { recursive: true }), 'holds no git repository'],
    ['git', () => ({ PATH: scratchFolder() }), 'git is not installed'],
  ])('works without %s', async (_what, remove, reason) => {
    const job = startJob(await driftedShop())
    const env = remove(job)
    const run = await job.runAction({}, { env, status: 1 })
    expect(run).toMatchObject({ status: 1, notices: expect.stringContaining(reason) })
    expect(run.outputs.added).toBe('1')
    expect((await job.runAction({ mode: 'commit' }, { env, status: 2 })).errors).toContain('Run actions/checkout first')
  })
})

describe.concurrent('write', () => {
  test('updates the working tree and nothing else', async () => {
    const hub = await driftedShop()
    const job = startJob(hub)
    const run = await job.runAction({ mode: 'write' })
    expect(run).toMatchObject({ status: 0, outputs: { changed: 'true', operation: 'none' } })
    expect(run.summary).toContain('Updated 3 files in the working tree')
    expect(job.json('lang/de.json')).toEqual({ cart: 'Warenkorb', pay: 'Pay' })
    expect(job.git('diff --name-only').split('\n')).toEqual(CATALOGS)
    expect((await job.runAction({ mode: 'write' })).outputs.changed).toBe('false')
    expect(hub.requests).toEqual([])
  })

  test('takes settings as inputs, over the file, and an empty one as not given', async () => {
    const job = startJob(await driftedShop({ 'g11n-sync.json': { 'lang-dir': 'lang', untranslated: 'omit' } }))
    await job.runAction({ mode: 'write', untranslated: 'empty', 'lang-dir': '', locales: 'en\nde\nfr' })
    expect(job.json('lang/fr.json')).toEqual({ cart: '', pay: '' })
  })
})

describe.concurrent('bad input', () => {
  test.each([
    [{ mode: 'comit' }, 'Did you mean "commit"?'],
    [{ comment: 'yes' }, 'Use true or false'],
    [{ branch: '--force' }, 'Give the name of a branch'],
    [{ base: 'a..b' }, 'Give the name of a branch'],
    [{ 'commit-author': 'bot' }, 'Name <address@example.com>'],
    [{ prune: 'some' }, 'Use one of: safe, all, never'],
    [{ 'working-directory': 'nowhere' }, 'is not a folder'],
    [{ config: 'other.json' }, 'no such config file'],
  ])('%j ends the run with its fix', async (inputs, fix) => {
    const run = await runAction(await shop(), inputs, { status: 2 })
    expect(run).toMatchObject({ status: 2, errors: expect.stringContaining(fix), outputs: { operation: 'none' } })
    expect(run.summary).toContain('could not finish')
    expect(run.log).not.toMatch(/\n\s+at /)
  })

  test('a broken locale file is annotated at its line', async () => {
    const hub = await shop()
    hub.push('main', { 'lang/de.json': '{\n  "cart": Warenkorb\n}' })
    const { status, commands } = await runAction(hub, { mode: 'commit' }, { status: 2 })
    expect(status).toBe(2)
    expect(commands.filter(({ name }) => name === 'error')).toMatchObject([{ file: 'lang/de.json', line: '2' }])
    expect(hub.writes()).toEqual([])
  })
})
