import type { StoredCatalogs } from '../catalog/read-catalogs.ts'
import type { Mention } from '../extract/mentions.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit } from '../text/order.ts'
import { matchesAny } from '../text/wildcard.ts'
import type { Base } from './base.ts'

/** Why an id that is not in the code stays: a setting, input that could not be read, or a mention in the code. */
export type KeepReason = 'setting' | 'incomplete' | Mention

/** The ids in files that we write which neither the code nor a library has. */
export function findOrphans(stored: StoredCatalogs, base: Base, live: ReadonlySet<string>): string[] {
  const orphans = new Set<string>()
  const written = stored.locales.filter(({ writable }) => writable)
  for (const ids of [base, ...written.map(({ catalog }) => catalog.texts)]) {
    for (const id of ids.keys()) if (!live.has(id)) orphans.add(id)
  }
  return [...orphans].sort(byCodeUnit)
}

export const isKeptBySetting = (project: Project, id: string): boolean =>
  project.prune === 'never' || matchesAny(project.keep, id)

export function decidePruning(
  orphans: readonly string[],
  project: Project,
  evidence: { complete: boolean; mentions: ReadonlyMap<string, Mention> },
): { removed: Set<string>; kept: Map<string, KeepReason> } {
  const removed = new Set<string>()
  const kept = new Map<string, KeepReason>()
  for (const id of orphans) {
    const mention = evidence.mentions.get(id)
    if (isKeptBySetting(project, id)) kept.set(id, 'setting')
    // Also under `prune: all`, which speaks of ids that are gone, not of those that could not be looked for.
    else if (!evidence.complete) kept.set(id, 'incomplete')
    else if (mention && project.prune === 'safe') kept.set(id, mention)
    else removed.add(id)
  }
  return { removed, kept }
}
