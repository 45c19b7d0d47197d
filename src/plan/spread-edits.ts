import type { Catalog, CatalogEdits, CatalogFile, EntryEdit } from '../model/catalog.ts'
import { append } from '../text/collections.ts'

/**
 * Hands each edit of a catalog to the files that it concerns. With `tidy`, entries are also moved and copied into the
 * files that they belong in. An entry with a rival text is only ever removed together with its id.
 */
export function spreadEdits(catalog: Catalog, edits: CatalogEdits, { tidy }: { tidy: boolean }) {
  if (catalog.files.length === 1) return new Map<CatalogFile, CatalogEdits>([[catalog.files[0], edits]])
  const editsById = new Map(edits)
  const byFile = new Map<CatalogFile, [string, EntryEdit | null][]>()

  for (const id of new Set([...editsById.keys(), ...(tidy ? catalog.texts.keys() : [])])) {
    const edit = editsById.get(id)
    const holders = catalog.holdersOf(id)
    const rivals = catalog.rivals.get(id) ?? []
    if (edit === null) {
      for (const file of [...holders, ...rivals]) append(byFile, file, [id, null])
      continue
    }
    const text = edit?.text ?? catalog.texts.get(id)
    const homes = tidy || holders.length === 0 ? catalog.homesOf(id) : holders
    for (const file of homes.filter((home) => !rivals.includes(home))) {
      if (!file.texts.has(id)) append(byFile, file, [id, newEntry(catalog, id, { ...edit, text }, file)])
      else if (edit || file.texts.get(id) !== text) append(byFile, file, [id, { ...edit, text }])
    }
    for (const file of holders.filter((holder) => !homes.includes(holder))) append(byFile, file, [id, null])
  }
  return byFile
}

/** An entry that comes from another file brings its description and its other fields along. */
function newEntry(catalog: Catalog, id: string, edit: EntryEdit, target: CatalogFile): EntryEdit {
  const originId = catalog.texts.has(id) ? id : edit.formerId
  if (originId === undefined || !catalog.texts.has(originId) || target.texts.has(originId)) return edit
  const origin = catalog.fileOf(originId)
  const description = edit.fromCode ? edit.description : (origin.descriptionOf(originId) ?? edit.description)
  return { ...edit, description, fields: { ...origin.fieldsOf(originId), ...edit.fields } }
}
