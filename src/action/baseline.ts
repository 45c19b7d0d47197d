import { findDivergence } from '../git/divergence.ts'
import { type Commit, isNullId, localMergeBase, resolveCommit, shortId } from '../git/objects.ts'
import { Refusal } from '../git/refusal.ts'
import { treeAt } from '../git/tree-at.ts'
import type { WorkspaceRepository } from '../git/workspace-repository.ts'
import { mergeBase } from '../github/refs.ts'
import { messageOf, UserError } from '../model/errors.ts'
import type { Since } from '../sync/request.ts'
import { type Context, checkoutIn } from './context.ts'
import { baseOfQueue, type Event } from './event.ts'
import { asTestMerge } from './test-merge.ts'

/** The commit that is examined, and the branch whose tip it is if it is not simply the checkout. */
export interface Examined {
  commit: Commit
  branch?: string
}

/** The place where the examined commit left a ref. `lastSeen` serves if the server cannot say where that ref is. */
interface AncestorWith {
  ref: string
  onServer: boolean
  lastSeen?: string
}

export type Baseline = { label: string } & ({ commit: string } | AncestorWith)

/** What the change under review starts from. */
function chooseBaseline(event: Event, { commit, branch }: Examined, setting: string | undefined): Baseline {
  if (setting) return { label: setting, ref: setting, onServer: false }
  const itself = { label: 'HEAD', commit: commit.id }
  const { pullRequest, before, defaultBranch } = event
  const isEventCommit = commit.id === (event.sha ?? commit.id)
  if (branch !== undefined && branch !== event.branch) return itself

  if (pullRequest) {
    const label = pullRequest.baseBranch
    if (pullRequest.state === 'merged' && pullRequest.base) return { label, commit: pullRequest.base }
    if (isEventCommit && event.name === 'pull_request_target') return itself
    const merge = asTestMerge(event, commit)
    return merge ? { label, commit: merge.base } : { label, ref: label, onServer: true, lastSeen: pullRequest.base }
  }
  if (!before || event.isTag || (branch === undefined && !isEventCommit)) return itself

  const base = baseOfQueue(event.branch) ?? defaultBranch
  // A rebase brings in all that the base has gained, which the commit before the push lacks.
  const mayBeRebased = event.isForced && base !== undefined && base !== event.branch
  const isNewBranch = isNullId(before)
  if (!isNewBranch && !mayBeRebased) return { label: shortId(before), commit: before }
  return base ? { label: base, ref: base, onServer: true } : itself
}

/** The tree whose findings fail nothing. If it cannot be had, this says so and every finding counts. */
export async function findSince(context: Context, setting: string | undefined, examined?: Examined) {
  const { repository, event, log } = context
  const countAll = (reason: string) => {
    log.notice(`Every finding counts, since there is no earlier commit to compare with: ${reason.replace(/\.$/, '')}.`)
    return undefined
  }
  if (typeof repository === 'string') return countAll(repository)
  const subject = examined ?? { commit: repository.head }
  const baseline = chooseBaseline(event, subject, setting)
  try {
    const id =
      'commit' in baseline ? baseline.commit : await findAncestor(context, repository, baseline, subject.commit)
    await repository.remote.fetch([id])
    const tree = await treeAt(await checkoutIn(context, repository), id)
    return { tree, label: baseline.label } satisfies Since
  } catch (error) {
    if (!(error instanceof UserError || error instanceof Refusal)) throw error
    return countAll(`${baseline.label} could not be fetched: ${messageOf(error)}`)
  }
}

async function findAncestor(
  context: Context,
  { git, remote }: WorkspaceRepository,
  { ref, onServer, lastSeen }: AncestorWith,
  examined: Commit,
): Promise<string> {
  const local = onServer ? undefined : await resolveCommit(git, ref)
  const isId = /^([\da-f]{40}|[\da-f]{64})$/.test(ref)
  const askServer = () => (onServer ? remote.tipOf(ref) : remote.lookUp(ref.replace(/^origin\//, '')))
  const lookUp = () => askServer().catch((error) => lastSeen ?? Promise.reject(error))
  const tip = local ?? (isId ? ref : await lookUp()) ?? lastSeen
  if (!tip) throw new UserError('it is not in the checkout, nor a branch or a tag on the server', '')
  if (tip === examined.id || examined.parents.includes(tip)) return tip
  const known = await localMergeBase(git, tip, examined.id)
  if (known) return known
  try {
    return await mergeBase(await context.api(), tip, examined.id)
  } catch (error) {
    context.log.info(`Fetching the history of ${ref}, as the API gave no merge base: ${messageOf(error)}`)
    return (await findDivergence(git, remote, tip, examined.id)).ancestor
  }
}
