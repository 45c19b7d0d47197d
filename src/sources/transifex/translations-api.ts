import { isRecord } from '../../text/json.ts'
import type { Connection } from './connection.ts'
import { listAll, patchAll } from './documents.ts'
import { escapeText } from './remote-resource.ts'

/** The place that Transifex has for one string in one language, whether or not it is filled. */
export interface RemoteTranslation {
  /** Transifex's own id. */
  handle: string
  isFilled: boolean
  /** When it was last written, reviewed or proofread, in milliseconds. Undefined if the API does not say. */
  touchedAt: number | undefined
}

const TOUCHES = ['datetime_translated', 'datetime_reviewed', 'datetime_proofread']

/** By the handle of the source string. */
export async function readTranslations(
  connection: Connection,
  { resource, code, cancel }: { resource: string; code: string; cancel?: AbortSignal },
): Promise<Map<string, RemoteTranslation>> {
  const query = new URLSearchParams({ 'filter[resource]': resource, 'filter[language]': `l:${code}`, limit: '1000' })
  const purpose = `list the translations into ${code} of ${resource}`
  const items = await listAll(connection, { purpose, target: `/resource_translations?${query}`, cancel })
  const translations = new Map<string, RemoteTranslation>()
  for (const { id: handle, attributes = {}, relationships } of items) {
    const { strings } = attributes
    // Only a clear sign that the place is empty allows writing to it.
    const isEmpty = strings === null || (isRecord(strings) && Object.values(strings).every((text) => !text))
    const times = TOUCHES.map((name) => Date.parse(String(attributes[name]))).filter(Number.isFinite)
    const touchedAt = times.length > 0 ? Math.max(...times) : undefined
    translations.set(relationships?.resource_string?.data?.id ?? '', { handle, isFilled: !isEmpty, touchedAt })
  }
  return translations
}

export interface NewTranslation {
  handle: string
  /** By plural category; just `other` for any other string. */
  branches: ReadonlyMap<string, string>
}

export async function setTranslations(
  connection: Connection,
  { resource, code }: { resource: string; code: string },
  changes: readonly NewTranslation[],
): Promise<void> {
  const items = changes.map(({ handle, branches }) => {
    const strings = Object.fromEntries([...branches].map(([category, text]) => [category, escapeText(text)]))
    return { id: handle, attributes: { strings } }
  })
  await patchAll(connection, `upload the translations into ${code} to ${resource}`, 'resource_translations', items)
}
