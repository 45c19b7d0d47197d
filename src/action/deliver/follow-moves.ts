import type { FileTree } from '../../files/file-tree.ts'
import type { FileWrite } from '../../model/changes.ts'
import type { Rename } from '../../plan/renames.ts'
import { textsIn } from './entry-edits.ts'
import type { MessageFile } from './message-files.ts'

/** A person's text from the branch, and the file in which the base now has its message. */
export interface Move {
  target: MessageFile
  id: string
  text: string
  /** What somebody else has written there meanwhile. */
  rival: string | undefined
}

/**
 * Where a locale has several files, the base may have moved a message to another one, or renamed it into one, together
 * with the translation that a person has replaced on the branch.
 */
export function findMoves(
  file: MessageFile,
  { handEdits, renames }: { handEdits: ReadonlySet<string>; renames: readonly Rename[] },
  baseFiles: ReadonlyMap<string, MessageFile>,
  sides: Record<'ancestor' | 'base', FileTree>,
): Move[] {
  const others = baseFiles.get(file.realPath)?.otherFiles.flatMap((path) => baseFiles.get(path) ?? []) ?? []
  if (handEdits.size === 0 || others.length === 0) return []
  const branch = textsIn(file, file.after)
  const ancestor = textsIn(file, sides.ancestor.read(file.realPath))
  const base = textsIn(file, sides.base.read(file.realPath))
  const left = [...handEdits].filter((id) => !base.has(id) && branch.get(id) !== ancestor.get(id))
  const ways = [...left.map((id) => ({ from: id, to: id })), ...renames.filter(({ from }) => left.includes(from))]

  return others.flatMap((target) => {
    const inTarget = textsIn(target, sides.base.read(target.realPath))
    return ways.flatMap(({ from, to }): Move[] => {
      const text = branch.get(from)
      const onBase = inTarget.get(to)
      if (text === undefined || onBase === undefined || onBase === text) return []
      const isRival = onBase !== ancestor.get(from) && target.isWritten(to, onBase)
      return [{ target, id: to, text, rival: isRival ? onBase : undefined }]
    })
  })
}

/** `writes` with the moved texts in their new files. A file that is not among them is as the base has it. */
export function withMoves(writes: readonly FileWrite[], moves: readonly Move[], base: FileTree): FileWrite[] {
  const byPath = new Map(writes.map((write) => [write.realPath, write]))
  for (const { target, id, text } of moves) {
    const bytes = byPath.get(target.realPath)?.after ?? base.read(target.realPath)
    byPath.set(target.realPath, { ...target, after: target.parsed?.withBytes(bytes).edit([[id, { text }]]).bytes })
  }
  return [...byPath.values()]
}
