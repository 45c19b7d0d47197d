import type { StoredFiles } from '../catalog/read-stored.ts'
import { isExactly } from '../icu/source-version.ts'
import type { Catalog } from '../model/catalog.ts'
import type { Description } from '../model/message.ts'
import type { MessageRecord, SourceVersion } from '../model/record.ts'
import { append } from '../text/collections.ts'

/** What the last run knew of a message. */
export interface PreviousMessage {
  id: string
  source: SourceVersion | undefined
  description: Description | undefined
  /** Undefined if it is known from a catalog alone, which says nothing about translations. */
  record: MessageRecord | undefined
}

/** By id. An id has several versions while branches are merged, or where projects keep an extracted file each. */
export type Previous = ReadonlyMap<string, PreviousMessage[]>

/** The messages of the extracted file, and those that it lacks of the source catalogs that the last run wrote. */
export function previousMessages(
  stored: StoredFiles,
  sourceCatalogs: readonly Catalog[],
  sourceLocale: string,
): Previous {
  const previous = new Map<string, PreviousMessage[]>()
  for (const { file } of stored.extractedFiles) {
    for (const [id, records] of file.records) {
      for (const record of records) {
        append(previous, id, { id, source: sourceOf(record, sourceLocale), description: record.description, record })
      }
    }
  }
  for (const catalog of sourceCatalogs) {
    for (const [id, text] of catalog.texts) {
      if (previous.has(id)) continue
      const description = catalog.fileOf(id).descriptionOf(id)
      previous.set(id, [{ id, source: text || undefined, description, record: undefined }])
    }
  }
  return previous
}

function sourceOf(record: MessageRecord, sourceLocale: string): SourceVersion | undefined {
  const recorded = record.defaultMessage || record.source
  const inSourceLocale = record.entries.get(sourceLocale)
  if (recorded === undefined) return inSourceLocale
  // The text behind a hash is usually still at hand, and reads better in a report.
  return inSourceLocale !== undefined && isExactly(recorded, inSourceLocale) ? inSourceLocale : recorded
}
