import type { Rename } from '../../plan/renames.ts'
import { groupBy } from '../../text/collections.ts'
import type { EntryMerge } from './merge-entries.ts'

/**
 * An update fills a new id only while that has no translation. Once the base has carried the old one over, or written
 * its own, a person's edit under the old id would be pruned: it has to be moved, or be named as a conflict.
 */
export function followRenames({ fork, base, branch, isTranslation }: EntryMerge, renames: readonly Rename[]) {
  const moved: Rename[] = []
  const conflicts: Rename[] = []
  const edited = renames.filter(({ from }) => branch.has(from) && branch.get(from) !== fork.get(from))
  for (const [to, rivals] of groupBy(edited, (rename) => rename.to)) {
    const onBase = base.get(to)
    if (!isTranslation(to, onBase) || rivals.some(({ from }) => branch.get(from) === onBase)) continue
    const carried = rivals.filter(({ from }) => fork.get(from) === onBase)
    const [first] = carried
    if (first && carried.every(({ from }) => branch.get(from) === branch.get(first.from))) moved.push(first)
    else conflicts.push(...rivals)
  }
  return { moved, conflicts }
}
