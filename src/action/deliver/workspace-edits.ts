import { join } from 'node:path'
import { type FileTree, sameBytes } from '../../files/file-tree.ts'
import { overlayTree } from '../../files/overlay-tree.ts'
import { diffWorkingTree } from '../../git/objects.ts'
import { type Checkout, isNeeded, treeAt, treeSwitchedTo } from '../../git/tree-at.ts'
import { changedIds } from '../../plan/branches/merge-entries.ts'
import { copyEntries } from '../../plan/branches/merge-versions.ts'
import { listOf } from '../../text/words.ts'
import type { Context } from '../context.ts'
import type { HandEdits } from '../syncer.ts'
import { textsIn } from './entry-edits.ts'
import type { Workspace, WorkspaceEdit } from './message-files.ts'
import { findMessageFiles } from './message-files.ts'

export async function findWorkspaceEdits(context: Context, checkout: Checkout, head: string): Promise<WorkspaceEdit[]> {
  const { git, tree } = checkout
  const atHead = await treeAt(checkout, head)
  if (atHead === tree) return []
  const deletions = (await diffWorkingTree(git, head)).filter(({ after }) => !after)
  const hasDeletions = deletions.some(({ path }) => isNeeded(checkout, join(git.root, path)))
  const files = new Map([
    // Only HEAD knows of a locale whose file is gone. It may not be able to run at all, if a step makes its sources.
    ...(hasDeletions ? await findMessageFiles(context, atHead).catch(() => []) : []),
    ...(await findMessageFiles(context, tree)),
  ])
  const edits = [...files.values()]
    .map((file) => ({ file, committed: atHead.read(file.realPath), onDisk: tree.read(file.realPath) }))
    .filter(({ committed, onDisk }) => !sameBytes(committed, onDisk))
  const deleted = edits.flatMap(({ file, onDisk }) => (file.locale !== undefined && !onDisk ? [file.path] : []))
  if (deleted.length > 0) {
    context.log.warning(
      `An earlier step deleted ${listOf(deleted)}. The Action removes no locale: commit that yourself.`,
    )
  }
  return edits
}

/** The tree to compute on for `target`, a git tree whose own files `committed` shows. */
export async function treeOn(workspace: Workspace, target: string, committed: FileTree, handEdits?: HandEdits) {
  const { checkout, head } = workspace
  // On HEAD's own tree the disk is right as it is, apart from what was deleted.
  const edits = workspace.edits.filter(({ onDisk }) => target !== head.tree || !onDisk)
  const carried = edits.map((edit) => {
    const { realPath } = edit.file
    return [realPath, applyEdit(edit, committed.read(realPath), handEdits?.get(realPath)) ?? null] as const
  })
  return overlayTree(await treeSwitchedTo(checkout, head.tree, target), new Map(carried))
}

/** What a catalog of another commit becomes with an edit that was made to HEAD's. */
function applyEdit(
  { file, committed, onDisk }: WorkspaceEdit,
  target: Buffer | undefined,
  handEdits: ReadonlySet<string> = new Set(),
): Buffer | undefined {
  // The other files follow from the code, and the other commit has its own.
  if ((file.locale === undefined && !file.isAuthored) || !file.parsed || !onDisk) return target
  const isAllTheirs = file.isReadOnly || file.isAuthored
  if (isAllTheirs && sameBytes(committed, target)) return onDisk
  if (committed && !target) return undefined

  const source = file.parsed.withBytes(onDisk)
  // Copies and removals in a file of ours follow from HEAD's code, which may be a test merge with the base.
  const counts = (id: string) => isAllTheirs || file.isTranslation(id, source.texts.get(id))
  const ids = changedIds(textsIn(file, committed), source.texts)
  if (target) {
    const carried = ids.filter((id) => counts(id) && !handEdits.has(id))
    return copyEntries(source, carried, source.withBytes(target))
  }
  const left = ids.filter((id) => !counts(id))
  return copyEntries(source.withBytes(undefined), left, source)
}
