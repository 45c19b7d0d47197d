import { UserError } from '../model/errors.ts'
import { didYouMean } from '../text/nearest.ts'
import { matchesAny, matchesWildcard } from '../text/wildcard.ts'
import { quote } from '../text/words.ts'
import type { Merged } from './merge.ts'
import type { MergedLocale } from './merge-locale.ts'

/** Patterns of ids and locales. An empty list stands for all. */
export interface AcceptSelection {
  ids: readonly string[]
  locales: readonly string[]
}

/** The merge without the stale marks and the machine marks that `accept` names, and how many of each there were. */
export function acceptEntries(merged: Merged, { ids, locales }: AcceptSelection) {
  const covers = (patterns: readonly string[], name: string) => patterns.length === 0 || matchesAny(patterns, name)
  const cleared = { stale: 0, machine: 0 }

  function acceptIn(locale: MergedLocale): MergedLocale {
    const accepted = new Set([...locale.stale.keys(), ...locale.machine].filter((id) => covers(ids, id)))
    const stale = new Map([...locale.stale].filter(([id]) => !accepted.has(id)))
    const machine = new Set([...locale.machine].filter((id) => !accepted.has(id)))
    const machineMarks = new Map([...locale.machineMarks].filter(([id]) => !accepted.has(id)))
    cleared.stale += locale.stale.size - stale.size
    cleared.machine += locale.machine.size - machine.size
    return { ...locale, accepted, stale, machine, machineMarks }
  }
  const after = merged.locales.map((locale) => (covers(locales, locale.name) ? acceptIn(locale) : locale))
  return { merged: { ...merged, locales: after }, cleared }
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
