import type { CatalogFile, EntryEdit } from '../../model/catalog.ts'
import type { ManagedFile } from '../../model/changes.ts'
import { UserError } from '../../model/errors.ts'
import type { Texts } from '../../model/message.ts'
import type { Rename } from '../../plan/renames.ts'
import { sameJson } from '../../text/json.ts'

/** The ids whose entry was added, changed or removed. */
export function changedIds(before: Texts, after: Texts): string[] {
  return [...new Set([...after.keys(), ...before.keys()])].filter((id) => before.get(id) !== after.get(id))
}

/** `target` with these entries as `source` has them, in its own layout. Those in `moved` go under another id. */
export function copyEntries(
  source: CatalogFile,
  ids: readonly string[],
  target: CatalogFile,
  moved: readonly Rename[] = [],
): Buffer {
  const editOf = (id: string): EntryEdit | null => {
    const text = source.texts.get(id)
    return text === undefined ? null : { text, description: source.descriptionOf(id) }
  }
  const edits = new Map(ids.map((id) => [id, editOf(id)]))
  for (const { from, to } of moved) edits.set(to, { text: source.texts.get(from) })
  return target.edit(edits, [source]).bytes
}

/** `target` with what `branch` has changed since `fork` beside the texts, such as a translator's note. */
export function copyOtherFields(fork: CatalogFile, branch: CatalogFile, target: CatalogFile): Buffer {
  const edits = new Map<string, EntryEdit>()
  for (const id of branch.texts.keys()) {
    if (!target.texts.has(id)) continue
    const before = fork.fieldsOf(id)
    const after = branch.fieldsOf(id)
    const changed = Object.keys({ ...before, ...after }).filter((field) => !sameJson(before[field], after[field]))
    if (changed.length === 0) continue
    edits.set(id, { text: undefined, fields: Object.fromEntries(changed.map((field) => [field, after[field]])) })
  }
  return target.edit(edits).bytes
}

/** A version from the history, where a file may have been broken for a while. Such a version counts as empty. */
export function versionOrEmpty(file: CatalogFile, bytes: Buffer | undefined): CatalogFile {
  try {
    return file.withBytes(bytes)
  } catch (error) {
    if (error instanceof UserError) return file.withBytes(undefined)
    throw error
  }
}

/** The texts in a version of this file. The extracted file has none. */
export const textsIn = ({ parsed }: ManagedFile, bytes: Buffer | undefined): Texts =>
  parsed ? versionOrEmpty(parsed, bytes).texts : new Map()
