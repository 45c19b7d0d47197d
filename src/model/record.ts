import type { Description, SourceLocation } from './message.ts'

/** A source text as it is recorded: the text itself, or under `remove-default-message` its hash. */
export type SourceVersion = string

/** A text for each of some locales. A Map is one, but a large project has too many of these to copy each into a Map. */
export interface ByLocale {
  get(locale: string): string | undefined
  keys(): Iterable<string>
}

/** What the extracted file records of one message. docs/extracted-file.md shows how it is stored. */
export interface MessageRecord {
  id: string
  defaultMessage?: string
  /** The source text, where neither `defaultMessage` nor the source locale's entry has it. */
  source?: SourceVersion
  description?: Description
  location?: Partial<SourceLocation>
  meta?: Record<string, string>
  /** What each locale's file held, unless that was blank. */
  entries: ByLocale
  /** For each stale translation, the source text that it was written for. Undefined if none is stale. */
  staleSince?: ReadonlyMap<string, SourceVersion>
  /** The hash of each stale translation that is not in `entries`, by which a later edit of it is noticed. */
  staleHashes?: ReadonlyMap<string, string>
  /** The hash of the text that a machine wrote, for each locale in which one did. */
  machineMarks?: ReadonlyMap<string, string>
  /** Set for a library's message. It holds the translations last taken from the library. */
  fromLibrary?: ReadonlyMap<string, string>
}
