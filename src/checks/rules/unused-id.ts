import type { CatalogRule } from '../rule.ts'

export const unusedId: CatalogRule = function* ({ merged, catalogs, unusedIds, complete }) {
  // A file that cannot be read may use any id.
  if (!complete) return
  const translations = new Set(merged.locales.filter(({ isSource }) => !isSource).map(({ catalog }) => catalog))
  for (const id of unusedIds) {
    const catalog = catalogs.find((one) => !translations.has(one) && one.texts.has(id))
    if (!catalog) continue
    yield {
      id,
      place: { catalog, key: id },
      subject: '',
      message: 'Nothing in the code can use this id, so translators work on a text that nobody sees.',
      fix: 'Remove it from the source catalog, and update removes its translations. If it is in use, list it under keep.',
    }
  }
}
