import { saysTheSame } from '../icu/source-version.ts'
import { isBlank } from '../plan/entry-state.ts'
import type { Merged } from '../plan/merge.ts'
import type { RatedObservation } from './rule.ts'

/** Splits what is found now into what is new and what `earlier` had too, under the same id or one since renamed. */
export function splitByAge(now: readonly RatedObservation[], earlier: readonly RatedObservation[]) {
  const keyOf = ({ rule, locale, subject }: RatedObservation) => `${rule}\0${locale}\0${subject}`
  const unmatched = new Map<string, Map<string | undefined, number>>()
  for (const observation of earlier) {
    const ids = unmatched.get(keyOf(observation)) ?? new Map<string | undefined, number>()
    unmatched.set(keyOf(observation), ids.set(observation.id, (ids.get(observation.id) ?? 0) + 1))
  }
  function claim(observation: RatedObservation, anyId: boolean): boolean {
    const ids = unmatched.get(keyOf(observation))
    const id = anyId ? ids?.keys().next().value : observation.id
    const left = ids?.get(id)
    if (left === 1) ids?.delete(id)
    else if (left) ids?.set(id, left - 1)
    return left !== undefined
  }
  function hasWorsened(one: RatedObservation): boolean {
    const before = one.figures && earlier.find((other) => keyOf(other) === keyOf(one))?.figures
    return before?.every((figure, index) => (one.figures?.[index] ?? figure) < figure) ?? false
  }
  // Only a fault in a text can be known again under another id.
  const fresh = now
    .filter((one) => hasWorsened(one) || !claim(one, false))
    .filter((one) => !(one.subject && claim(one, true)))
  const isFresh = new Set(fresh)
  return { fresh, preexisting: now.filter((one) => !isFresh.has(one)) }
}

/** With no extracted file to record it, a translation is stale if its source text changed since `earlier` and it did not. */
export function withStaleSince(merged: Merged, earlier: Merged): Merged {
  const changed = [...merged.messages.values()].flatMap(({ id, text }) => {
    const old = earlier.messages.get(id)?.text
    return text !== undefined && old !== undefined && !saysTheSame(old, text) ? [{ id, old, text }] : []
  })
  const locales = merged.locales.map((locale) => {
    const before = earlier.locales.find(({ name }) => name === locale.name)
    if (locale.isSource || !before) return locale
    const stale = new Map(locale.stale)
    for (const { id, old, text } of changed) {
      const entry = locale.texts.get(id)
      if (!isBlank(entry, id, text) && entry !== text && entry === before.texts.get(id)) stale.set(id, old)
      else stale.delete(id)
    }
    return { ...locale, stale }
  })
  return { ...merged, locales }
}
