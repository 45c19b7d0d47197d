import type { EntryState, MergedEntry } from './entry-state.ts'
import { isBlank, staleSince } from './entry-state.ts'
import type { Locale } from './locale.ts'
import { wasMachineText } from './machine-marks.ts'
import type { LiveMessage } from './message.ts'
import type { PreviousMessage } from './previous.ts'

interface LibraryEntry {
  message: LiveMessage
  entry: string | undefined
  state: EntryState
  locale: Locale
  carried: string | undefined
}

/**
 * The section "Libraries" in docs/merge.md. An entry follows the library until the app writes a text of its own, and
 * the two are told apart by the text last taken from the library. Undefined leaves the entry to the usual rules.
 */
export function mergeLibraryEntry(input: LibraryEntry): MergedEntry | undefined {
  const { message, entry, state, locale, carried } = input
  const offered = message.library?.translations.get(locale.name)
  const lastTaken = message.previous.map(({ record }) => record?.fromLibrary?.get(locale.name)).find(Boolean)
  const keep = (text: string | undefined, fromLibrary: string | undefined) => ({
    text,
    staleSince: staleSince(text, message, locale),
    fromLibrary,
  })

  // The app's own translation under a former id comes before the library's.
  const isCarriedOwn = carried !== undefined && !wasTaken(message.former, carried, locale)
  if (offered !== undefined && state !== 'translated' && isCarriedOwn) return keep(carried, offered)

  // The library has withdrawn the translation that the entry follows, and now shows its source text.
  if (entry !== undefined && entry === lastTaken && message.library?.untranslated.has(locale.name)) {
    return { text: message.text, fromLibrary: message.text }
  }

  if (offered !== undefined && follows(input, offered, lastTaken)) return { text: offered, fromLibrary: offered }

  // The app's own translation stays.
  if (state === 'translated') return keep(entry, lastTaken ?? offered)

  // The app has put the source text in place of the library's translation.
  if (offered !== undefined) return { text: message.text ?? entry, fromLibrary: lastTaken }
  return undefined
}

function follows({ message, entry, state, locale }: LibraryEntry, offered: string, lastTaken: string | undefined) {
  if (isBlank(entry, message.id, message.text) || wasTaken(message.previous, entry, locale)) return true
  // A machine only stood in until the library had a translation.
  if (wasMachineText(entry, message.previous, locale.name)) return true
  if (entry !== offered) return state === 'copy' && lastTaken === undefined
  // The app's own text stays its own, even while the library happens to have the same.
  const wasRecorded = message.previous.some(({ record }) => record?.entries.get(locale.name) === entry)
  return lastTaken === undefined || !wasRecorded
}

/** Whether the last run took this text from a library. */
export const wasTaken = (versions: readonly PreviousMessage[], text: string, locale: Locale) =>
  versions.some(({ record }) => record?.fromLibrary?.get(locale.name) === text)
