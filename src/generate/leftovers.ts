import type { Leaf } from '../catalog/extracted-file.ts'
import { isLanguageTag } from '../catalog/locale-names.ts'
import { compareEntries } from '../plan/compare-entries.ts'
import type { Merged } from '../plan/merge.ts'
import type { PlannedFile } from '../plan/plan-files.ts'
import type { Project } from '../settings/project.ts'
import { PSEUDO_LOCALES } from '../settings/table.ts'
import { sameJson } from '../text/json.ts'
import { entriesOf, type StoredFile } from './plan-generated.ts'

/** What the extracted file says of a name at the last run: undefined if it records no locales. */
function wasLocale(name: string, leaves: readonly Leaf[], project: Project): boolean | undefined {
  if (PSEUDO_LOCALES.some((pseudo) => pseudo === name) || project.translations === 'read-only') return undefined
  return leaves.length > 0 ? leaves.some((leaf) => typeof leaf[name] === 'string') : undefined
}

/**
 * The compiled catalogs of locales that are gone, among the other JSON files of the folder. A name is not enough to be
 * deleted by: a file must have the ids of the catalogs beside it, and no texts that we never wrote.
 */
export function findLeftovers(
  others: ReadonlyMap<string, () => StoredFile>,
  current: readonly StoredFile[],
  merged: Merged,
  project: Project,
): PlannedFile[] {
  const leaves = others.size > 0 ? [...merged.base.values()].flatMap(([entry]) => entry?.leaf ?? []) : []
  const candidates = [...others].flatMap(([name, read]) => {
    const recorded = wasLocale(name, leaves, project)
    return recorded || isLanguageTag(name) ? { file: read(), recorded } : []
  })
  const siblings = candidates.length > 0 ? current.flatMap((file) => entriesOf(file) ?? []) : []
  const common = [...(siblings[0]?.keys() ?? [])].filter((id) => siblings.every((entries) => entries.has(id)))

  return candidates.flatMap(({ file, recorded }) => {
    const entries = entriesOf(file)
    if (!entries || common.length === 0 || !common.every((id) => entries.has(id))) return []
    const isKnown = ([id, value]: [string, unknown]) =>
      siblings.some((sibling) => sibling.has(id) && (recorded === undefined || sameJson(sibling.get(id), value)))
    if (!recorded && ![...entries].every(isKnown)) return []
    return { ...file, role: 'generated' as const, after: undefined, ...compareEntries(entries, new Map()) }
  })
}
