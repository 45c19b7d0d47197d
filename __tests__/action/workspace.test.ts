import { execFileSync } from 'node:child_process'
import { chmodSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { onPullRequest, onPush, onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { TOKEN } from '../support/github/server.ts'
import {
  BOT_BRANCH,
  CATALOGS,
  driftedShop,
  NEW_MESSAGE,
  shop,
  shopFiles,
  shopWithPullRequest,
} from '../support/github/shop.ts'
import { project } from '../support/project.ts'

const mode = 'commit'
const ENCODED_TOKEN = Buffer.from(`x-access-token:${TOKEN}`).toString('base64')
const HOOKS = ['pre-commit', 'prepare-commit-msg', 'pre-push', 'reference-transaction', 'post-index-change']

const gitState = (job) => [
  ...['HEAD', 'index', 'config'].map((name) => readFileSync(join(job.root, '.git', name), 'latin1')),
  job.git('for-each-ref'),
  job.snapshot(),
]

function executable(folder, name, script) {
  folder.write({ [name]: `#!/bin/sh\n${script}\n` })
  chmodSync(join(folder.root, name), 0o755)
}

describe.concurrent('the checkout', () => {
  test.each(['commit', 'pr'])('keeps its HEAD, index, config, refs and files in %s, and no hook runs', async (mode) => {
    const { hub, pull } = await shopWithPullRequest()
    const hooks = project()
    for (const name of HOOKS) executable(hooks, name, `touch ${hooks.root}/ran`)
    const job = startJob(hub, onPullRequest(hub, pull))
    job.git(['config', 'core.hooksPath', hooks.root])
    job.git(['config', 'core.fsmonitor', join(hooks.root, 'pre-push')])
    job.git('config commit.gpgSign true')
    const before = gitState(job)
    expect((await job.runAction({ mode })).outputs['commit-sha']).not.toBe('')
    expect(hooks.exists('ran')).toBe(false)
    expect(gitState(job)).toEqual(before)
  })

  test('stays a full clone if it is one', async () => {
    const hub = await driftedShop()
    const job = startJob(hub, onPush(hub), { shallow: false })
    hub.push('main', { 'README.md': 'later' })
    expect((await job.runAction({ mode })).outputs.operation).toBe('committed')
    expect(job.git('rev-parse --is-shallow-repository')).toBe('false')
  })

  test.runIf(process.getuid?.() === 0)('may belong to another user, as in a container', async () => {
    const job = startJob(await driftedShop())
    execFileSync('chown', ['-R', '1001', job.root])
    expect(() => job.git('status')).toThrow('dubious ownership')
    expect((await job.runAction({ mode })).outputs.operation).toBe('committed')
  })

  test('is refused for commits under a git too old to be handed the token', async () => {
    const tools = project()
    const realGit = execFileSync('which', ['git']).toString().trim()
    executable(tools, 'git', `[ "$1" = version ] && echo git version 2.30.2 || exec ${realGit} "$@"`)
    const run = await runAction(await driftedShop(), { mode }, undefined, { PATH: `${tools.root}:${process.env.PATH}` })
    expect(run.errors).toContain('git 2.30 is older than 2.31')
  })
})

describe.concurrent('the token input', () => {
  test('is the only one sent, and is in no argument, log or file', async () => {
    const hub = await driftedShop()
    const tools = project()
    const realGit = execFileSync('which', ['git']).toString().trim()
    executable(tools, 'git', `echo "$@" >> ${tools.root}/arguments\nexec ${realGit} "$@"`)
    const job = startJob(hub, onPush(hub), {
      config: `[http "${hub.url}/acme/shop"]\nextraheader = Authorization: bearer other\n`,
    })
    const tracing = { DEBUG: '*', GIT_TRACE: '1', GIT_CURL_VERBOSE: '1', GIT_TRACE_REDACT: '0', EDITOR: 'vi' }
    const run = await job.runAction({ mode: 'pr' }, { ...tracing, PATH: `${tools.root}:${process.env.PATH}` })
    expect(run.outputs.operation).toBe('created')
    expect(new Set(hub.requests.map(({ token }) => token))).toEqual(new Set([TOKEN]))
    expect(tools.read('arguments')).toContain('--force-with-lease')
    const seen = [tools.read('arguments'), run.log, run.summary, job.read('.git/config')].join()
    for (const secret of [TOKEN, ENCODED_TOKEN]) {
      expect(seen).not.toContain(secret)
      expect(run.commands).toContainEqual({ name: 'add-mask', message: secret })
    }
  })
})

describe.concurrent('line ends', () => {
  const autocrlf = { config: '[core]\nautocrlf = true\n' }
  const addedLines = (hub) => hub.git('diff --numstat main~1 main -- lang/de.json')

  test('stay LF in the commit under core.autocrlf', async () => {
    const hub = await driftedShop()
    const job = startJob(hub, onSchedule(hub), autocrlf)
    expect(job.read('lang/de.json')).toContain('\r\n')
    await job.runAction({ mode })
    expect(hub.read('main', 'lang/de.json')).not.toContain('\r')
    expect((await job.runAction({ mode })).outputs.changed).toBe('false')
  })

  test('stay CRLF in a file that was committed so', async () => {
    const hub = await shop()
    hub.push('main', { ...NEW_MESSAGE, 'lang/de.json': shopFiles()['lang/de.json'].replaceAll('\n', '\r\n') })
    await startJob(hub, onSchedule(hub), autocrlf).runAction({ mode })
    expect(addedLines(hub)).toBe('2\t1\tlang/de.json')
  })

  test('alone make no pull request', async () => {
    const hub = await shop()
    const job = startJob(hub, onSchedule(hub), autocrlf)
    job.write({ 'lang/de.json': shopFiles()['lang/de.json'] })
    expect((await job.runAction({ mode: 'pr' })).outputs).toMatchObject({ operation: 'none', changed: 'false' })
  })
})

describe.concurrent('the files of the commit', () => {
  test('are named literally, keep their mode, and are written through a link', async () => {
    const folder = ':(top) [a] *ü'
    const hub = await shop()
    const files = { [`${folder}/de.json`]: {}, [`${folder}/fr.json`]: '../french.json', 'french.json': {} }
    const before = hub.push('main', files, {
      modes: { [`${folder}/de.json`]: '100755', [`${folder}/fr.json`]: '120000' },
    })
    await runAction(hub, { mode, 'lang-dir': folder, 'extracted-file-name': 'none' })
    expect(hub.changed(before, 'main')).toEqual([`${folder}/de.json`, 'french.json'])
    expect(hub.git(['diff', '--summary', before, 'main'])).toBe('')
  })

  test('leave out what git ignores, and say so for a catalog', async () => {
    const hub = await driftedShop()
    hub.push('main', { '.gitignore': 'fr.json\ncompiled\n' })
    const run = await runAction(hub, { mode: 'pr', locales: 'en,de,fr', 'compile-dir': 'compiled' })
    expect(hub.changed('main', BOT_BRANCH)).toEqual(CATALOGS)
    expect(JSON.parse(run.outputs['changed-files'])).toEqual(CATALOGS)
    expect(run.warnings).toContain('because git ignores them: lang/fr.json.')
  })

  test.each([
    [
      'a submodule',
      (hub) => hub.push('main', { kit: hub.tip('main') }, { modes: { kit: '160000' } }),
      'would replace "kit"',
    ],
    ['Git LFS', (hub) => hub.push('main', { '.gitattributes': 'kit/* filter=lfs\n' }), 'kept in Git LFS'],
  ])('are refused in %s', async (_where, prepare, cause) => {
    const hub = await shop()
    prepare(hub)
    expect((await runAction(hub, { mode, 'lang-dir': 'kit', locales: 'de' })).errors).toContain(cause)
    expect(hub.writes()).toEqual([])
  })
})

describe.concurrent('nothing outside the workspace or in .git is read or written', () => {
  const link = (name, target) => (job, outside) => symlinkSync(join(outside, target), join(job.root, name))

  test.each([
    ['working-directory', (_job, outside) => ({ 'working-directory': outside })],
    ['config', (_job, outside) => ({ config: join(outside, 'g11n-sync.json') })],
    ['lang-dir', (_job, outside) => ({ 'lang-dir': join(outside, 'lang') })],
    ['the config file', (job) => job.write({ 'g11n-sync.json': { 'lang-dir': 'lang', 'compile-dir': '.git/hooks' } })],
    ['a linked locale file', link('lang/fr.json', 'lang/de.json')],
    ['a linked folder', (job, outside) => link('away', '.')(job, outside) ?? { 'working-directory': 'away' }],
  ])('through %s', async (_what, prepare) => {
    const job = startJob(await driftedShop())
    const outside = project(shopFiles())
    const before = outside.snapshot()
    const run = await job.runAction({ mode: 'write', ...prepare(job, outside.root) })
    expect(run).toMatchObject({ status: 2, errors: expect.stringContaining('neither reads nor writes') })
    expect(outside.snapshot()).toEqual(before)
    expect(job.exists('.git/hooks')).toBe(false)
  })
})
