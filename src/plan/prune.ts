import type { StoredFiles } from '../catalog/read-stored.ts'
import type { Mention } from '../model/message.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit } from '../text/collections.ts'
import { matchesAny } from '../text/wildcard.ts'
import type { Previous } from './previous.ts'

/** Why an id that is not in the code stays: a setting, input that could not be read, or a mention in the code. */
export type KeepReason = 'setting' | 'incomplete' | Mention

/** The ids in files that we write which neither the code nor a library has. */
export function findGoneIds(stored: StoredFiles, previous: Previous, live: ReadonlySet<string>): string[] {
  const goneIds = new Set<string>()
  const written = stored.locales.filter(({ writable }) => writable)
  for (const ids of [previous, ...written.map(({ catalog }) => catalog.texts)]) {
    for (const id of ids.keys()) if (!live.has(id)) goneIds.add(id)
  }
  return [...goneIds].sort(byCodeUnit)
}

export const isKeptBySetting = (project: Project, id: string): boolean =>
  project.prune === 'never' || matchesAny(project.keep, id)

export function decidePruning(
  goneIds: readonly string[],
  project: Project,
  evidence: { complete: boolean; mentions: ReadonlyMap<string, Mention> },
): { removed: Set<string>; kept: Map<string, KeepReason> } {
  const removed = new Set<string>()
  const kept = new Map<string, KeepReason>()
  for (const id of goneIds) {
    const mention = evidence.mentions.get(id)
    if (isKeptBySetting(project, id)) kept.set(id, 'setting')
    // Also under `prune: all`, which speaks of ids that are gone, not of those that could not be looked for.
    else if (!evidence.complete) kept.set(id, 'incomplete')
    else if (mention && project.prune === 'safe') kept.set(id, mention)
    else removed.add(id)
  }
  return { removed, kept }
}
