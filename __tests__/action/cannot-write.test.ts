import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { onMergeGroup, onPullRequest, onPullRequestTarget, onPush, onTag } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { startGitHub, TOKEN } from '../support/github/server.ts'
import { driftedShop, NEW_MESSAGE, shopFiles, shopWithFork, shopWithPullRequest } from '../support/github/shop.ts'

function expectOnlyChecked(hub, run, reason) {
  expect(run).toMatchObject({ status: 1, notices: expect.stringContaining(reason), outputs: { operation: 'none' } })
  expect(run.summary).toContain('patch-path')
  expect(existsSync(run.outputs['patch-path'])).toBe(true)
  expect(hub.writes()).toEqual([])
}

describe.concurrent.each(['commit', 'pr'])('%s only checks, says why and offers the patch', (mode) => {
  test("on a fork's pull request, which needs no token", async () => {
    const { hub, pull } = await shopWithFork()
    expectOnlyChecked(
      hub,
      await runAction(hub, { mode, token: '' }, { event: onPullRequest(hub, pull), status: 1 }),
      'comes from a fork',
    )
  })

  test('in a merge queue, with no comment', async () => {
    const { hub, pull } = await shopWithPullRequest()
    expectOnlyChecked(
      hub,
      await runAction(hub, { mode, comment: 'true' }, { event: onMergeGroup(hub, pull), status: 1 }),
      'merge queue',
    )
  })

  test('on a tag, unless a branch is named', async () => {
    const hub = await driftedShop()
    const job = startJob(hub, onTag(hub))
    expectOnlyChecked(hub, await job.runAction({ mode }, { status: 1 }), 'of a tag')
    const named = await job.runAction({ mode, [mode === 'pr' ? 'base' : 'branch']: 'main' })
    expect(named.outputs.operation).toBe(mode === 'pr' ? 'created' : 'committed')
  })

  test('on a pull request from before the base had a config file', async () => {
    const hub = await startGitHub({ 'src/cart.ts': shopFiles()['src/cart.ts'] })
    hub.push('feature', NEW_MESSAGE)
    hub.push('main', shopFiles())
    const run = await runAction(hub, { mode }, { event: onPullRequest(hub, hub.openPullRequest('feature')), status: 1 })
    expectOnlyChecked(hub, run, '"feature" does not have g11n-sync.json yet')
  })

  test("under pull_request_target, without fetching the fork's code", async () => {
    const { hub, pull } = await shopWithFork()
    hub.push('main', NEW_MESSAGE)
    const run = await runAction(hub, { mode, comment: 'true' }, { event: onPullRequestTarget(hub, pull), status: 1 })
    expectOnlyChecked(hub, run, 'never writes under pull_request_target')
    expect(run.warnings).toContain('checks out the default branch')
    expect(hub.requests).toEqual([])
  })
})

describe.concurrent('a refusal names its fix', () => {
  test.each([
    ['contents', 'commit', 'Add "contents: write" under "permissions"'],
    ['pull-requests', 'pr', 'Add "pull-requests: write" under "permissions"'],
  ])('without the %s permission', async (permission, mode, fix) => {
    const hub = await driftedShop()
    hub.tokens[TOKEN][permission] = 'read'
    const run = await runAction(hub, { mode }, { status: 2 })
    expect(run).toMatchObject({ status: 2, errors: expect.stringContaining(fix), outputs: { changed: 'true' } })
    expect(existsSync(run.outputs['patch-path'])).toBe(true)
  })

  test("on Dependabot's pull request, where the write is tried", async () => {
    const { hub, pull } = await shopWithPullRequest()
    const job = startJob(hub, onPullRequest(hub, pull))
    const asDependabot = (inputs, options) =>
      job.runAction({ mode: 'commit', ...inputs }, { env: { GITHUB_ACTOR: 'dependabot[bot]' }, ...options })
    expect((await asDependabot({ token: '' }, { status: 2 })).errors).toContain('Secrets and variables > Dependabot')
    hub.tokens[TOKEN].contents = 'read'
    expect((await asDependabot({}, { status: 2 })).errors).toMatch(
      /Dependabot's runs get a read-only token.*"contents: write"/,
    )
    hub.tokens[TOKEN].contents = 'write'
    expect((await asDependabot()).outputs.operation).toBe('committed')
  })

  test('with a token that is not valid', async () => {
    const run = await runAction(await driftedShop(), { mode: 'commit', token: 'expired' }, { status: 2 })
    expect(run).toMatchObject({ status: 2, errors: expect.stringContaining('a token that is valid') })
  })

  test.each([
    [
      'commit',
      'error: GH006: Protected branch update failed.',
      '- Changes must be made through a pull request.',
      'Use "mode: pr"',
    ],
    [
      'commit',
      'error: GH013: Repository rule violations found.',
      '- Commits must have verified signatures.',
      'sign-commits: true',
    ],
    ['pr', 'error: GH013: Repository rule violations found.', '- Cannot create ref', 'Exempt this branch'],
  ])('in %s, for %s %s, with no second try', async (mode, heading, rule, fix) => {
    const hub = await driftedShop()
    hub.fault('git/push', { refusal: `${heading}\n\n${rule}` })
    const { status, errors } = await runAction(hub, { mode }, { status: 2 })
    expect(status).toBe(2)
    expect(errors).toContain(rule.replace(/\.$/, ''))
    expect(errors).toContain(fix)
    expect(hub.count('git/push')).toBe(1)
  })

  test('when a branch named g11n-sync is in the way', async () => {
    const hub = await driftedShop()
    hub.setBranch('g11n-sync', hub.tip('main'))
    expect((await runAction(hub, { mode: 'pr' }, { status: 2 })).errors).toContain('Set "branch" to another name')
  })

  test('when GitHub keeps taking the push for an edit of a workflow', async () => {
    const hub = await driftedShop()
    hub.fault('git/push', { times: 9, refusal: 'refusing to allow a GitHub App to create or update workflow `ci.yml`' })
    expect((await runAction(hub, { mode: 'pr' }, { event: onPush(hub), status: 2 })).errors).toContain(
      'the "workflows" permission',
    )
    expect(hub.count('git/push')).toBe(2)
  })
})

test.concurrent('a branch in the merge queue is skipped with a notice', async () => {
  const { hub, pull } = await shopWithPullRequest()
  const refusal =
    'error: GH006: Protected branch update failed.\n- A pull request for this branch has been added to a\n  merge queue.'
  hub.fault('git/push', { refusal })
  const run = await runAction(hub, { mode: 'commit' }, { event: onPullRequest(hub, pull) })
  expect(run).toMatchObject({ status: 0, errors: '', notices: expect.stringContaining('is in the merge queue') })
})
