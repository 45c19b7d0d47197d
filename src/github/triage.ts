import { Refusal } from '../git/refusal.ts'
import { afterPauses, retry } from '../retry/retry.ts'
import type { Api } from './api.ts'
import { onPullRequest, type PullRequest } from './pull-requests.ts'

export interface Triage {
  labels: readonly string[]
  assignees: readonly string[]
  /** Logins, and teams as `org/team`. */
  reviewers: readonly string[]
}

/** For a moment after a pull request is opened, other parts of the API do not know it. */
const UNTIL_VISIBLE = afterPauses(
  [1, 2],
  (error) => error instanceof Refusal && (error.status === 404 || /Could not resolve to a node/i.test(error.message)),
)

const without = (names: readonly string[], present: readonly (string | undefined)[]) =>
  names.filter((name) => !present.some((other) => other?.toLowerCase() === name.toLowerCase()))

/** Adds what the pull request lacks. It is worth having without these, so faults are returned and not thrown. */
export async function triage(api: Api, pull: PullRequest, wanted: Triage): Promise<Refusal[]> {
  const issue = { ...api.repository, issue_number: pull.number }
  const faults: Refusal[] = []

  async function attempt(doing: string, call: Parameters<Api['ask']>[1]): Promise<void> {
    try {
      await retry(() => api.ask(onPullRequest(doing), call), UNTIL_VISIBLE)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      faults.push(error)
    }
  }

  const labels = without(wanted.labels, pull.labels)
  if (labels.length > 0) await attempt('add the labels', ({ rest }) => rest.issues.addLabels({ ...issue, labels }))

  const assignees = without(wanted.assignees, pull.assignees)
  if (assignees.length > 0) {
    await attempt('add the assignees', async ({ rest }) => {
      const { data } = await rest.issues.addAssignees({ ...issue, assignees })
      const dropped = without(assignees, data.assignees?.map((user) => user.login) ?? assignees)
      if (dropped.length > 0) throw new Error(`GitHub passed over ${dropped.join(', ')}`)
    })
  }

  // Naming the author would make GitHub refuse all of them.
  const names = without(wanted.reviewers, [pull.author])
  if (names.length > 0) {
    const reviewers = names.filter((name) => !name.includes('/'))
    const team_reviewers = names.flatMap((name) => name.split('/').slice(1, 2))
    await attempt('request the reviews', ({ rest }) =>
      rest.pulls.requestReviewers({ ...api.repository, pull_number: pull.number, reviewers, team_reviewers }),
    )
  }
  return faults
}
