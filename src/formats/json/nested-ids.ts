import { groupBy, memoize } from '../../text/collections.ts'
import { isRecord } from '../../text/json.ts'
import type { JsonEntries } from './read-entries.ts'
import { refusal, TEXTLESS_FIELDS } from './read-entries.ts'
import { TEXT_FIELDS } from './shapes.ts'

/** `{ "error": { "message": "..." } }` may be Crowdin's format or the nested id `error.message`: only the code can tell. */
export function refuseNestedIds(json: JsonEntries, ids: ReadonlySet<string>, path: string): void {
  const nested = parentOfAnId(json, ids) ?? strangeEntry(json, ids)
  if (nested !== undefined) throw refusal(nested, {}, path, json.decoded.text)
}

const byFirstPart = memoize((ids: ReadonlySet<string>) => {
  const dotted = [...ids].filter((id) => id.includes('.'))
  return groupBy(dotted, (id) => id.slice(0, id.indexOf('.')))
})

function parentOfAnId({ texts, values }: JsonEntries, ids: ReadonlySet<string>): string | undefined {
  for (const [key, longerIds] of byFirstPart(ids)) {
    if (!texts.has(key) || ids.has(key)) continue
    const entry = values()[key]
    const isInside = (id: string) => {
      const [field = ''] = id.slice(key.length + 1).split('.')
      return isRecord(entry) && Object.hasOwn(entry, field) && !texts.has(id)
    }
    if (longerIds.some(isInside)) return key
  }
  return undefined
}

/** In a file that has no id of the code, an entry with texts under unknown keys. Removing it would lose those. */
function strangeEntry({ texts, shape, values }: JsonEntries, ids: ReadonlySet<string>): string | undefined {
  if (!shape?.textField) return undefined
  for (const id of texts.keys()) if (ids.has(id)) return undefined
  const isStrange = ([field, value]: [string, unknown]) =>
    (typeof value === 'string' || isRecord(value)) &&
    !TEXT_FIELDS.includes(field) &&
    !TEXTLESS_FIELDS.has(field) &&
    field !== 'file'
  return [...texts.keys()].find((id) => {
    const entry = values()[id]
    return isRecord(entry) && Object.entries(entry).some(isStrange)
  })
}
