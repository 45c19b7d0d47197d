import { type Purpose, Refusal } from '../git/refusal.ts'
import { afterPauses, retry } from '../retry/retry.ts'
import { quote } from '../text/words.ts'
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

/** A token that could open the pull request can add a label that exists. Creating one takes another permission. */
const addingLabel = (label: string): Purpose => ({
  doing: `add the label ${quote(label)}`,
  permission: 'issues: write',
})

const without = (names: readonly string[], present: readonly (string | undefined)[]) =>
  names.filter((name) => !present.some((other) => other?.toLowerCase() === name.toLowerCase()))

/** Adds what the pull request lacks. It is worth having without these, so faults are returned and not thrown. */
export async function triage(api: Api, pull: PullRequest, wanted: Triage): Promise<Refusal[]> {
  const issue = { ...api.repository, issue_number: pull.number }
  const faults: Refusal[] = []

  async function attempt(purpose: Purpose, call: Parameters<Api['ask']>[1]): Promise<void> {
    try {
      await retry(() => api.ask(purpose, call), UNTIL_VISIBLE)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      faults.push(error)
    }
  }

  // One at a time, since a label that does not exist would make GitHub refuse the others too.
  for (const label of without(wanted.labels, pull.labels)) {
    await attempt(addingLabel(label), ({ rest }) => rest.issues.addLabels({ ...issue, labels: [label] }))
  }

  const assignees = without(wanted.assignees, pull.assignees)
  if (assignees.length > 0) {
    await attempt(onPullRequest('add the assignees'), async ({ rest }) => {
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
    await attempt(onPullRequest('request the reviews'), ({ rest }) =>
      rest.pulls.requestReviewers({ ...api.repository, pull_number: pull.number, reviewers, team_reviewers }),
    )
  }
  return faults
}
