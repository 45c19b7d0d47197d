import type { CatalogFile, StoredFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { Settings } from '../settings/table.ts'

/** What a format may need to know, beside the file's bytes. */
export interface ParseContext {
  /** The `format` setting: how the entries of a new or empty file are written. */
  entryFormat?: Settings['format']
  /** The ids of the messages in use, for a file that could be read in two ways. */
  ids?: ReadonlySet<string>
  /** Those that were in use at the last run, whose entries have to be found to be carried over or retired. */
  formerIds?: ReadonlySet<string>
  /** The source catalog says which ids there are. While it is read, `ids` may lack some of its own. */
  idsAreFromCatalog?: boolean
  /** The locale whose texts the file holds. */
  locale?: string
  /** The file holds the source texts. */
  isSource?: boolean
  /** Which export of a module holds the texts, where an import names it. */
  exportName?: string
  /** The files of other catalogs that the file spreads into its own, by the `name` of each spread. */
  inherited?: ReadonlyMap<string, readonly CatalogFile[]>
  /** The outermost keys are locales. */
  hasSections?: boolean
}

export const isOrWasInUse = (id: string, { ids, formerIds }: ParseContext): boolean =>
  !!ids?.has(id) || !!formerIds?.has(id)

/** A way to store a catalog in a file. */
export interface CatalogFormat {
  /** An absent or blank file has no entries. Throws a UserError, with the line, for one that cannot be read whole. */
  parse(file: StoredFile, context: ParseContext): CatalogFile
  /** The other files whose entries a file takes in, in the order in which it names them. */
  spreadsIn?(file: CatalogFile): Spread[]
}

export interface Spread {
  /** The absolute paths that the import can mean, the likeliest first. There are none for a package. */
  paths: string[]
  exportName: string | undefined
  /** As it is written, such as `...menu`. */
  name: string
}

/** The file holds parsed messages, as `formatjs compile --ast` writes them, which nobody edits. */
export class CompiledCatalogError extends UserError {}
