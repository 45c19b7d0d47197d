import { relativePath } from '../../files/file-tree.ts'
import { ignoredIn } from '../../git/ignored.ts'
import { diffTrees } from '../../git/objects.ts'
import { listTree, storeFiles, writeTree } from '../../git/write-objects.ts'
import type { FileWrite } from '../../model/changes.ts'
import type { SyncResult } from '../../sync/result.ts'
import { listOf } from '../../text/words.ts'
import type { Delivery } from './delivery.ts'

/** `tree` with these files and no others changed. A new file that git ignores is reported and left out. */
export async function stageFiles({ git, log }: Delivery, tree: string, files: readonly FileWrite[]): Promise<string> {
  if (files.length === 0) return tree
  const existing = await listTree(git, tree)
  const untracked = files.filter(({ realPath }) => !existing.has(relativePath(git.root, realPath)))
  const ignored = await ignoredIn(
    git,
    untracked.map(({ realPath }) => realPath),
  )
  if (ignored.size > 0) {
    const paths = listOf(untracked.filter(({ realPath }) => ignored.has(realPath)).map(({ path }) => path))
    log.warning(`Not committed, because git ignores them: ${paths}. Take them out of .gitignore if they belong in git.`)
  }
  const committable = files.filter(({ realPath }) => !ignored.has(realPath))
  return committable.length === 0 ? tree : writeTree(git, tree, await storeFiles(git, committable, existing))
}

/** The result without the files that came to nothing in git, as a change of line ends alone does. */
export async function asCommitted(
  { git }: Delivery,
  result: SyncResult,
  from: string,
  to: string,
): Promise<SyncResult> {
  const paths = new Set((await diffTrees(git, from, to)).map(({ path }) => path))
  return { ...result, files: result.files.filter(({ realPath }) => paths.has(relativePath(git.root, realPath))) }
}
