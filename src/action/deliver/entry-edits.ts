import { type Catalog, descriptionOf, parseCatalog } from '../../catalog/catalog.ts'
import { type EntryEdit, editCatalog } from '../../catalog/edit-catalog.ts'
import { isRecord, own, sameJson } from '../../text/json.ts'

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

/** `merged` with what `branch` has changed since `fork` beside the texts, such as a translator's note. */
export function copyOtherFields(fork: Buffer | undefined, branch: Catalog, merged: Buffer): Buffer {
  const target = parseCatalog(merged, branch.path)
  const before = catalogOrEmpty(fork)
  const edits = [...branch.texts.keys()].flatMap((id) => {
    const [old, entry] = [before, branch].map((catalog) => own(catalog.entries(), id))
    if (!isRecord(entry) || !target.texts.has(id)) return []
    const was = isRecord(old) ? old : {}
    const changed = Object.keys({ ...was, ...entry }).filter((field) => !sameJson(was[field], entry[field]))
    return [
      [id, { text: undefined, fields: Object.fromEntries(changed.map((field) => [field, entry[field]])) }] as const,
    ]
  })
  return editCatalog(target, edits)
}

/** For a version from the history, where a file may have been broken for a while. */
function catalogOrEmpty(bytes: Buffer | undefined): Catalog {
  try {
    return parseCatalog(bytes, '')
  } catch {
    return parseCatalog(undefined, '')
  }
}

export const textsOrNone = (bytes: Buffer | undefined): Texts => catalogOrEmpty(bytes).texts
