import type { Finding } from '../checks/finding.ts'
import type { FileWrite } from '../files/write-files.ts'
import type { Project } from '../settings/project.ts'

export type FileRole = 'locale' | 'source-catalog' | 'extracted' | 'generated'

/** A file that g11n-sync looks after, whether or not it has to change. */
export interface ManagedFile extends FileWrite {
  role: FileRole
  /** Set for every file that holds a locale, also where that file is the source catalog. */
  locale?: string
}

export interface IdChanges {
  added: string[]
  removed: string[]
  updated: string[]
}

/** A file that is out of date. */
export interface FileChange extends ManagedFile, IdChanges {
  /** Undefined for a new file. */
  before: Buffer | undefined
}

export interface MessageChanges {
  added: { id: string; text: string | undefined }[]
  changed: { id: string; from: string; to: string }[]
  renamed: { from: string; to: string; text: string }[]
  /** `translations` counts those that go with the message. */
  removed: { id: string; text: string | undefined; translations: number }[]
}

export interface Coverage {
  locale: string
  total: number
  translated: number
  stale: number
  /** The `lang-dir`, as shown to the user. */
  catalog: string
}

export interface SyncedMessage {
  /** The source text, if the message has one. */
  text: string | undefined
  description: string | object | undefined
  /** It came from `extra`, not from the code. */
  fromLibrary: boolean
}

/** One folder of locale files, as it is once the files are written. */
export interface SyncedCatalog {
  /** The first of the projects that share it. */
  project: Project
  /** Messages in use, and ids that safe pruning kept. */
  messages: ReadonlyMap<string, SyncedMessage>
  locales: { name: string; path: string; isSource: boolean; texts: ReadonlyMap<string, string> }[]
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
  /** Ids that are no longer in the code but stay in the files. */
  kept: string[]
  /** Errors first. */
  findings: Finding[]
  /** Findings that the base already had. They fail nothing. */
  preexisting: Finding[]
  /** Whether a finding reaches its project's `fail-on` level. */
  failed: boolean
  locales: Coverage[]
  /** Things worth knowing that are no fault. */
  notes: string[]
  catalogs: SyncedCatalog[]
}
