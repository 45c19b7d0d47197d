import { isBlank, stringAt } from './base.ts'
import type { LiveMessage } from './live-messages.ts'
import { isCopyOfBase, type LocaleRules, madeFor } from './locale-rules.ts'
import { type SourceVersion, saysTheSame } from './source-version.ts'

export interface MergedEntry {
  /** Undefined for no entry. */
  text: string | undefined
  /** The source text that a stale translation was written for. */
  staleSince?: SourceVersion
  /** The text last taken from a library. */
  taken?: string
}

/** What one locale holds for one message after the merge. `inherited` is what its donors agree on. */
export function mergeEntry(
  message: LiveMessage,
  entry: string | undefined,
  locale: LocaleRules,
  inherited: string | undefined,
): MergedEntry {
  if (!locale.writable) return kept(message, entry, locale)
  if (locale.mirrored && message.code?.defaultMessage) return { text: message.code.defaultMessage }
  const isOpen = isBlank(entry, message.id) || isCopy(entry, message, locale)
  const offered = message.library?.translations.get(locale.name)
  const taken = lastTaken(message, locale)

  if (offered !== undefined && isOpen && inherited !== undefined && !wasTaken(message.donors, inherited, locale)) {
    return { ...kept(message, inherited, locale), taken: offered }
  }
  // The library now shows its source text in this language.
  if (entry !== undefined && entry === taken && message.library?.untranslated.has(locale.name)) {
    return { text: message.text, taken: message.text }
  }
  if (offered !== undefined && followsLibrary(message, entry, locale, isOpen)) return { text: offered, taken: offered }
  if (!isOpen) return { ...kept(message, entry, locale), taken: taken ?? offered }
  // The app has put the source text in place of the library's translation.
  if (offered !== undefined) return { text: message.text ?? entry, taken }
  if (inherited !== undefined) return kept(message, inherited, locale)
  if (locale.untranslated === 'source') return { text: message.text ?? message.id }
  return { text: entry ?? (locale.untranslated === 'empty' ? '' : undefined) }
}

function isCopy(entry: string, { id, text, defaultMessage, bases }: LiveMessage, locale: LocaleRules): boolean {
  // Without a default message, the source locale's entry is the source text, not a copy of it.
  if (locale.isSource && defaultMessage === undefined) return false
  if (bases.some((base) => isCopyOfBase(entry, base, locale))) return true
  if (entry !== text || !locale.fillsWithSource(id)) return false
  return locale.isSource || !bases.some((base) => stringAt(base.leaf, locale.name) === entry)
}

function lastTaken({ library, bases }: LiveMessage, locale: LocaleRules): string | undefined {
  return library && bases.map(({ leaf }) => stringAt(leaf?.__library__, locale.name)).find(Boolean)
}

const wasTaken = (bases: LiveMessage['bases'], text: string, locale: LocaleRules) =>
  bases.some(({ leaf }) => stringAt(leaf?.__library__, locale.name) === text)

function followsLibrary(
  message: LiveMessage,
  entry: string | undefined,
  locale: LocaleRules,
  isOpen: boolean,
): boolean {
  const taken = lastTaken(message, locale)
  if (isBlank(entry, message.id)) return true
  if (wasTaken(message.bases, entry, locale)) return true
  // The app's own text stays its own, even while the library happens to have the same.
  const wasOwn = taken !== undefined && message.bases.some(({ leaf }) => stringAt(leaf, locale.name) === entry)
  if (entry === message.library?.translations.get(locale.name)) return !wasOwn
  return isOpen && taken === undefined
}

function kept(message: LiveMessage, text: string | undefined, locale: LocaleRules): MergedEntry {
  const source = message.text
  if (!message.hasHistory || locale.isSource || source === undefined || isBlank(text, message.id)) return { text }
  const versionsIn = (bases: LiveMessage['bases']) => bases.flatMap((base) => madeFor(text, base, locale, source) ?? [])
  const own = versionsIn(message.bases)
  // A translation that came from another id is as stale as it was there.
  const versions = own.length > 0 ? own : versionsIn(message.staleDonors)
  return versions.some((version) => saysTheSame(version, source)) ? { text } : { text, staleSince: versions[0] }
}
