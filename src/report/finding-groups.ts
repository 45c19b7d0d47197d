import type { Finding } from '../model/finding.ts'
import { byCodeUnit, groupBy } from '../text/collections.ts'
import { formatNumber, listOf, truncate } from '../text/words.ts'

export type FindingGroup = [Finding, ...Finding[]]

export const byRule = (findings: readonly Finding[]): FindingGroup[] => [
  ...groupBy(findings, ({ level, rule }) => `${level} ${rule}`).values(),
]

/**
 * One reworded message makes a translation stale in every locale, and one old file loses many translations. A reader
 * needs to hear each once.
 */
export function mergeAcrossLocales(findings: readonly Finding[]): FindingGroup[] {
  function rowOf(one: Finding) {
    if (one.rule === 'lost-translation') return [one.level, one.rule, one.file].join('\0')
    return one.id && one.locale ? [one.level, one.rule, one.id, one.message].join('\0') : one
  }
  return [...groupBy(findings, rowOf).values()]
}

/** A few findings that stand for many: the first of each locale, before the second of any. */
export function sampleOf(findings: readonly Finding[], most: number): FindingGroup[] {
  const rows = mergeAcrossLocales(findings)
  const inTurns = [...groupBy(rows, ([first]) => first.locale).values()]
    .flatMap((own) => own.slice(0, most).map((row, turn) => ({ row, turn })))
    .sort((left, right) => left.turn - right.turn)
  const chosen = new Set(inTurns.slice(0, most).map(({ row }) => row))
  return rows.filter((row) => chosen.has(row))
}

/** `pl (12), de (3) and 5 more`, the most first. Empty unless the findings are in several locales. */
export function countsByLocale(findings: readonly Finding[], most: number): string {
  const locales = findings.flatMap(({ locale }) => locale ?? [])
  const counts = [...groupBy(locales, (locale) => locale)]
    .sort(([left, inLeft], [right, inRight]) => inRight.length - inLeft.length || byCodeUnit(left, right))
    .map(([locale, own]) => `${locale} (${formatNumber(own.length)})`)
  return counts.length > 1 ? listOf(counts, most) : ''
}

/** What else a row stands for. */
export function alsoIn([first, ...others]: FindingGroup): string {
  if (others.length === 0) return ''
  const locales = others.map(({ locale = '' }) => locale)
  if (first.rule !== 'lost-translation') return `also in ${listOf(locales, 6)}`
  const ids = others.map(({ id = '' }) => truncate(id, 40))
  return `and ${formatNumber(others.length)} more in this file: ${listOf(ids, 4)}`
}
