import { saysTheSame } from '../icu/source-version.ts'
import type { IncomingText } from '../model/incoming.ts'
import type { Texts } from '../model/message.ts'
import type { SourceVersion } from '../model/record.ts'
import { carryOver, entriesOfBothSides } from './carry-over.ts'
import type { MergedEntry } from './entry-state.ts'
import type { Locale } from './locale.ts'
import { type MachineMarks, markEntry } from './machine-marks.ts'
import { mergeEntry } from './merge-entry.ts'
import type { LiveMessage } from './message.ts'
import type { Previous } from './previous.ts'

export interface MergedLocale extends Locale, MachineMarks {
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
  /** Ids whose marks have just been cleared, by `accept` or by an incoming text. */
  accepted?: ReadonlySet<string>
  /** Ids whose translation was merged in from a branch that had another source text. */
  lateEdits?: ReadonlySet<string>
  /** For a translation that comes back from the retired file, what its entry held beside the text. */
  returnedFields?: ReadonlyMap<string, Record<string, unknown>>
}

export interface LocaleMerge {
  locale: Locale
  /** A locale that is not written needs only the messages that may have marks. */
  messages: Iterable<LiveMessage>
  removed: ReadonlySet<string>
  incoming: ReadonlyMap<string, IncomingText> | undefined
  /** Set while branches are merged. */
  bothSides: Previous | undefined
}

export function mergeLocale({ locale, messages, removed, incoming, bothSides }: LocaleMerge): MergedLocale {
  const stored = locale.catalog.texts
  const incomingTexts = [...(incoming ?? [])].map(([id, { text }]) => [id, text] as const)
  const before = incoming ? new Map([...stored, ...incomingTexts]) : stored
  const edits = new Map<string, string | null>(incomingTexts)
  const editsWithoutFills = new Map<string, string | null>(incomingTexts)
  const stale = new Map<string, SourceVersion>()
  const fromLibrary = new Map<string, string>()
  const carried = new Set<string>()
  const marks: MachineMarks = { machine: new Set(), machineMarks: new Map() }

  const entryOf =
    bothSides && locale.writable ? entriesOfBothSides(before, bothSides, locale) : (id: string) => before.get(id)
  const carriedFor = carryOver(entryOf, removed, locale)

  for (const message of messages) {
    const { id } = message
    const entry = entryOf(id)
    const carriedText = carriedFor(message, entry)
    const arrived = incoming?.get(id)
    const wanted = withIncoming(mergeEntry(message, entry, locale, carriedText), arrived, message)
    // An entry that its file does not let us edit is as good as read-only, so what was meant for it is retired.
    const isBarred = wanted.text !== stored.get(id) && !locale.catalog.fileOf(id).canEdit(id)
    const merged = isBarred ? mergeEntry(message, stored.get(id), { ...locale, writable: false }, undefined) : wanted
    const { text } = merged
    if (merged.staleSince !== undefined) stale.set(id, merged.staleSince)
    if (merged.fromLibrary !== undefined) fromLibrary.set(id, merged.fromLibrary)
    if (text === undefined) continue
    if (arrived || message.mayBeMachine) markEntry(marks, message, { before: entry, text, incoming: arrived }, locale)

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
    ...marks,
    accepted: incoming && new Set(incoming.keys()),
  }
}

/** A source of translations knows what its text was written for, where the records could only guess. */
function withIncoming(merged: MergedEntry, incoming: IncomingText | undefined, message: LiveMessage): MergedEntry {
  if (incoming?.writtenFor === undefined || message.text === undefined) return merged
  const { text, writtenFor } = incoming
  return { ...merged, text, staleSince: saysTheSame(writtenFor, message.text) ? undefined : writtenFor }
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
