import { groupBy, memoize } from '../../text/collections.ts'
import { isRecord } from '../../text/json.ts'
import type { ParseContext } from '../format.ts'
import type { JsonEntries } from './read-entries.ts'
import { TEXTLESS_FIELDS, textFieldOf } from './read-entries.ts'
import { TEXT_FIELDS } from './shapes.ts'

/** What tells how to read a file. */
export interface Evidence extends ParseContext {
  /** This is another version of a file, which may belong to other code. */
  versionOf?: 'tree' | 'objects' | 'strings'
}

/** `{ "error": { "message": "..." } }` may be Crowdin's format or the nested id `error.message`. */
export function isTreeOfKeys(json: JsonEntries, evidence: Evidence): boolean {
  const { ids, formerIds, isSource, idsAreFromCatalog, versionOf } = evidence
  if (json.others.length > 0) return true
  if (versionOf === 'objects' || !json.hasObjects) return false
  if (ids && parentOfAnId(json, ids) !== undefined) return true
  // Asked last, since it has the whole file parsed.
  const hasLiveId = () => [...json.texts.keys()].some((id) => ids?.has(id) && isRecord(json.values()[id]))
  if (versionOf) return versionOf === 'tree' && !hasLiveId()
  if (ids && strangeEntry(json, ids) !== undefined) return true
  if (formerIds && parentOfAnId(json, formerIds) !== undefined) return !hasLiveId()
  // Ids that come from the source catalog say little about that file, and nothing about a container that has left it.
  const idsSayLittle = !ids || !!isSource || !!idsAreFromCatalog
  return idsSayLittle && !json.isUniform && !hasLiveId() && hasMixedEntries(json)
}

/** A tool that writes entries as objects writes them all alike. */
function hasMixedEntries({ texts, shape, values }: JsonEntries): boolean {
  const entries = [...texts.keys()].map((id) => values()[id])
  if (entries.some((entry) => isRecord(entry) && typeof entry.defaultMessage === 'string')) return false
  const fields = entries.map((entry) => (isRecord(entry) ? textFieldOf(entry, shape) : 'none'))
  return new Set(fields.filter((field) => field !== undefined)).size > 1 || !shape?.textField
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
