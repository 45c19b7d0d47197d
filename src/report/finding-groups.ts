import type { Finding } from '../model/finding.ts'
import { groupBy } from '../text/collections.ts'
import { listOf } from '../text/words.ts'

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

export const alsoIn = ([, ...others]: FindingGroup): string =>
  others.length > 0
    ? `also in ${listOf(
        others.map(({ locale = '' }) => locale),
        6,
      )}`
    : ''
