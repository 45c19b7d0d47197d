import type { CatalogFile, IdChanges } from './catalog.ts'

export interface FileWrite {
  /** As shown to the user. */
  path: string
  /** Absolute, with links resolved, so that a link stays a link. */
  realPath: string
  /** Undefined deletes the file. */
  after: Buffer | undefined
}

export type FileRole = 'locale' | 'source-catalog' | 'extracted' | 'retired' | 'generated'

/** A file that g11n-sync looks after, whether or not it has to change. */
export interface ManagedFile extends FileWrite {
  role: FileRole
  /** Set for every file that holds a locale, also where that file is the source catalog. */
  locale?: string
  /** It is of a source catalog that people write, as under `messages-from: catalog`. */
  isAuthored?: boolean
  /** A locale file or source catalog as it was read, through which its other versions are parsed. */
  parsed?: CatalogFile
}

/** A file as it is and as it should be. `after` is the very same buffer as `before` if the file is right. */
export interface FileChange extends ManagedFile, IdChanges {
  /** Undefined for a new file. */
  before: Buffer | undefined
  /** What it has to hold while the other files are written, so that a run which is cut short loses nothing. */
  interim?: Buffer
}

/** A message, and the locales whose translation of it is meant. */
export interface TranslatedId {
  id: string
  locales: string[]
}

/** Translations that may help with a new message. They are only shown, never written. */
export interface Suggestion {
  id: string
  /** The message that they were written for. */
  from: { id: string; text: string }
  /** By locale. */
  translations: Record<string, string>
}

export interface MessageChanges {
  added: { id: string; text: string | undefined }[]
  changed: { id: string; from: string; to: string }[]
  renamed: { from: string; to: string; text: string }[]
  /** `translations` counts those that go with the message. */
  removed: { id: string; text: string | undefined; translations: number }[]
}

/** A text that a machine wrote, for a person to review. */
export interface MachineTranslation {
  id: string
  locale: string
  source: string
  text: string
  /** As shown to the user. */
  file: string
}
