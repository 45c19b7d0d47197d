import { join } from 'node:path'
import { displayPath, type FileTree } from '../../files/file-tree.ts'
import { findRepository } from '../../git/git.ts'
import { resolveCommit } from '../../git/objects.ts'
import { UserError } from '../../model/errors.ts'

export interface GitState {
  head(): Promise<string | undefined>
  /** Throws while git is changing the working tree. It asks `tree`, so that the end of that is a change like any other. */
  refuseWhileBusy(tree: FileTree): void
}

const AFTER_REBASE = 'Finish or abort it. To resolve a conflict in a catalog meanwhile, run update without --watch.'

/** Half a checkout looks like removed messages, and a file that is written between two steps stops a rebase. */
const SIGNS_OF_WORK = [
  ['rebase-merge', 'Git is in the middle of a rebase.', AFTER_REBASE],
  ['rebase-apply', 'Git is in the middle of a rebase.', AFTER_REBASE],
  ['index.lock', 'Git is at work.', 'Wait for it. If no git command is running, delete this file.'],
] as const

export async function gitStateOf(cwd: string): Promise<GitState> {
  const git = await findRepository(cwd)
  if (typeof git === 'string') return { head: async () => undefined, refuseWhileBusy() {} }
  const folder = await git.text(['rev-parse', '--absolute-git-dir'])
  return {
    head: () => resolveCommit(git, 'HEAD'),
    refuseWhileBusy(tree) {
      for (const [name, cause, fix] of SIGNS_OF_WORK) {
        const path = join(folder, name)
        if (tree.kind(path)) throw new UserError(cause, fix, { file: displayPath(tree, path) })
      }
    },
  }
}
