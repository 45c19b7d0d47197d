import type { Finding } from '../model/finding.ts'
import { byCodeUnit, groupBy } from '../text/collections.ts'
import { formatNumber, listOf } from '../text/words.ts'

export type FindingGroup = [Finding, ...Finding[]]

export const byRule = (findings: readonly Finding[]): FindingGroup[] => [
  ...groupBy(findings, ({ level, rule }) => `${level} ${rule}`).values(),
]

/** One reworded message makes a translation stale in every locale, and a reader needs to hear that once. */
export const mergeAcrossLocales = (findings: readonly Finding[]): FindingGroup[] => [
  ...groupBy(findings, (one) =>
    one.id && one.locale ? [one.level, one.rule, one.id, one.message].join('\0') : one,
  ).values(),
]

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

export const alsoIn = ([, ...others]: FindingGroup): string =>
  others.length > 0
    ? `also in ${listOf(
        others.map(({ locale = '' }) => locale),
        6,
      )}`
    : ''
