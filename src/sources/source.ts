import type { Translations } from '../model/message.ts'
import type { SyncedGroup, SyncedLocale } from '../sync/result.ts'

/** A text that a source offers for one message. Only the gate decides whether it is taken. */
export interface Candidate {
  id: string
  text: string
  /** The source text to check it against, if that is known. */
  sourceText: string | undefined
  /** The source knows that a translator chose this text, even if it equals the source text. */
  isChosen?: boolean
}

/** A translation that an earlier run put into the Action's open pull request, in place of the base's entry. */
export interface ProposedText {
  text: string
  replaces: string | undefined
}

/** By the path of a locale file, then by id. */
export type ProposedTexts = ReadonlyMap<string, ReadonlyMap<string, ProposedText>>

/** What a source has for one locale. */
export interface LocaleOffer {
  locale: SyncedLocale
  candidates: Candidate[]
  /** What is in the open pull request, under today's ids. It stays there unless a candidate replaces it. */
  proposed: (Candidate & ProposedText)[]
}

/** What a source has for one group of projects. */
export interface Offer {
  group: SyncedGroup
  locales: LocaleOffer[]
  /** Notes for the report, given the texts that passed the gate. */
  describe(taken: Translations): string[]
}

export interface SourceRequest {
  /** The messages and catalogs as an update would leave them. */
  groups: readonly SyncedGroup[]
  /** Whether to ask for translations. */
  pull: boolean
  /** Whether to send the source texts, for a source that stores them. */
  push: boolean
  /** Change nothing at the source. */
  dryRun?: boolean
  token: string | undefined
  proposed?: ProposedTexts
  log: (line: string) => void
}

export interface SourceReply {
  offers: Offer[]
  /** Carries out the planned push and says what it did. The caller runs it once what was pulled is safe. */
  upload?: () => Promise<string[]>
}

/** Somewhere outside the repository that translations come from. */
export interface TranslationSource {
  /** As in "Not taken from Transifex". */
  name: string
  /** A sentence that says where to correct a text that was not taken. */
  whereToCorrect: string
  ask(request: SourceRequest): Promise<SourceReply>
}
