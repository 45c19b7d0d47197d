import { UserError } from '../model/errors.ts'
import { didYouMean } from '../text/nearest.ts'
import { matchesAny, matchesWildcard } from '../text/wildcard.ts'
import { quote } from '../text/words.ts'
import type { Merged } from './merge.ts'

/** Patterns of ids and locales. An empty list stands for all. */
export interface AcceptSelection {
  ids: readonly string[]
  locales: readonly string[]
}

/** The merge without the stale marks that `accept` names. */
export function acceptStale(merged: Merged, { ids, locales }: AcceptSelection): Merged {
  const covers = (patterns: readonly string[], name: string) => patterns.length === 0 || matchesAny(patterns, name)
  return {
    ...merged,
    locales: merged.locales.map((locale) => {
      if (!covers(locales, locale.name)) return locale
      const accepted = new Set([...locale.stale.keys()].filter((id) => covers(ids, id)))
      return { ...locale, accepted, stale: new Map([...locale.stale].filter(([id]) => !accepted.has(id))) }
    }),
  }
}

/** A misspelt id or locale would otherwise look like success. */
export function refuseUnknownNames({ ids, locales }: AcceptSelection, merges: readonly Merged[]): void {
  const check = (noun: string, patterns: readonly string[], names: string[]) => {
    const unknown = patterns.find((pattern) => !names.some((name) => matchesWildcard(pattern, name)))
    if (unknown === undefined) return
    const fix = didYouMean(unknown, names) ?? '`g11n-sync check` lists the stale translations.'
    throw new UserError(`There is no ${noun} ${quote(unknown)}.`, fix)
  }
  const allIds = merges.flatMap(({ messages }) => [...messages.keys()])
  const allLocales = merges.flatMap((merged) => merged.locales.map(({ name }) => name))
  check('message', ids, allIds)
  check('locale', locales, allLocales)
}
