import type { IdChanges } from '../sync/result.ts'
import { sameJson } from '../text/json.ts'

export function compareEntries(before: ReadonlyMap<string, unknown>, after: ReadonlyMap<string, unknown>): IdChanges {
  const ids = [...after.keys()].sort()
  return {
    added: ids.filter((id) => !before.has(id)),
    removed: [...before.keys()].filter((id) => !after.has(id)).sort(),
    updated: ids.filter((id) => before.has(id) && !sameJson(before.get(id), after.get(id))),
  }
}
