import { messageOf, UserError } from '../errors.ts'
import { type Commit, isNullId, localMergeBase, resolveCommit, shortId } from '../git/objects.ts'
import { Refusal } from '../git/refusal.ts'
import { treeAt } from '../git/tree-at.ts'
import { mergeBase } from '../github/compare.ts'
import type { SyncRequest } from '../sync/request.ts'
import { type Context, checkoutIn, type Repository } from './context.ts'
import type { Event } from './event.ts'

/** The commit that is examined, and the branch whose tip it is if it is not simply the checkout. */
export interface Examined {
  commit: Commit
  branch?: string
}

/** A commit, or the place where the examined commit left a ref. */
export type Baseline = { label: string; commit: string } | { label: string; ref: string; onServer: boolean }

/** What the change under review starts from. */
export function chooseBaseline(event: Event, { commit, branch }: Examined, setting: string | undefined): Baseline {
  if (setting) return { label: setting, ref: setting, onServer: false }
  const itself = { label: 'HEAD', commit: commit.id }
  const { pullRequest, before, defaultBranch } = event
  const isEventCommit = commit.id === event.sha
  if (branch !== undefined && branch !== event.branch) return itself

  if (pullRequest) {
    const label = pullRequest.baseBranch
    if (pullRequest.state === 'merged') return { label, commit: pullRequest.base }
    if (isEventCommit && event.name === 'pull_request_target') return itself
    const [base, head] = commit.parents
    const isTestMerge = isEventCommit && commit.id !== pullRequest.head && base && head
    return isTestMerge ? { label, commit: base } : { label, ref: label, onServer: true }
  }
  if (!before || event.isTag || (branch === undefined && !isEventCommit)) return itself
  if (!isNullId(before)) return { label: shortId(before), commit: before }
  // The push made the branch.
  return defaultBranch ? { label: defaultBranch, ref: defaultBranch, onServer: true } : itself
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
    const id = 'commit' in baseline ? baseline.commit : await forkPoint(context, repository, baseline, subject.commit)
    await repository.remote.fetch([id])
    const tree = await treeAt(checkoutIn(context, repository), id)
    return { tree, label: baseline.label } satisfies SyncRequest['since']
  } catch (error) {
    if (!(error instanceof UserError || error instanceof Refusal)) throw error
    return countAll(`${baseline.label} could not be fetched: ${messageOf(error)}`)
  }
}

async function forkPoint(
  context: Context,
  { git, remote }: Repository,
  { ref, onServer }: { ref: string; onServer: boolean },
  examined: Commit,
): Promise<string> {
  const local = onServer ? undefined : await resolveCommit(git, ref)
  const isId = /^([\da-f]{40}|[\da-f]{64})$/.test(ref)
  const tip = local ?? (isId ? ref : await remote.lookUp(onServer ? ref : ref.replace(/^origin\//, '')))
  if (!tip) throw new UserError('it is not in the checkout, nor a branch or a tag on the server', '')
  if (tip === examined.id || examined.parents.includes(tip)) return tip
  const known = await localMergeBase(git, tip, examined.id)
  if (known) return known
  try {
    return await mergeBase(await context.api(), tip, examined.id)
  } catch (error) {
    // The tip differs only in what the base has mended or broken since.
    context.log.info(`Comparing with the tip of ${ref}, as its merge base is not known: ${messageOf(error)}`)
    return tip
  }
}
