import { isLanguageTag } from '../locales/names.ts'
import type { FileChange } from '../model/changes.ts'
import type { MessageRecord } from '../model/record.ts'
import type { Merged } from '../plan/merge.ts'
import type { Project } from '../settings/project.ts'
import { PSEUDO_LOCALES } from '../settings/table.ts'
import { compareEntries, sameJson } from '../text/json.ts'
import { compiledEntries } from './compiled-entries.ts'
import type { GeneratedFile } from './plan-generated.ts'

/** What the extracted file says of a name at the last run: undefined if it records no locales. */
function wasLocale(name: string, records: readonly MessageRecord[], project: Project): boolean | undefined {
  if (PSEUDO_LOCALES.some((pseudo) => pseudo === name) || project.translations === 'read-only') return undefined
  return records.length > 0 ? records.some(({ entries }) => entries.get(name) !== undefined) : undefined
}

/**
 * The compiled catalogs of locales that are gone, among the other JSON files of the folder. A name is not enough to be
 * deleted by: a file must have the ids of the catalogs beside it, and no texts that we never wrote.
 */
export function findLeftovers(
  others: ReadonlyMap<string, () => GeneratedFile>,
  current: readonly GeneratedFile[],
  merged: Merged,
  project: Project,
): FileChange[] {
  const records = others.size > 0 ? [...merged.previous.values()].flatMap(([entry]) => entry?.record ?? []) : []
  const candidates = [...others].flatMap(([name, read]) => {
    const recorded = wasLocale(name, records, project)
    return recorded || isLanguageTag(name) ? { file: read(), recorded } : []
  })
  const siblings = candidates.length > 0 ? current.flatMap((file) => compiledEntries(file.before, file.path) ?? []) : []
  const common = [...(siblings[0]?.keys() ?? [])].filter((id) => siblings.every((entries) => entries.has(id)))

  return candidates.flatMap(({ file, recorded }) => {
    const entries = compiledEntries(file.before, file.path)
    if (!entries || common.length === 0 || !common.every((id) => entries.has(id))) return []
    const isKnown = ([id, value]: [string, unknown]) =>
      siblings.some((sibling) => sibling.has(id) && (recorded === undefined || sameJson(sibling.get(id), value)))
    if (!recorded && ![...entries].every(isKnown)) return []
    return { ...file, role: 'generated' as const, after: undefined, ...compareEntries(entries, new Map()) }
  })
}
