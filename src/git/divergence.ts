import { UserError } from '../model/errors.ts'
import { type Git, isShallow } from './git.ts'
import { localMergeBase, shortId } from './objects.ts'
import { Refusal } from './refusal.ts'
import type { Remote } from './remote.ts'

export interface Divergence {
  /** The last commit that the two share. */
  ancestor: string
  /** The commits of `tip` that `base` lacks, oldest first. */
  ahead: string[]
}

const DEEPENINGS = [8, 64, 512, Number.POSITIVE_INFINITY]

/**
 * Fetches the commits between the checkout and the newer tip of its branch. Fetched alone, the tip would stay marked
 * as having no parents, and a later step could no longer pull it.
 */
export async function connectToCheckout(git: Git, remote: Remote, head: string, tip: string): Promise<void> {
  if (head === tip || !(await isShallow(git))) return
  // After a forced push the two never meet, which is not worth the whole history.
  for (const commits of DEEPENINGS.filter(Number.isFinite)) {
    const common = await localMergeBase(git, head, tip)
    if (common === head || common === tip) return
    await remote.deepen([tip], commits)
  }
}

/** Each call of the result fetches more of the ancestors of `head`. It gives false once it can or will fetch no more. */
export function deepenerFor(git: Git, remote: Remote, head: string): () => Promise<boolean> {
  const steps = DEEPENINGS.filter(Number.isFinite)
  return async () => {
    const commits = steps.shift()
    if (commits === undefined || !(await isShallow(git))) return false
    try {
      await remote.deepen([head], commits)
      return true
    } catch (error) {
      // The run is safe without that history, so a commit that the server lacks need not end it.
      if (error instanceof Refusal) return false
      throw error
    }
  }
}

/** Fetches as much history as it takes to tell. */
export async function findDivergence(git: Git, remote: Remote, base: string, tip: string): Promise<Divergence> {
  const list = async (...args: string[]) => (await git.text(['rev-list', ...args, '--'])).split('\n').filter(Boolean)
  await remote.fetch([base, tip])
  for (const commits of DEEPENINGS) {
    // At the edge of a shallow clone a commit seems to have no parents.
    const loose = await list('--max-parents=0', `${base}...${tip}`)
    if (loose.length === 0 || !(await isShallow(git))) break
    await remote.deepen([base, tip], commits)
  }
  const ancestor = await localMergeBase(git, base, tip)
  if (ancestor) return { ancestor, ahead: await list('--reverse', '--topo-order', `${base}..${tip}`) }
  throw new UserError(
    `The commit ${shortId(tip)} shares no history with its base, ${shortId(base)}.`,
    'Rebase its branch onto the base, or delete the branch.',
  )
}
