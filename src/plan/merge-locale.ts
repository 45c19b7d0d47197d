import type { Texts } from '../model/message.ts'
import type { SourceVersion } from '../model/record.ts'
import { carryOver, entriesOfBothSides } from './carry-over.ts'
import type { Locale } from './locale.ts'
import { mergeEntry } from './merge-entry.ts'
import type { LiveMessage } from './message.ts'
import type { Previous } from './previous.ts'

export interface MergedLocale extends Locale {
  /** What its catalog held, with the incoming texts. */
  before: Texts
  /** What its catalog will hold. */
  texts: Texts
  /** `texts` without most fills of this run. That can leave far fewer entries to check and count. */
  withoutFills: Texts
  /** Null removes an entry. */
  edits: Map<string, string | null>
  /** For each stale translation, the source text that it was written for. */
  stale: Map<string, SourceVersion>
  /** For each message of a library, the text last taken from it. */
  fromLibrary: Map<string, string>
  /** The texts that renamed messages hold, which therefore outlive their former ids. */
  carried: Set<string>
  /** Ids whose stale mark `accept` has just cleared. */
  accepted?: ReadonlySet<string>
}

export interface LocaleMerge {
  locale: Locale
  /** A locale that is not written needs only the messages that may be stale. */
  messages: Iterable<LiveMessage>
  removed: ReadonlySet<string>
  incoming: Texts | undefined
  /** Set while branches are merged. */
  bothSides: Previous | undefined
}

export function mergeLocale({ locale, messages, removed, incoming, bothSides }: LocaleMerge): MergedLocale {
  const stored = locale.catalog.texts
  const before = incoming ? new Map([...stored, ...incoming]) : stored
  const edits = new Map<string, string | null>(incoming)
  const editsWithoutFills = new Map<string, string | null>(incoming)
  const stale = new Map<string, SourceVersion>()
  const fromLibrary = new Map<string, string>()
  const carried = new Set<string>()

  const entryOf =
    bothSides && locale.writable ? entriesOfBothSides(before, bothSides, locale) : (id: string) => before.get(id)
  const carriedFor = carryOver(entryOf, removed, locale)

  for (const message of messages) {
    const { id } = message
    const entry = entryOf(id)
    const carriedText = carriedFor(message, entry)
    const merged = mergeEntry(message, entry, locale, carriedText)
    const { text } = merged
    if (merged.staleSince !== undefined) stale.set(id, merged.staleSince)
    if (merged.fromLibrary !== undefined) fromLibrary.set(id, merged.fromLibrary)
    if (text === undefined) continue

    const isRenamed = message.former.length > 0 || (text === carriedText && entry !== carriedText)
    if (isRenamed) carried.add(text)
    if (text === before.get(id)) continue
    edits.set(id, text)
    const isNewFill = entry === undefined && (text === '' || text === message.text)
    if (!isNewFill) editsWithoutFills.set(id, text)
  }

  for (const id of removed) {
    for (const changes of [edits, editsWithoutFills]) {
      if (locale.writable && stored.has(id)) changes.set(id, null)
      else changes.delete(id)
    }
  }
  const texts = applied(stored, edits)
  return {
    ...locale,
    before,
    texts,
    withoutFills: applied(stored, editsWithoutFills),
    edits,
    stale,
    fromLibrary,
    carried,
  }
}

function applied(stored: Texts, edits: MergedLocale['edits']): Texts {
  if (edits.size === 0) return stored
  const texts = new Map(stored)
  for (const [id, text] of edits) {
    if (text === null) texts.delete(id)
    else texts.set(id, text)
  }
  return texts
}
