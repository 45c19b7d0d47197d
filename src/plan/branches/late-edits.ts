import { hashOf, saysTheSame } from '../../icu/source-version.ts'
import type { Texts } from '../../model/message.ts'
import type { SourceVersion } from '../../model/record.ts'
import { markOn, stateOf } from '../entry-state.ts'
import type { Merged, MergeInput } from '../merge.ts'
import type { MergedLocale } from '../merge-locale.ts'
import type { LiveMessage } from '../message.ts'
import type { Previous } from '../previous.ts'

/** One of the two commits of a merge. */
export interface Side {
  /** What its extracted files record. */
  previous: Previous
  /** By locale. Empty if the two sides agree on every source text. */
  texts: ReadonlyMap<string, Texts>
}

const targetsOf = ({ locales }: Merged) => locales.filter(({ writable, isSource }) => writable && !isSource)

/** Whether the files may hold a late edit: a translation that was made on a branch which lacked a rewording or rename. */
export function mayHaveLateEdits(merged: Merged): boolean {
  if ([...merged.losses.keys()].some((id) => !merged.previous.get(id)?.[0]?.record)) return true
  const messages = [...merged.messages.values()]
  return targetsOf(merged).some((locale) => {
    // With no fill for it to conflict with and no record, a first translation leaves no sign.
    if (!locale.isRecorded && locale.untranslated !== 'source') return true
    return messages.some(({ id, previous: [{ record } = { record: undefined }] }) => {
      const entry = locale.before.get(id)
      if (!entry || !record) return false
      if (locale.isRecorded) return entry !== record.entries.get(locale.name)
      return record.staleSince?.has(locale.name) && markOn(entry, record, locale.name) === undefined
    })
  })
}

/** The messages for which `side` has an outdated source text, and `other` does not have the same one. */
export function outdatedOn(side: Previous, other: Previous, merged: Merged): [LiveMessage, SourceVersion][] {
  return [...merged.messages.values()].flatMap((message): [LiveMessage, SourceVersion][] => {
    const source = side.get(message.id)?.[0]?.source
    if (!source || !message.text || source === other.get(message.id)?.[0]?.source) return []
    return saysTheSame(source, message.text) ? [] : [[message, source]]
  })
}

/** Marks as stale each translation that only one side of a merge has, if that side had another source text. */
export function withLateEdits(merged: Merged, merges: readonly [Side, Side][]): Merged {
  const outdated = merges
    .flatMap(([left, right]) => [[left, right] as const, [right, left] as const])
    .flatMap(([side, other]) =>
      outdatedOn(side.previous, other.previous, merged).map(([message, source]) => ({ message, source, side, other })),
    )
  if (outdated.length === 0) return merged

  const messages = new Map(merged.messages)
  const targets = targetsOf(merged)
  const locales = merged.locales.map((locale) => {
    if (!targets.includes(locale)) return locale
    const stale = new Map(locale.stale)
    const lateEdits = new Set<string>()
    for (const { message, source, side, other } of outdated) {
      const { id } = message
      const entry = locale.texts.get(id)
      const isOn = ({ texts }: Side) => texts.get(locale.name)?.get(id) === entry
      if (!entry || stateOf(entry, id, message.text) !== 'translated' || !isOn(side) || isOn(other)) continue
      lateEdits.add(id)
      if (stale.has(id) || wasJudged(entry, message, locale)) continue
      stale.set(id, source)
      messages.set(id, { ...message, mayBeStale: true })
    }
    return { ...locale, stale, lateEdits }
  })
  return { ...merged, messages, locales }
}

/** An update has seen this entry beside today's source text, so the record says whether it is stale. */
function wasJudged(entry: string, { previous }: LiveMessage, { name }: MergedLocale): boolean {
  return previous.some(
    ({ record }) => record?.entries.get(name) === entry || record?.staleHashes?.get(name) === hashOf(entry),
  )
}

/** Adds what a side of a merge knew of the gone ids whose records the other side has removed. */
export function withGoneFromSides<Input extends MergeInput>(input: Input, merges: readonly [Side, Side][]): Input {
  const { previous, goneIds } = input
  const sides = merges.flat()
  const found = goneIds.flatMap((id) => {
    const known = previous.has(id) ? undefined : sides.map((side) => side.previous.get(id)?.[0]).find(Boolean)
    return known ? [[id, [{ ...known, record: undefined }]] as [string, (typeof known)[]]] : []
  })
  return found.length > 0 ? { ...input, previous: new Map([...previous, ...found]) } : input
}
