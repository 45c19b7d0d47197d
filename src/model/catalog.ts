import type { Description, Texts } from './message.ts'

/** A file as it was read. */
export interface StoredFile {
  /** As shown to the user. */
  path: string
  /** Absolute, with links resolved. */
  realPath: string
  /** Undefined if there is no such file yet. */
  bytes: Buffer | undefined
}

/** The texts of one locale, or of the source catalog, over all the files that hold them. */
export interface Catalog {
  /** Where a locale has several, some may not exist yet. */
  files: readonly [CatalogFile, ...CatalogFile[]]
  texts: Texts
  /** For an id, the files that give it another text than the one in `texts`. */
  rivals: ReadonlyMap<string, readonly CatalogFile[]>
  /** The file whose entry for this id counts, or that would get it. */
  fileOf(id: string): CatalogFile
  /** The files that have this id, apart from its rivals. */
  holdersOf(id: string): readonly CatalogFile[]
  /** The files that should have this id. There is at least one. */
  homesOf(id: string): readonly CatalogFile[]
}

/** The file to name where a report is about a catalog as a whole. */
export const firstFileOf = ({ files }: Catalog): CatalogFile => files.find(({ bytes }) => bytes) ?? files[0]

/** One file of a catalog, parsed by its format. Nothing outside `formats/` knows how it is written. */
export interface CatalogFile extends StoredFile {
  /** An entry that has no text is `""`. */
  texts: Texts
  duplicates: readonly DuplicateKey[]
  /** Set if this is one locale's section of a file that holds them all. `whole` has the ids that `idInSection` gives. */
  section?: { locale: string; whole: CatalogFile }
  /** Set if the file spreads files of another catalog into its own. Of two that have an id, the later one counts. */
  inherited?: { realPaths: readonly string[]; isOverridden(id: string): boolean }
  lineOf(id: string): number | undefined
  descriptionOf(id: string): Description | undefined
  /** What an entry holds beside its text, such as a translator's note. The names are the format's own. */
  fieldsOf(id: string): Readonly<Record<string, unknown>>
  /** False for an id whose key is one of the `fixedParts`, or lies within one. `edit` passes over such an id. */
  canEdit(id: string): boolean
  /** What the file holds that no edit can change, such as a list. Comments and dates of editing are not among it. */
  fixedParts(): FixedPart[]
  /** Whether an app can import the file and hand it to react-intl. An empty file answers as `siblings` would make it. */
  isLoadableAsIs(siblings?: readonly CatalogFile[]): boolean
  /**
   * Changes the entries named and keeps every other byte. A file that is absent or blank becomes a valid empty one, and
   * takes its style from `siblings`.
   */
  edit(edits: CatalogEdits, siblings?: readonly CatalogFile[]): EditedFile
  /** Another version of this file, such as that of another commit. Throws a UserError if it does not parse. */
  withBytes(bytes: Buffer | undefined): CatalogFile
}

export const idInSection = (locale: string, id: string): string => `${locale}: ${id}`

/** An id as the file on the disk has it, of which `file` may be a section. */
export const idOnDisk = ({ section }: CatalogFile, id: string): string =>
  section ? idInSection(section.locale, id) : id

export function splitSectionId(wholeId: string): { locale: string; id: string } {
  const end = wholeId.indexOf(': ')
  return { locale: wholeId.slice(0, end), id: wholeId.slice(end + 2) }
}

/** Of what is known by the ids of a file on the disk, the part that concerns `file`, by its own ids. */
export function entriesOfSection<T>({ section }: CatalogFile, entries: Iterable<[string, T]>): [string, T][] {
  if (!section) return [...entries]
  return [...entries].flatMap(([wholeId, value]): [string, T][] => {
    const { locale, id } = splitSectionId(wholeId)
    return locale === section.locale ? [[id, value]] : []
  })
}

export interface FixedPart {
  /** The keys that lead to it, as far as it has any. */
  key: string
  /** As the file has it. */
  content: string
}

export interface DuplicateKey {
  id: string
  /** In file order. The last is the one that the app sees. */
  entries: DuplicateEntry[]
}

export interface DuplicateEntry {
  line: number
  text: string
  /** It is not the message's text, but a description, a list or the like. */
  isNoText?: true
}

export interface EntryEdit {
  /** Undefined for a message that has no text, in which case an entry keeps the one it has. */
  text: string | undefined
  /** Written with a new entry. An existing entry keeps its own, unless `fromCode` is set. */
  description?: Description
  /** The id that a renamed message had. Its new entry takes over the other fields of the old one. */
  formerId?: string
  /** Fields to set, as `fieldsOf` names them. Undefined removes one. */
  fields?: Record<string, unknown>
  /**
   * Set in the source catalog, whose entries follow the code in their description too. It holds the further fields
   * that `formatjs extract` writes, for the formats that have room for them. Undefined removes one.
   */
  fromCode?: Record<string, unknown>
}

/** Null removes an entry. */
export type CatalogEdits = Iterable<readonly [id: string, edit: EntryEdit | null]>

export interface IdChanges {
  added: string[]
  removed: string[]
  updated: string[]
}

/** The id lists are sorted, and leave out an edit that changed nothing. */
export interface EditedFile extends IdChanges {
  /** The very buffer that was read, if nothing had to change. */
  bytes: Buffer
}
