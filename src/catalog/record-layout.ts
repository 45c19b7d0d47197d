import type { Description } from '../model/message.ts'
import type { ByLocale, MessageRecord } from '../model/record.ts'
import { isRecord, own } from '../text/json.ts'

/** A record as it stands in the extracted file. docs/extracted-file.md lists its keys. */
export type StoredRecord = Record<string, unknown> & { __id__: string }

const LOCATION_KEYS = ['file', 'start', 'end', 'line', 'col'] as const

/** Every other key of a record is the name of a locale. */
export const isReservedKey = (key: string): boolean =>
  /^(defaultMessage|description|meta|file|start|end|line|col|__.*__)$/.test(key)

export const isStoredRecord = (value: unknown): value is StoredRecord =>
  isRecord(value) && typeof value.__id__ === 'string'

export function parseRecord(stored: StoredRecord): MessageRecord {
  // g11n-cli puts the id `a.description` inside the record of `a`, where it is no field.
  const field = (key: string) => (isStoredRecord(stored[key]) ? undefined : stored[key])
  const location = LOCATION_KEYS.filter((key) => field(key) !== undefined).map((key) => [key, stored[key]])
  return {
    id: stored.__id__,
    defaultMessage: textAt(stored, 'defaultMessage'),
    source: textAt(stored, '__source__'),
    description: field('description') as Description | undefined,
    location: location.length > 0 ? Object.fromEntries(location) : undefined,
    meta: field('meta') as MessageRecord['meta'],
    entries: new StoredEntries(stored),
    staleSince: parseByLocale(stored.__stale__),
    staleHashes: parseByLocale(stored.__stale_entry__),
    machineMarks: parseByLocale(stored.__machine__),
    fromLibrary: parseByLocale(stored.__library__),
  }
}

/** The keys are set in the order in which they are written. */
export function storeRecord(record: MessageRecord): StoredRecord {
  const stored: StoredRecord = { __id__: record.id }
  if (record.defaultMessage !== undefined) stored.defaultMessage = record.defaultMessage
  if (record.source !== undefined) stored.__source__ = record.source
  if (record.description !== undefined) stored.description = record.description
  Object.assign(stored, record.location)
  if (record.meta !== undefined) stored.meta = record.meta
  for (const locale of record.entries.keys()) stored[locale] = record.entries.get(locale)
  if (record.staleSince?.size) stored.__stale__ = Object.fromEntries(record.staleSince)
  if (record.staleHashes?.size) stored.__stale_entry__ = Object.fromEntries(record.staleHashes)
  if (record.machineMarks?.size) stored.__machine__ = Object.fromEntries(record.machineMarks)
  if (record.fromLibrary) stored.__library__ = Object.fromEntries(record.fromLibrary)
  return stored
}

function textAt(stored: Record<string, unknown>, key: string): string | undefined {
  const value = own(stored, key)
  return typeof value === 'string' ? value : undefined
}

function parseByLocale(value: unknown): Map<string, string> | undefined {
  if (!isRecord(value)) return undefined
  return new Map(Object.entries(value).filter((pair): pair is [string, string] => typeof pair[1] === 'string'))
}

/** A view of the locales' keys in a stored record. */
class StoredEntries implements ByLocale {
  readonly #stored: StoredRecord

  constructor(stored: StoredRecord) {
    this.#stored = stored
  }

  get(locale: string): string | undefined {
    return textAt(this.#stored, locale)
  }

  keys(): string[] {
    return Object.keys(this.#stored).filter((key) => !isReservedKey(key) && this.get(key) !== undefined)
  }
}
