import { isExactly } from '../icu/source-version.ts'
import type { MergedEntry } from './entry-state.ts'
import { isCopyOf, staleSince, stateInMerge } from './entry-state.ts'
import type { Locale } from './locale.ts'
import { mergeLibraryEntry } from './merge-library-entry.ts'
import type { LiveMessage } from './message.ts'

/**
 * The table "Each entry" in docs/merge.md, row by row.
 * `carried` is the translation that a renamed message had under its former id.
 */
export function mergeEntry(
  message: LiveMessage,
  entry: string | undefined,
  locale: Locale,
  carried: string | undefined,
): MergedEntry {
  const keep = (text: string | undefined): MergedEntry => ({ text, staleSince: staleSince(text, message, locale) })

  // A read-only file is never written.
  if (!locale.writable) return keep(entry)

  // A source catalog that people write only gains what it lacks. Any other says what the code says.
  if (locale.isAuthored) return { text: entry ?? message.code?.defaultMessage }
  if (locale.isSourceCatalog && message.code?.defaultMessage) return { text: message.code.defaultMessage }

  const state = stateInMerge(entry, message, locale)
  const ofLibrary = message.library && mergeLibraryEntry({ message, entry, state, locale, carried })
  if (ofLibrary) return ofLibrary

  // A translation is kept byte for byte.
  if (state === 'translated') return keep(entry)

  // Anything else gives way to the translation of a former id.
  if (carried !== undefined) return keep(carried)

  switch (state) {
    case 'absent':
      return { text: fillFor(message, locale) }
    case 'blank':
      return { text: locale.untranslated === 'source' ? fillFor(message, locale) : entry }
    case 'copy':
      return { text: isRespaced(entry, message) ? entry : fillFor(message, locale) }
  }
}

function fillFor({ id, text }: LiveMessage, { untranslated }: Locale): string | undefined {
  if (untranslated === 'source') return text ?? id
  return untranslated === 'empty' ? '' : undefined
}

/** A copy that a platform has spaced anew is left alone while it is current, or the two would undo each other's edit. */
function isRespaced(entry: string | undefined, { text, previous }: LiveMessage): boolean {
  if (entry === undefined || entry === text) return false
  return isCopyOf(text, entry) && !previous.some(({ source }) => isExactly(source, entry))
}
