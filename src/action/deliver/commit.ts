import { type Commit, shortId } from '../../git/objects.ts'
import { isForConfig, ownCommitKind } from '../../git/own-commits.ts'
import { UserError } from '../../model/errors.ts'
import { count } from '../../text/words.ts'
import type { Outcome } from '../outcome.ts'
import { setOperation } from '../report/outputs.ts'
import { computeOn, type Delivery, fetchCommit, fetchTip, passOn } from './delivery.ts'
import { publish } from './publish.ts'
import { asCommitted, stageFiles } from './stage.ts'

/** A commit of ours cannot have started these. */
const EVENTS_WITHOUT_COMMIT = ['schedule', 'workflow_dispatch', 'repository_dispatch']
/** More than any workflow has steps that commit. */
const MOST_OWN_COMMITS = 50

const CHECKS_HINT =
  'No checks on this commit? A push with the workflow\'s own token starts no workflow, or one that waits for approval. A GitHub App\'s token in "token" does.'

/** Pushes one commit on top of the branch as the server has it now. */
export async function commitToBranch(delivery: Delivery, branch: string): Promise<Outcome> {
  const { event, inputs, log, scope } = delivery
  const tip = await fetchTip(delivery, branch)
  if (!tip && inputs.branch && branch !== event.branch) {
    const fix = 'Create it, correct the "branch" input, or use "mode: pr", which makes a branch of its own.'
    throw new UserError(`There is no branch "${branch}" to commit to.`, fix)
  }
  if (!tip) return passOn(delivery, `Nothing was pushed: "${branch}" is no longer on the server.`)
  if (await isSuperseded(delivery, branch, tip)) {
    return passOn(delivery, `Superseded: "${branch}" has moved on to ${shortId(tip.id)}, which gets a run of its own.`)
  }

  const onlyChecks = await wasStartedByOwnCommit(delivery, branch)
  const computed = await computeOn(delivery, { commit: tip, branch }, { onlyChecks })
  const tree = await stageFiles(delivery, tip.tree, computed.files)
  const result = await asCommitted(delivery, computed, tip.tree, tree)
  if (tree === tip.tree) return { result, drift: 'delivered' }
  if (onlyChecks) {
    log.warning(
      "Nothing was pushed: the Action's own commit started this run, and another could go on for ever. Look for an earlier step whose output differs from run to run.",
    )
    return { result, drift: 'left' }
  }

  const commit = await publish(delivery, { branch, from: tip.id, kind: 'added', scope, tree, parents: [tip.id] })
  setOperation({ operation: 'committed', commit })
  log.hint(CHECKS_HINT)
  const text = `Committed ${count(result.files.length, 'file')} to ${branch} as ${shortId(commit)}.`
  return { result, drift: 'delivered', done: { text, url: `${event.serverUrl}/${event.repository}/commit/${commit}` } }
}

/** Commits of ours do not supersede a pull request's run: they come from its other steps, or its last attempt. */
async function isSuperseded(delivery: Delivery, branch: string, tip: Commit): Promise<boolean> {
  const { pullRequest } = delivery.event
  if (pullRequest?.state !== 'open' || pullRequest.branch !== branch) return false
  let commit = tip
  for (let step = 0; commit.id !== pullRequest.head && commit.id !== delivery.head.id; step++) {
    const [parent] = commit.parents
    if (!parent || step === MOST_OWN_COMMITS || ownCommitKind(commit, branch) !== 'added') return true
    commit = await fetchCommit(delivery, parent)
  }
  return false
}

/**
 * The commit for one config starts a run in which another config may still have its turn. All of the Action's commits
 * in a row are looked at, or two configs could take turns for ever.
 */
async function wasStartedByOwnCommit(delivery: Delivery, branch: string): Promise<boolean> {
  const { event } = delivery
  if (EVENTS_WITHOUT_COMMIT.includes(event.name) || branch !== event.branch) return false
  const id = event.pullRequest?.state === 'open' ? event.pullRequest.head : event.sha
  // After a forced push the server may no longer have the event's commit.
  let commit = id === undefined ? delivery.head : await fetchCommit(delivery, id).catch(() => delivery.head)
  while (ownCommitKind(commit, branch)) {
    const [parent] = commit.parents
    if (!parent || isForConfig(commit, delivery.scope)) return true
    commit = await fetchCommit(delivery, parent)
  }
  return false
}
