import { describe, expect, test } from 'vitest'
import { onComment, onWorkflowRun } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { shopWithFork, shopWithPullRequest } from '../support/github/shop.ts'
import { KEYS, startOpenAi } from '../support/translators/engines.ts'

/** A job of this event that has checked out the pull request, on a local branch if `ref` is one. */
function jobOn(hub, event, pull, ref = `refs/pull/${pull.number}/head`) {
  const job = startJob(hub, { ...event, ref, sha: pull.sha })
  const env = { ...KEYS, GITHUB_SHA: event.sha, GITHUB_REF: event.ref }
  return (inputs, status) => job.runAction(inputs, { env, status })
}

describe.each([
  ['issue_comment', onComment],
  ['workflow_run', onWorkflowRun],
])('under %s', (_name, on) => {
  test("a fork's code gets no commit, no translation and no upload, even on a branch named as one of ours", async () => {
    const [{ hub, pull }, engine] = [await shopWithFork(), await startOpenAi()]
    const run = jobOn(hub, on(hub, pull), pull, 'refs/heads/main')
    expect((await run({ mode: 'commit' }, 1)).notices).toContain("the checkout may be of a fork's code")
    const translating = { ...engine.settings, translate: 'true', 'translator-url': engine.url }
    const { notices } = await run({ mode: 'write', ...translating, transifex: 'push', 'transifex-url': engine.url })
    expect(notices).toMatch(/Nothing was pushed to Transifex, .*fork.*\nNothing was translated, .*fork/)
    expect([hub.writes(), engine.requests]).toEqual([[], []])
  })

  test("the repository's own pull request gets its commit", async () => {
    const { hub, pull } = await shopWithPullRequest()
    const run = jobOn(hub, on(hub, pull), pull)
    expect((await run({ mode: 'commit', branch: 'feature' })).outputs.operation).toBe('committed')
  })

  test("the default branch is the repository's own, although a fork started the run", async () => {
    const { hub, pull } = await shopWithFork()
    expect((await runAction(hub, { mode: 'commit' }, { event: on(hub, pull) })).notices).toBe('')
  })
})

test('without the permission to read a pull request, only the tip of a branch is trusted', async () => {
  const { hub, pull } = await shopWithPullRequest()
  hub.fault('pulls/get', { status: 403 })
  const detached = await jobOn(hub, onComment(hub, pull), pull)({ mode: 'commit', branch: 'feature' }, 1)
  expect(detached.warnings).toContain('pull-requests: read')
  const onBranch = await jobOn(hub, onComment(hub, pull), pull, 'refs/heads/feature')({ mode: 'commit' })
  expect(onBranch.outputs.operation).toBe('committed')
})
