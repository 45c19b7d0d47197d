import { Refusal } from '../git/refusal.ts'
import { treeSwitchedTo } from '../git/tree-at.ts'
import type { WorkspaceRepository } from '../git/workspace-repository.ts'
import type { FileChange } from '../model/changes.ts'
import { messageOf, UserError } from '../model/errors.ts'
import { type Context, checkoutIn } from './context.ts'
import { adviseOn, type Drifts } from './drift-advice.ts'
import type { Outcome } from './outcome.ts'
import type { Syncer } from './syncer.ts'
import { asTestMerge, type TestMerge } from './test-merge.ts'

/** Checks the checkout and writes nothing. Only a test merge with drift costs a look at its two sides. */
export async function checkOnly(context: Context, syncer: Syncer): Promise<Outcome> {
  const { event, repository, tree, log } = context
  const merge = typeof repository === 'string' ? undefined : asTestMerge(event, repository.head)
  if (merge) {
    const text = `This check is of the pull request as it would be once merged into ${merge.baseBranch}.`
    log.info(text)
    log.hint(text)
  }
  const result = await syncer.compute({ tree, onlyChecks: true })
  if (!merge || result.files.length === 0) return { result, drift: 'left' }
  const drifts = await driftsOfSides(context, syncer, merge, result.files)
  return { result, drift: 'left', advice: adviseOn(drifts, merge, event) }
}

async function driftsOfSides(
  context: Context,
  syncer: Syncer,
  merge: TestMerge,
  merged: FileChange[],
): Promise<Drifts> {
  const repository = context.repository as WorkspaceRepository
  const checkout = await checkoutIn(context, repository)

  async function driftAt(commit: string): Promise<FileChange[] | undefined> {
    try {
      await repository.remote.fetch([commit])
      const tree = await treeSwitchedTo(checkout, repository.head.id, commit)
      return tree === checkout.tree ? merged : await syncer.driftIn(tree)
    } catch (error) {
      if (!(error instanceof UserError || error instanceof Refusal)) throw error
      context.log.info(`One side of the merge could not be checked by itself: ${messageOf(error)}`)
      return undefined
    }
  }

  return { merged, onBase: await driftAt(merge.base), onBranch: await driftAt(merge.head) }
}
