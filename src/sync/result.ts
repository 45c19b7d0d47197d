import type { Catalog } from '../model/catalog.ts'
import type {
  FileChange,
  MachineTranslation,
  ManagedFile,
  MessageChanges,
  Suggestion,
  TranslatedId,
} from '../model/changes.ts'
import type { Coverage, Finding } from '../model/finding.ts'
import type { Description } from '../model/message.ts'
import type { MarkedLocale } from '../plan/machine-marks.ts'
import type { Project } from '../settings/project.ts'

export interface SyncedMessage {
  /** The source text, if the message has one. */
  text: string | undefined
  description: Description | undefined
  /** It came from `extra`, not from the code. */
  fromLibrary: boolean
  /** It is gone, but pruning has kept it. */
  isKept: boolean
}

/** Its texts and marks are as they are once it is written. */
export interface SyncedLocale extends MarkedLocale {
  name: string
  isSource: boolean
  /** As it was read. */
  catalog: Catalog
}

/** The projects that share one set of locale files, as they are once the files are written. */
export interface SyncedGroup {
  /** The first of the projects that share it. */
  project: Project
  members: readonly Project[]
  /** Messages in use, and ids that safe pruning kept. */
  messages: ReadonlyMap<string, SyncedMessage>
  locales: SyncedLocale[]
  /** False if a source file or a library could not be read, so that messages may be missing. */
  complete: boolean
}

/** What one run found and what it would write. Every report is made from this. */
export interface SyncResult {
  /** The drift. Generated files that git ignores are not part of it. */
  files: FileChange[]
  /** What brings the tree that was read up to date, in the order that survives a kill. */
  writes: ManagedFile[]
  /** Every file looked after, with its up-to-date content, except generated files that git ignores. */
  managed: ManagedFile[]
  messages: MessageChanges
  /** The translations of removed messages that are in the retired file. */
  retired: TranslatedId[]
  /** The translations that come back from there, or from a message that goes in this run. */
  returned: TranslatedId[]
  suggestions: Suggestion[]
  /** The machine's texts that the drift brings. */
  machineTranslations: MachineTranslation[]
  /** Ids that are no longer in the code but stay in the files. */
  kept: string[]
  /** Errors first. */
  findings: Finding[]
  /** Findings that `since` already had. They fail nothing. */
  preexisting: Finding[]
  /** Whether a finding reaches its project's `fail-on` level. */
  failed: boolean
  locales: Coverage[]
  /** Things worth knowing that are no fault. */
  notes: string[]
  groups: SyncedGroup[]
}
