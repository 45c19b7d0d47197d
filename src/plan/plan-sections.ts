import { type CatalogEdits, type CatalogFile, type EntryEdit, idInSection } from '../model/catalog.ts'
import type { FileChange } from '../model/changes.ts'

/** The one change to a file that holds every locale. */
export function planSections(whole: CatalogFile, editsByLocale: ReadonlyMap<string, CatalogEdits>): FileChange {
  const edits = [...editsByLocale].flatMap(([locale, own]) =>
    [...own].map(([id, edit]): [string, EntryEdit | null] => {
      const formerId = edit?.formerId === undefined ? undefined : idInSection(locale, edit.formerId)
      return [idInSection(locale, id), edit && { ...edit, formerId }]
    }),
  )
  const { bytes, ...ids } = whole.edit(edits)
  const { path, realPath, bytes: before } = whole
  const locale = [...editsByLocale.keys()].join(', ')
  return { path, realPath, role: 'locale', locale, parsed: whole, before, after: bytes, ...ids }
}
