import type { Commit } from '../../git/objects.ts'
import { Refusal } from '../../git/refusal.ts'
import { type BranchNames, createPullRequest, type PullRequest, updatePullRequest } from '../../github/pull-requests.ts'
import { kindOf } from '../../github/refusals.ts'
import { triage } from '../../github/triage.ts'
import type { SyncResult } from '../../sync/result.ts'
import { truncate } from '../../text/words.ts'
import type { Outcome } from '../outcome.ts'
import { explainFailure } from '../outcome.ts'
import { setOperation } from '../report/outputs.ts'
import type { Delivery } from './delivery.ts'
import { ACTIONS_BOT, moveBranch } from './publish.ts'
import { describes, renderBody, renderClosedBody } from './pull-request-body.ts'

const TITLE_LENGTH = 256
const CHECKS_HINT =
  'The pull request was opened with the workflow\'s own token, so its checks wait for approval. With a GitHub App\'s token in "token" they start by themselves.'
const TRIAGE_FIX =
  'Check the names. Reviewers and assignees need access to the repository, and a team needs a token that can read the organization.'

/** Opens the pull request for a branch that is in place, or brings its title and body up to date. */
export async function presentPullRequest(
  delivery: Delivery,
  { base, branch }: BranchNames,
  { open, commit, wasPushed, result }: { open?: PullRequest; commit: string; wasPushed: boolean; result: SyncResult },
): Promise<Outcome> {
  const { inputs, event, log } = delivery
  const api = await delivery.api()
  const title = truncate((inputs.title ?? inputs.commitMessage).split(/\r?\n/)[0] ?? '', TITLE_LENGTH)
  const body = renderBody(result, base, commit)

  const pull = open ?? (await createPullRequest(api, { head: branch, base, title, body, draft: inputs.draft }))
  const changes = {
    ...(describes(pull.body, commit) ? {} : { body }),
    // A title that nobody asked for may have been changed by hand.
    ...(inputs.title && pull.title !== title ? { title } : {}),
  }
  const isEdited = Object.keys(changes).length > 0
  if (isEdited) await updatePullRequest(api, pull.number, changes)
  const operation = open ? (wasPushed || isEdited ? 'updated' : 'none') : 'created'
  setOperation({ operation, commit, pullRequest: pull })
  if (operation !== 'none' && pull.author === ACTIONS_BOT) log.hint(CHECKS_HINT)

  // Asking again would undo a review that has been given.
  const wanted = { labels: inputs.labels, assignees: inputs.assignees, reviewers: open ? [] : inputs.reviewers }
  for (const refusal of await triage(api, pull, wanted)) {
    const { message, fix } = explainFailure(refusal, event)
    log.warning(`${message} ${kindOf(refusal) === 'other' && (refusal.status ?? 0) < 500 ? TRIAGE_FIX : fix}`)
  }
  const text = {
    created: `Opened pull request #${pull.number}.`,
    updated: `Updated pull request #${pull.number}.`,
    none: `Pull request #${pull.number} already has these changes.`,
  }[operation]
  return { result, drift: 'delivered', done: { text, url: pull.url } }
}

/** The branch goes first, under a lease: if someone has just pushed to it, the pull request must stay open. */
export async function withdraw(
  delivery: Delivery,
  { base, branch }: BranchNames,
  { tip, open, result }: { tip: Commit; open: PullRequest | undefined; result: SyncResult },
): Promise<Outcome> {
  try {
    await moveBranch(delivery, { branch, from: tip.id, to: undefined })
  } catch (error) {
    if (!(error instanceof Refusal && kindOf(error) === 'protected')) throw error
    delivery.log.warning(`A rule forbids deleting "${branch}", so it stays. Exempt the branch from that rule.`)
  }
  if (!open) return { result, drift: 'delivered' }
  await updatePullRequest(await delivery.api(), open.number, { state: 'closed', body: renderClosedBody(base) })
  setOperation({ operation: 'closed', pullRequest: open })
  const text = `Closed pull request #${open.number}, since ${base} is up to date.`
  return { result, drift: 'delivered', done: { text, url: open.url } }
}
