import { resolve } from 'node:path'
import { displayPath } from '../../files/file-tree.ts'
import { connectToCheckout } from '../../git/divergence.ts'
import { refusingMissingFiles } from '../../git/missing-files.ts'
import { type Commit, readCommit } from '../../git/objects.ts'
import { treeAt } from '../../git/tree-at.ts'
import type { WorkspaceRepository } from '../../git/workspace-repository.ts'
import { CONFIG_FILE } from '../../settings/config-file.ts'
import type { SyncResult } from '../../sync/result.ts'
import { type Context, checkoutIn } from '../context.ts'
import type { Computation, Syncer } from '../syncer.ts'
import type { Workspace } from './message-files.ts'
import { findWorkspaceEdits, treeOn } from './workspace-edits.ts'

/** A run that has a repository to push to. */
export interface Delivery extends Omit<Context, 'repository'>, WorkspaceRepository, Workspace {
  syncer: Syncer
}

/** The branch was made before the Action was set up on its base. Its files are not to be updated by other settings. */
export class BranchLacksConfig extends Error {
  constructor(branch: string, file: string) {
    super(`"${branch}" does not have ${file} yet. Merge the branch that has it`)
  }
}

export async function openDelivery(
  context: Context,
  repository: WorkspaceRepository,
  syncer: Syncer,
): Promise<Delivery> {
  const asFound = await checkoutIn(context, repository)
  const checkout = { ...asFound, tree: await refusingMissingFiles(asFound) }
  const edits = await findWorkspaceEdits(context, checkout, repository.head.id)
  return { ...context, ...repository, checkout, syncer, edits }
}

export async function fetchCommit({ remote, git }: Delivery, id: string): Promise<Commit> {
  await remote.fetch([id])
  return readCommit(git, id)
}

/** The branch's latest commit on the server, fetched. Undefined if there is no such branch. */
export async function fetchTip(delivery: Delivery, branch: string): Promise<Commit | undefined> {
  const { git, remote, head } = delivery
  const id = await remote.tipOf(branch)
  if (id === undefined) return undefined
  const tip = await fetchCommit(delivery, id)
  if (isCheckedOut(delivery, branch)) await connectToCheckout(git, remote, head.id, id)
  return tip
}

/** A detached HEAD counts if it is where the event saw the branch. A pull request's test merge does not. */
function isCheckedOut({ branch: checkedOut, head, event }: Delivery, branch: string): boolean {
  if (checkedOut !== undefined) return checkedOut === branch
  return (
    branch === event.branch && head.id === (event.pullRequest?.state === 'open' ? event.pullRequest.head : event.sha)
  )
}

/** The drift of a branch's tip, with what earlier steps did to the catalogs. */
export async function computeOn(
  delivery: Delivery,
  examined: { commit: Commit; branch: string },
  options: Pick<Computation, 'onlyChecks' | 'proposal' | 'awaitsMerge'>,
): Promise<SyncResult> {
  const against = await treeAt(delivery.checkout, examined.commit.tree)
  const tree = await treeOn(delivery, examined.commit.tree, against)
  const config = resolve(delivery.cwd, delivery.inputs.config ?? CONFIG_FILE)
  if (delivery.tree.kind(config) && !tree.kind(config))
    throw new BranchLacksConfig(examined.branch, displayPath(tree, config))
  return delivery.syncer.compute({ tree, against, examined, ...options })
}

/** For a run that has no branch left to push to. The findings of the checkout still decide the exit. */
export async function passOn({ syncer, tree, log }: Delivery, text: string) {
  log.notice(text)
  return { result: await syncer.compute({ tree, onlyChecks: true }), drift: 'passed-on' } as const
}
