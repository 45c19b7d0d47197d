/** Each gives the event's name, ref, commit and payload, as a run that started now would get them. */

const repository = { id: 1, default_branch: 'main' }

export const onSchedule = (hub) => ({ name: 'schedule', ref: 'refs/heads/main', sha: hub.tip('main'), payload: {} })

export function onPush(hub, branch = 'main', before = hub.parents(branch)[0] || '0'.repeat(40)) {
  return { name: 'push', ref: `refs/heads/${branch}`, sha: hub.tip(branch), payload: { before, repository } }
}

export function onForcedPush(hub, branch, before) {
  const event = onPush(hub, branch, before)
  return { ...event, payload: { ...event.payload, forced: true } }
}

export function onTag(hub) {
  hub.git('tag v1 main')
  return { ...onPush(hub, 'main', '0'.repeat(40)), ref: 'refs/tags/v1' }
}

/** The commit is the test merge. */
export function onPullRequest(hub, pull) {
  const [base, head] = [hub.tip(pull.base), pull.fork ? pull.sha : hub.tip(pull.head)]
  const ref = `refs/pull/${pull.number}/merge`
  const sha = hub.merged(base, head)
  hub.git(['update-ref', ref, sha])
  const pull_request = {
    number: pull.number,
    state: pull.state === 'open' ? 'open' : 'closed',
    merged: pull.state === 'merged',
    head: { ref: pull.head, sha: head, repo: pull.fork ? { id: 2 } : repository },
    base: { ref: pull.base, sha: base, repo: repository },
  }
  return { name: 'pull_request', ref, sha, payload: { pull_request, repository } }
}

export const onPullRequestTarget = (hub, pull) => ({
  ...onSchedule(hub),
  name: 'pull_request_target',
  payload: onPullRequest(hub, pull).payload,
})

export function onMergeGroup(hub, pull) {
  const branch = `gh-readonly-queue/${pull.base}/pr-${pull.number}`
  const { sha } = onPullRequest(hub, pull)
  hub.setBranch(branch, sha)
  const merge_group = { base_sha: hub.tip(pull.base), head_sha: sha }
  return { name: 'merge_group', ref: `refs/heads/${branch}`, sha, payload: { merge_group, repository } }
}

/** Both run on the default branch, whatever the workflow then checks out. */
export const onComment = (hub, pull) => ({
  ...onSchedule(hub),
  name: 'issue_comment',
  payload: { issue: { number: pull.number, pull_request: { merged_at: null } }, repository },
})

export const onWorkflowRun = (hub, pull) => ({
  ...onSchedule(hub),
  name: 'workflow_run',
  payload: { workflow_run: { head_repository: pull.fork ? { id: 2 } : repository }, repository },
})
