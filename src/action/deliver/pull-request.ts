import type { Commit } from '../../git/objects.ts'
import { treeAt } from '../../git/tree-at.ts'
import { type BranchNames, openPullRequests, type PullRequest } from '../../github/pull-requests.ts'
import { UserError } from '../../model/errors.ts'
import type { SyncResult } from '../../sync/result.ts'
import { once } from '../../text/collections.ts'
import type { Outcome } from '../outcome.ts'
import { setOperation } from '../report/outputs.ts'
import type { Computation } from '../syncer.ts'
import { type BranchFacts, readBranchHistory, type SharedBranch } from './branch-history.ts'
import { computeOn, type Delivery, fetchTip, passOn } from './delivery.ts'
import { mergeBranch } from './merge-branch.ts'
import { openProposal } from './proposed-texts.ts'
import { type Publication, publish } from './publish.ts'
import { presentPullRequest, withdraw } from './pull-request-state.ts'
import { asCommitted, stageFiles } from './stage.ts'
import { treeOn } from './workspace-edits.ts'

/** What the branch should hold, and how a commit gets it there. */
interface BranchContent extends Pick<Publication, 'tree' | 'parents' | 'kind'> {
  result: SyncResult
}

/** Brings the one pull request of this base and config in line with the base as the server has it now. */
export async function keepPullRequest(delivery: Delivery, names: BranchNames): Promise<Outcome> {
  const { branch } = names
  const base = await fetchTip(delivery, names.base)
  if (!base && delivery.inputs.base && names.base !== delivery.event.branch) {
    throw new UserError(
      `There is no branch "${names.base}" to open a pull request against.`,
      'Correct the "base" input.',
    )
  }
  if (!base) return passOn(delivery, `No pull request was opened: "${names.base}" is no longer on the server.`)

  // Put off for as long as it can be, so that a refusal still leaves a report and a patch.
  const findBranch = once(() => readBranch(delivery, names, base))
  const onBranch = openProposal(delivery, findBranch)
  const awaitsMerge = async () => (await findBranch()).history?.kind === 'shared'
  const fresh = await proposeAfresh(delivery, base, names.base, { proposal: onBranch, awaitsMerge })
  const { tip, open, history } = await findBranch()
  const isUpToDate = fresh.tree === base.tree
  const nothingToDo: Outcome = { result: fresh.result, drift: 'delivered' }

  let wanted = fresh
  if (tip && history?.kind === 'shared') {
    if (isUpToDate && history.wasDeclined) return nothingToDo
    wanted = await proposeOnTop(delivery, { branch, tip, base, open }, history, fresh.result, names.base, onBranch)
    if (wanted.tree === base.tree && !open) return nothingToDo
    if (wanted.tree === base.tree) {
      delivery.log.notice(
        `"${branch}" adds nothing to ${names.base} any more. It has other people's commits, so closing it is left to you.`,
      )
    }
  } else if (isUpToDate) {
    return tip && history?.kind === 'own' ? withdraw(delivery, names, { tip, open, result: fresh.result }) : nothingToDo
  }

  const { result, ...content } = wanted
  const isCurrent = tip !== undefined && alreadyHolds(tip, wanted, open)
  const commit = isCurrent ? tip.id : await publish(delivery, { branch, from: tip?.id, ...content })
  setOperation({ operation: open && !isCurrent ? 'updated' : 'none', commit, pullRequest: open })
  return presentPullRequest(delivery, names, { open, commit, wasPushed: !isCurrent, result })
}

/** With no pull request open, the same files are not enough: the branch may have been merged, and then reverted. */
function alreadyHolds(tip: Commit, { tree, parents }: BranchContent, open: PullRequest | undefined): boolean {
  return tip.tree === tree && (open !== undefined || parents.every((id) => id === tip.id || tip.parents.includes(id)))
}

async function readBranch(delivery: Delivery, names: BranchNames, base: Commit) {
  const tip = await fetchTip(delivery, names.branch)
  const open = tip && (await findOpen(delivery, names))
  const history = tip && (await readBranchHistory(delivery, { branch: names.branch, tip, base, open }, names.base))
  return { tip, open, history }
}

async function findOpen(delivery: Delivery, { base, branch }: BranchNames): Promise<PullRequest | undefined> {
  const all = await openPullRequests(await delivery.api(), { branch, base })
  const other = all.find((pull) => (pull.base ?? base) !== base)
  if (!other) return all[0]
  throw new UserError(
    `The branch "${branch}" is in use by pull request #${other.number}, against "${other.base}".`,
    'Give each base a "branch" of its own, or leave the input out. Or close that pull request.',
  )
}

async function proposeAfresh(
  delivery: Delivery,
  base: Commit,
  baseName: string,
  options: Pick<Computation, 'proposal' | 'awaitsMerge'>,
): Promise<BranchContent> {
  const computed = await computeOn(delivery, { commit: base, branch: baseName }, { onlyChecks: false, ...options })
  const tree = await stageFiles(delivery, base.tree, computed.files)
  return { kind: 'rebuilt', tree, parents: [base.id], result: await asCommitted(delivery, computed, base.tree, tree) }
}

async function proposeOnTop(
  delivery: Delivery,
  facts: BranchFacts,
  history: SharedBranch,
  onBase: SyncResult,
  baseName: string,
  proposal: Computation['proposal'],
): Promise<BranchContent> {
  const { checkout, syncer } = delivery
  const { tip, base } = facts
  const { tree: merged, handEdits, versionsToMerge } = await mergeBranch(delivery, facts, history, onBase)
  const computed = await syncer.compute({
    tree: await treeOn(delivery, merged, await treeAt(checkout, merged), handEdits),
    against: await treeAt(checkout, base.id),
    examined: { commit: base, branch: baseName },
    onlyChecks: false,
    handEdits,
    versionsToMerge,
    proposal,
  })
  // A file that ends up as the base has it is no drift, but the merge may have left it otherwise.
  const files = new Map([...computed.managed, ...computed.files].map((file) => [file.realPath, file]))
  const tree = await stageFiles(delivery, merged, [...files.values()])
  const parents = history.ancestor === base.id ? [tip.id] : [tip.id, base.id]
  return { kind: 'added', tree, parents, result: await asCommitted(delivery, computed, base.tree, tree) }
}
