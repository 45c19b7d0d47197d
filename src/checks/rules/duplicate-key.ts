import type { Catalog, CatalogFile } from '../../model/catalog.ts'
import { listOf, quote } from '../../text/words.ts'
import type { CatalogRule, Observation } from '../rule.ts'

export const duplicateKey: CatalogRule = function* ({ catalogs, merged }) {
  for (const catalog of catalogs) {
    const locale = merged.locales.find((one) => one.catalog === catalog)?.name
    for (const id of catalog.rivals.keys()) yield { id, locale, ...inSeveralFiles(catalog, id) }
    for (const { id, entries } of catalog.files.flatMap(({ duplicates }) => duplicates)) {
      const values = entries.map(({ line, text }) => `${quote(text, 200)} on line ${line}`)
      const isRemoved = merged.removed.has(id)
      yield {
        id,
        locale,
        place: { catalog, key: id },
        subject: entries.map(({ text }) => text).join('\0'),
        message: `This key stands more than once: ${listOf(values, 10)}. ${isRemoved ? 'The id is gone from the code.' : 'The app sees only the last.'}`,
        fix:
          new Set(entries.map(({ text }) => text)).size > 1
            ? 'Keep the right text and delete the other line.'
            : 'Delete all but one of the lines.',
      }
    }
  }
}

function inSeveralFiles(catalog: Catalog, id: string): Observation {
  const counted = catalog.fileOf(id)
  const rivals = catalog.rivals.get(id) ?? []
  const describe = (file: CatalogFile) => `${quote(file.texts.get(id) ?? '', 200)} at ${file.path}:${file.lineOf(id)}`
  return {
    place: { catalog, key: id },
    subject: [counted, ...rivals].map(({ texts }) => texts.get(id)).join('\0'),
    message: `This id is ${describe(counted)}, but ${listOf(rivals.map(describe), 3)}. Only the former is checked and compiled.`,
    fix: 'Make the texts the same. If they are different messages, give each an id of its own, or use {namespace} in the pattern.',
  }
}
