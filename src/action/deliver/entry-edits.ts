import { type Catalog, descriptionOf, parseCatalog } from '../../catalog/catalog.ts'
import { type EntryEdit, editCatalog } from '../../catalog/edit-catalog.ts'

export type Texts = ReadonlyMap<string, string>

/** The ids whose entry was added, changed or removed. */
export function changedIds(before: Texts, after: Texts): string[] {
  return [...new Set([...after.keys(), ...before.keys()])].filter((id) => before.get(id) !== after.get(id))
}

/** `target` with these entries as `source` has them, in its own layout. Those in `moved` go under another id. */
export function copyEntries(
  source: Catalog,
  ids: readonly string[],
  target: Catalog,
  moved: readonly { from: string; to: string }[] = [],
): Buffer {
  const editOf = (id: string): EntryEdit | null => {
    const text = source.texts.get(id)
    return text === undefined ? null : { text, description: descriptionOf(source, id) as EntryEdit['description'] }
  }
  const edits = new Map(ids.map((id) => [id, editOf(id)]))
  for (const { from, to } of moved) edits.set(to, { text: source.texts.get(from) })
  return editCatalog(target, edits, target.shape ?? source.shape)
}

/** For a version from the history, where a file may have been broken for a while. */
export function textsOrNone(bytes: Buffer | undefined): Texts {
  try {
    return parseCatalog(bytes, '').texts
  } catch {
    return new Map()
  }
}
