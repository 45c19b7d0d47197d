import type { SourceVersion } from './record.ts'

/** A text from a source of translations, which replaces the entry of a locale before the merge. */
export interface IncomingText {
  text: string
  /** The source text that it translates, if that is known. If today's says something else, it is stale. */
  writtenFor: SourceVersion | undefined
  isMachine?: boolean
}

/** By locale name, then by id. */
export type IncomingTranslations = ReadonlyMap<string, ReadonlyMap<string, IncomingText>>
