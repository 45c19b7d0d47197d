import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { bareEnvironment, gitIn, identity } from '../support/git.ts'
import { onPullRequest, onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { driftedShop, NEW_MESSAGE, shopFiles, shopWithFork, shopWithPullRequest } from '../support/github/shop.ts'
import { code, project } from '../support/project.ts'

const ON_BASE = { 'src/base.ts': code({ base: 'Base' }) }
const check = (hub, pull, status = 1) => runAction(hub, {}, { event: onPullRequest(hub, pull), status })
const commandOf = (run) => /To update, run: (.*)/.exec(run.log)[1]

/** The author's clone, on this ref. */
function cloneOf(hub, ref) {
  const app = project()
  const git = gitIn(app.root)
  git('init -q --template= -b work')
  git(['remote', 'add', 'origin', hub.folder])
  git(['pull', '-q', 'origin', ref])
  return { ...app, git, apply: (run) => git('apply', { input: readFileSync(run.outputs['patch-path']) }) }
}

describe.concurrent('check on a pull request', () => {
  test('says that it looks at the test merge, and with no drift fetches only the base', async () => {
    const { hub, pull } = await shopWithPullRequest(shopFiles(NEW_MESSAGE))
    const run = await check(hub, pull, 0)
    for (const report of [run.log, run.summary]) expect(report).toContain('once merged into main')
    expect(hub.requests.map(({ name }) => name)).toEqual(['git/list', 'git/fetch'])
  })

  test("gives a fork a patch for its own branch, though the base's catalogs have moved on", async () => {
    const { hub, pull } = await shopWithFork()
    hub.push('main', shopFiles(ON_BASE))
    const run = await check(hub, pull)
    expect(run.errors).toContain('in this pull request, not in main')
    expect(commandOf(run)).toMatch(/^npx /)
    expect(hub.count('git/fetch')).toBe(2)
    const clone = cloneOf(hub, pull.sha)
    clone.apply(run)
    clone.run('check')
  })

  test.each([
    ["the base's", { 'README.md': 'only this' }, ON_BASE, 'already out of date on main, so this pull request is not'],
    ["partly the base's", NEW_MESSAGE, ON_BASE, 'Part of this is already out of date on main'],
    ["neither side's alone", NEW_MESSAGE, shopFiles({ 'lang/fr.json': {} }), 'meets what main has gained'],
  ])(
    'names the base where the drift is %s, and gives a fix that merges it first',
    async (_whose, own, onBase, text) => {
      const { hub, pull } = await shopWithPullRequest(own)
      hub.push('main', onBase)
      const run = await check(hub, pull)
      for (const report of [run.errors, run.summary]) expect(report).toContain(text)

      const clone = cloneOf(hub, 'feature')
      const [merge, update] = commandOf(run).split(' && ')
      expect(update).toMatch(/^npx .* update$/)
      execFileSync('sh', ['-c', merge], {
        cwd: clone.root,
        env: { ...bareEnvironment, ...identity('author') },
        stdio: 'pipe',
      })
      clone.apply(run)
      clone.git('commit -qam Update')
      clone.git('push -q origin HEAD:feature')
      await check(hub, pull, 0)
    },
  )

  test('names the base, and needs no merge, where the branch began with its drift', async () => {
    const hub = await driftedShop()
    hub.push('feature', { 'README.md': 'only this' })
    const run = await check(hub, hub.openPullRequest('feature'))
    expect(run.errors).toContain('already out of date on main')
    expect(commandOf(run)).toMatch(/^npx /)
  })

  test("has a fork's author merge the repository's base, also if neither side can be fetched", async () => {
    const { hub, pull } = await shopWithFork()
    const run = await runAction(hub, { token: 'expired' }, { event: onPullRequest(hub, pull), status: 1 })
    expect(commandOf(run)).toContain(`git pull --no-rebase --no-edit ${hub.url}/acme/shop main && npx `)
  })
})

test.concurrent('a patch made under core.autocrlf applies to a clone without it, and keeps a committed CRLF', async () => {
  const hub = await driftedShop()
  hub.push('main', { 'lang/de.json': shopFiles()['lang/de.json'].replaceAll('\n', '\r\n') })
  const job = startJob(hub, onSchedule(hub), { config: '[core]\nautocrlf = true\n' })
  const clone = cloneOf(hub, 'main')
  clone.apply(await job.runAction({ locales: 'en,de,fr' }, { status: 1 }))
  clone.run('check')
  const withCrlf = ['de', 'en', 'fr'].filter((locale) => clone.read(`lang/${locale}.json`).includes('\r'))
  expect(withCrlf).toEqual(['de'])
})
