import { matchesWildcard } from '../../text/wildcard.ts'
import { count } from '../../text/words.ts'
import { percentOf } from '../measure-coverage.ts'
import type { CatalogRule } from '../rule.ts'

export const coverage: CatalogRule = function* ({ project, merged, coverage: measured }) {
  // The most specific pattern counts: de before de*, and that before *.
  const minimums = [...(project['min-coverage'] ?? [])].sort(
    ([left], [right]) => Number(left.includes('*')) - Number(right.includes('*')) || right.length - left.length,
  )
  for (const entry of minimums.length > 0 ? measured() : []) {
    const { locale, total, translated } = entry
    const minimum = minimums.find(([pattern]) => matchesWildcard(pattern, locale))?.[1] ?? 0
    const catalog = merged.locales.find(({ name }) => name === locale)?.catalog
    const lacking = Math.ceil((minimum * total) / 100 - 1e-9) - translated
    if (lacking <= 0 || !catalog) continue
    yield {
      locale,
      place: { catalog },
      subject: '',
      // New messages lower the share alone, and removed ones the count alone.
      figures: [translated, translated / total],
      message: `${percentOf(entry)}% is translated (${translated} of ${total}), below the minimum of ${minimum}%. Users see the rest in the source language.`,
      fix: `Translate ${count(lacking, 'more message')}, or lower min-coverage.`,
    }
  }
}
