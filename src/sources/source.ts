import type { UserError } from '../model/errors.ts'
import type { Finding } from '../model/finding.ts'
import type { IncomingText, IncomingTranslations } from '../model/incoming.ts'
import type { SyncedGroup } from '../sync/result.ts'

/** A text that a source offers for one message. Only the gate decides whether it is taken. */
export interface Candidate extends IncomingText {
  id: string
  /** The source knows that this text was chosen, even if it equals the source text. */
  isChosen?: boolean
}

/** A translation that an earlier run pulled into the Action's open pull request, in place of the base's entry. */
export interface ProposedText {
  text: string
  replaces: string | undefined
}

/** By the path of a locale file, then by id. */
export type ProposedTexts = ReadonlyMap<string, ReadonlyMap<string, ProposedText>>

/** What is on the branch of the Action's pull request. Reading it costs time, so it waits until a source asks. */
export interface OpenProposal {
  /** What earlier runs put there, on a branch that has only commits of the Action. */
  pulledTexts(): Promise<ProposedTexts | undefined>
  /** The messages and catalogs of the branch, whoever wrote them. */
  groups(): Promise<readonly SyncedGroup[] | undefined>
}

/** What a source has for one locale. */
export interface LocaleOffer {
  locale: string
  candidates: Candidate[]
  /** What was pulled into the open pull request, under today's ids. It stays there unless a candidate replaces it. */
  proposed?: (Candidate & ProposedText)[]
}

/** What a source has for one group of projects. */
export interface Offer {
  group: SyncedGroup
  locales: LocaleOffer[]
  /** Notes for the report, given the texts that passed the gate. */
  describe?(taken: IncomingTranslations): string[]
}

export interface SourceRequest {
  /** The messages and catalogs as an update would leave them. */
  groups: readonly SyncedGroup[]
  /** Whether to ask for translations. */
  pull: boolean
  /** Whether to send the source texts, for a source that stores them. */
  push?: boolean
  /** Change nothing at the source, and spend nothing there. */
  dryRun?: boolean
  /** Patterns of the only locales to translate by machine. */
  locales?: readonly string[]
  /** The environment variables, of which a source reads its own token or key. */
  environment: NodeJS.ProcessEnv
  proposal?: OpenProposal
  /** Ends a machine translation early, with what it has so far. */
  cancel?: AbortSignal
  log: (line: string) => void
}

export interface SourceReply {
  offers: Offer[]
  /** On the texts that the source itself held back. */
  findings?: Finding[]
  notes?: string[]
  /** Why the source stopped early. The offers hold what it had by then, which the caller writes before it fails. */
  failure?: UserError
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
