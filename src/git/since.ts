import type { FileTree } from '../files/file-tree.ts'
import { UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { readCloneConfig } from './clone-config.ts'
import { findRepository } from './git.ts'
import { localMergeBase, resolveCommit } from './objects.ts'
import { openCheckout, treeAt } from './tree-at.ts'

/**
 * `tree` as it was at `ref`, or where HEAD left `ref`, so that what was mended there since is not blamed on this
 * branch. It is `tree` itself if nothing differs. `projects` say which files matter.
 */
export async function treeSince(
  tree: FileTree,
  cwd: string,
  ref: string,
  projects: readonly Project[],
): Promise<FileTree> {
  const git = await findRepository(cwd)
  if (typeof git === 'string') {
    throw new UserError(`"since" needs a git repository: ${git}.`, 'Run it in a git checkout, or leave "since" out.')
  }
  const commit = await resolveCommit(git, ref)
  if (!commit) {
    throw new UserError(
      `"since" names ${JSON.stringify(ref)}, which is not a commit in this clone.`,
      'Check the spelling, or get it with git fetch.',
    )
  }
  const { isSparse } = await readCloneConfig(git)
  const checkout = await openCheckout({ git, tree, isSparse, projectsIn: () => projects })
  return treeAt(checkout, (await localMergeBase(git, commit, 'HEAD')) ?? commit)
}
