import { mayBeLeftOut, showsNothing } from '../icu/empty.ts'
import { hashOf, isExactly, saysTheSame } from '../icu/source-version.ts'
import type { MessageRecord, SourceVersion } from '../model/record.ts'
import type { Locale } from './locale.ts'
import type { LiveMessage } from './message.ts'
import type { PreviousMessage } from './previous.ts'

/**
 * The one place that says what an entry of a locale is.
 *
 * - `absent`: the locale's file does not have the id.
 * - `blank`: it has the id, with nothing for a user to read.
 * - `copy`: it has the source text.
 * - `translated`: it has someone's work. That is also *stale* if it was written for another source text.
 */
export type EntryState = 'absent' | 'blank' | 'copy' | 'translated'

/** By today's source text alone. The merge knows more, and asks `stateInMerge`. */
export function stateOf(entry: string | undefined, id: string, source: string | undefined): EntryState {
  if (entry === undefined) return 'absent'
  if (isBlank(entry, id, source)) return 'blank'
  return isCopyOf(source, entry) ? 'copy' : 'translated'
}

/**
 * Absent, empty, the id in place of a text, or a text that shows nothing. The last takes the source text to tell,
 * because a space or an empty plural is how translators leave out a small word or an ending.
 */
export function isBlank(entry: string | undefined, id: string, source?: string): entry is undefined | '' {
  if (!entry || entry === id) return true
  return source !== undefined && showsNothing(entry) && !mayBeLeftOut(source)
}

const withoutSpacing = (text: string) => text.replace(/ ?([{},]) ?/g, '$1')

/** Whether an entry is the source text. Platforms hand an untranslated plural back with its syntax spaced anew. */
export function isCopyOf(source: string | undefined, entry: string): boolean {
  if (source === undefined || entry === source) return entry === source
  const mayBeRespaced = entry[0] === source[0] && source.includes('{') && source.includes('other')
  return mayBeRespaced && withoutSpacing(entry) === withoutSpacing(source)
}

/** Whether an entry is exactly what an update writes for want of a translation. */
export function isFill(entry: string, id: string, source: string | undefined, locale: Locale): boolean {
  return entry === source && locale.fillsWithSource(id)
}

/** As `stateOf`, but a copy of the previous source text is a copy too, and a translator may choose the source text. */
export function stateInMerge(
  entry: string | undefined,
  message: Pick<LiveMessage, 'id' | 'text' | 'defaultMessage' | 'previous'>,
  locale: Locale,
): EntryState {
  const { id, text, defaultMessage, previous } = message
  if (entry === undefined) return 'absent'
  if (isBlank(entry, id, text)) return 'blank'
  // Without a default message, the source locale's entry is the source text itself, and no copy of it.
  if (locale.isSource && defaultMessage === undefined) return 'translated'
  if (previous.some((version) => isCopyOfPrevious(entry, version, locale))) return 'copy'
  if (!isFill(entry, id, text, locale)) return 'translated'
  // The source text may have changed to what a translator had written before.
  const wasThereBefore = previous.some(({ record }) => record?.entries.get(locale.name) === entry)
  return wasThereBefore && !locale.isSource ? 'translated' : 'copy'
}

/** Whether an entry is someone's work, as far as the last run can tell. The message need not be in the code. */
export function isTranslation(
  entry: string | undefined,
  id: string,
  previous: readonly PreviousMessage[],
  locale: Locale,
): entry is string {
  return (
    !isBlank(entry, id, previous[0]?.source) && !previous.some((version) => isCopyOfPrevious(entry, version, locale))
  )
}

function isCopyOfPrevious(entry: string, { id, source, record }: PreviousMessage, locale: Locale): boolean {
  if (!isExactly(source, entry) && !isCopyOf(source, entry)) return false
  // A stale translation may happen to equal a later source text, and is still a translation.
  return markOn(entry, record, locale.name) === undefined && locale.fillsWithSource(id)
}

/** The source text that a record's stale mark names, unless the mark was set on another entry than this one. */
export function markOn(entry: string, record: MessageRecord | undefined, locale: string): SourceVersion | undefined {
  const mark = record?.staleSince?.get(locale)
  if (mark === undefined) return undefined
  const isSameEntry = record?.entries.get(locale) === entry || record?.staleHashes?.get(locale) === hashOf(entry)
  return isSameEntry ? mark : undefined
}

/** What one locale holds for one message after the merge. */
export interface MergedEntry {
  /** Undefined for no entry. */
  text: string | undefined
  /** The source text that a stale translation was written for. */
  staleSince?: SourceVersion
  /** The text last taken from a library. */
  fromLibrary?: string
}

/** The source text that a translation was written for, if that says something else than today's. */
export function staleSince(entry: string | undefined, message: LiveMessage, locale: Locale): SourceVersion | undefined {
  const { id, text: source, mayBeStale } = message
  if (!mayBeStale || locale.isSource || source === undefined || isBlank(entry, id, source)) return undefined
  const writtenForIn = (versions: readonly PreviousMessage[]) =>
    versions.flatMap((version) => writtenFor(entry, version, locale, source) ?? [])
  const own = writtenForIn(message.previous)
  // A translation that came from another id is as stale as it was there.
  const sources = own.length > 0 ? own : writtenForIn(message.formerWithStale)
  return sources.some((version) => saysTheSame(version, source)) ? undefined : sources[0]
}

/** The source text that `entry` was written for. Undefined if it was written after the last run. */
function writtenFor(
  entry: string,
  { source: previousSource, record }: PreviousMessage,
  locale: Locale,
  source: string,
): SourceVersion | undefined {
  const marked = markOn(entry, record, locale.name)
  if (marked !== undefined) return marked
  const recorded = record?.entries.get(locale.name)
  if (recorded !== undefined) return recorded === entry ? previousSource : undefined
  // Where translations are not recorded an edit cannot be seen, so a translation is taken to be older than the change.
  const recordsEntries = record !== undefined && locale.isRecorded
  return recordsEntries || entry === source ? undefined : previousSource
}
