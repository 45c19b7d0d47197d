import { execFileSync } from 'node:child_process'
import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { onPullRequest, onPush } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { TOKEN } from '../support/github/server.ts'
import { driftedShop, shopWithPullRequest } from '../support/github/shop.ts'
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
    const run = await runAction(
      await driftedShop(),
      { mode },
      { env: { PATH: `${tools.root}:${process.env.PATH}` }, status: 2 },
    )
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
    const run = await job.runAction({ mode: 'pr' }, { env: { ...tracing, PATH: `${tools.root}:${process.env.PATH}` } })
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
