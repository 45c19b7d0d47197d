import type { Description } from '../model/message.ts'
import type { RetiredTranslation } from '../model/retired.ts'
import { byCodeUnit } from '../text/collections.ts'
import { isRecord, sameJson } from '../text/json.ts'

/** One version of a removed message, as it stands in the retired file. docs/retired-file.md lists its keys. */
interface StoredVersion {
  source?: string
  description?: Description
  translations: Record<string, string>
  stale?: Record<string, string>
  machine?: string[]
  fields?: Record<string, Record<string, unknown>>
}

const isTextByLocale = (value: unknown) =>
  isRecord(value) && Object.values(value).every((text) => typeof text === 'string')

const isRecordByLocale = (value: unknown) => isRecord(value) && Object.values(value).every(isRecord)

export const isStoredVersion = (value: unknown): value is StoredVersion =>
  isRecord(value) &&
  isTextByLocale(value.translations) &&
  isTextByLocale(value.stale ?? {}) &&
  Array.isArray(value.machine ?? []) &&
  isRecordByLocale(value.fields ?? {}) &&
  typeof (value.source ?? '') === 'string'

export function parseVersion(id: string, stored: StoredVersion): RetiredTranslation[] {
  const stale = new Map(Object.entries(stored.stale ?? {}))
  const fields = new Map(Object.entries(stored.fields ?? {}))
  return Object.entries(stored.translations).map(([locale, text]) => ({
    id,
    source: stored.source ?? undefined,
    description: stored.description,
    locale,
    text,
    staleSince: stale.get(locale),
    isMachine: stored.machine?.includes(locale),
    fields: fields.get(locale),
  }))
}

/** The translations of one id. A further source text, or a further translation into one locale, starts a version. */
export function storeVersions(translations: readonly RetiredTranslation[]): StoredVersion[] {
  const versions: [RetiredTranslation, ...RetiredTranslation[]][] = []
  for (const translation of translations) {
    const { source, description, locale } = translation
    const version = versions.findLast(([first]) => first.source === source && sameJson(first.description, description))
    if (version?.every((other) => other.locale !== locale)) version.push(translation)
    else versions.push([translation])
  }
  return versions.map((version) => {
    const [{ source, description }] = version
    const sorted = version.toSorted((left, right) => byCodeUnit(left.locale, right.locale))
    const stale = sorted.flatMap(({ locale, staleSince }) => (staleSince === undefined ? [] : [[locale, staleSince]]))
    const machine = sorted.filter(({ isMachine }) => isMachine).map(({ locale }) => locale)
    const fields = sorted.flatMap((one) => (one.fields ? [[one.locale, one.fields]] : []))
    return {
      source,
      description,
      translations: Object.fromEntries(sorted.map(({ locale, text }) => [locale, text])),
      stale: stale.length > 0 ? Object.fromEntries(stale) : undefined,
      machine: machine.length > 0 ? machine : undefined,
      fields: fields.length > 0 ? Object.fromEntries(fields) : undefined,
    }
  })
}
