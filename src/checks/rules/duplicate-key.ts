import { listOf, quote } from '../../text/words.ts'
import type { CatalogRule } from '../rule.ts'

export const duplicateKey: CatalogRule = function* ({ catalogs, merged }) {
  for (const catalog of catalogs) {
    const locale = merged.locales.find((one) => one.catalog === catalog)?.name
    for (const { id, entries } of catalog.files.flatMap(({ duplicates }) => duplicates)) {
      const values = entries.map(({ line, text }) => `${quote(text, 200)} on line ${line}`)
      const isRemoved = merged.removed.has(id)
      yield {
        id,
        locale,
        place: { catalog, key: id },
        subject: entries.map(({ text }) => text).join('\0'),
        message: `This key stands more than once: ${listOf(values, 10)}. ${isRemoved ? 'The id is gone from the code.' : 'The app sees only the last.'}`,
        fix: 'Keep the right text and delete the other line.',
      }
    }
  }
}
