import { type Catalog, descriptionOf } from '../catalog/catalog.ts'
import type { Leaf } from '../catalog/extracted-file.ts'
import type { StoredCatalogs } from '../catalog/read-catalogs.ts'
import { append } from '../text/collections.ts'
import { isRecord, own } from '../text/json.ts'
import { isExactly, type SourceVersion } from './source-version.ts'

/** What the last run knew of a message. */
export interface BaseEntry {
  id: string
  source: SourceVersion | undefined
  description: unknown
  /** Undefined where the base is a source catalog, which records no translations. */
  leaf: Leaf | undefined
}

/** An id has several entries after a merge conflict, or where projects keep an extracted file each. */
export type Base = ReadonlyMap<string, BaseEntry[]>

export function stringAt(record: unknown, key: string): string | undefined {
  const value = isRecord(record) ? own(record, key) : undefined
  return typeof value === 'string' ? value : undefined
}

/** An entry that is absent, empty or the id has not been translated. */
export const isBlank = (entry: string | undefined, id: string): entry is undefined | '' => !entry || entry === id

export function mirrorCatalogs({ locales, sourceCatalogs }: StoredCatalogs): Catalog[] {
  const mirrored = locales.filter((locale) => locale.mirrored).map((locale) => locale.catalog)
  return [...mirrored, ...sourceCatalogs.map(({ content }) => content)]
}

/** The extracted file, else the source catalog. */
export function readBase(stored: StoredCatalogs, sourceLocale: string): Base {
  const base = new Map<string, BaseEntry[]>()
  for (const { content } of stored.extractedFiles) {
    for (const [id, leaves] of content.leaves) {
      for (const leaf of leaves) {
        append(base, id, { id, source: sourceOfLeaf(leaf, sourceLocale), description: leaf.description, leaf })
      }
    }
  }
  for (const catalog of mirrorCatalogs(stored)) {
    for (const [id, text] of catalog.texts) {
      if (base.has(id)) continue
      base.set(id, [{ id, source: text || undefined, description: descriptionOf(catalog, id), leaf: undefined }])
    }
  }
  return base
}

function sourceOfLeaf(leaf: Leaf, sourceLocale: string): SourceVersion | undefined {
  const recorded = stringAt(leaf, 'defaultMessage') || stringAt(leaf, '__source__')
  const inSourceLocale = stringAt(leaf, sourceLocale)
  if (recorded === undefined) return inSourceLocale
  // The text behind a hash is usually still at hand, and reads better in a report.
  return inSourceLocale !== undefined && isExactly(recorded, inSourceLocale) ? inSourceLocale : recorded
}
