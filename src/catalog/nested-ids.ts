import { groupBy } from '../text/collections.ts'
import { isRecord } from '../text/json.ts'
import { type Catalog, refusal, TEXTLESS_FIELDS } from './catalog.ts'
import { TEXT_FIELDS } from './formats.ts'

/** `{ "error": { "message": "..." } }` may be Crowdin's format or the nested id `error.message`: only the code can tell. */
export function refuseNestedIds(catalogs: readonly Catalog[], ids: ReadonlySet<string>): void {
  const dotted = [...ids].filter((id) => id.includes('.'))
  const byFirstPart = groupBy(dotted, (id) => id.slice(0, id.indexOf('.')))
  for (const catalog of catalogs) {
    const isInside = (key: string) => (id: string) => {
      const entry = catalog.entries()[key]
      const [field = ''] = id.slice(key.length + 1).split('.')
      return isRecord(entry) && Object.hasOwn(entry, field) && !catalog.texts.has(id)
    }
    const parents = [...byFirstPart].filter(([key]) => catalog.texts.has(key) && !ids.has(key))
    const nested = parents.find(([key, longer]) => longer.some(isInside(key)))?.[0] ?? strangeEntry(catalog, ids)
    if (nested !== undefined) throw refusal(nested, {}, catalog.path, catalog.json.text)
  }
}

/** In a file that has no id of the code, an entry with texts under unknown keys. Removing it would lose those. */
function strangeEntry({ texts, shape, entries }: Catalog, ids: ReadonlySet<string>): string | undefined {
  if (!shape?.textField) return undefined
  for (const id of texts.keys()) if (ids.has(id)) return undefined
  const isStrange = ([field, value]: [string, unknown]) =>
    (typeof value === 'string' || isRecord(value)) &&
    !TEXT_FIELDS.includes(field) &&
    !TEXTLESS_FIELDS.has(field) &&
    field !== 'file'
  return [...texts.keys()].find((id) => {
    const entry = entries()[id]
    return isRecord(entry) && Object.entries(entry).some(isStrange)
  })
}
