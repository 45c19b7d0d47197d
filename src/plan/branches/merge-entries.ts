import type { Texts } from '../../model/message.ts'
import { groupBy } from '../../text/collections.ts'
import type { Rename } from '../renames.ts'

/** Three versions of one catalog file: `branch` is merged into `base`, and `ancestor` is where the two parted. */
export interface EntryMerge {
  ancestor: Texts
  base: Texts
  branch: Texts
  /** The ids that a person translated on the branch. */
  handEdits: ReadonlySet<string>
  /** Whether this text on the base is someone's work. */
  isTranslation(id: string, text: string | undefined): boolean
}

/** The ids whose entry was added, changed or removed. */
export function changedIds(before: Texts, after: Texts): string[] {
  return [...new Set([...after.keys(), ...before.keys()])].filter((id) => before.get(id) !== after.get(id))
}

/** Which entries to take from the branch into the base's file, and which two people changed in different ways. */
export function mergeEntries({ ancestor, base, branch, handEdits, isTranslation }: EntryMerge) {
  const taken: string[] = []
  const conflicts: string[] = []
  for (const id of changedIds(ancestor, branch)) {
    const onBase = base.get(id)
    if (onBase === branch.get(id)) continue
    if (onBase === ancestor.get(id)) taken.push(id)
    // What an update wrote gives way to the base. What a person wrote does not.
    else if (handEdits.has(id)) (isTranslation(id, onBase) ? conflicts : taken).push(id)
  }
  return { taken, conflicts }
}

/**
 * One side translates an id that the other renames. The translation replaces a fill under the new id, or the text that
 * was carried over to it. If somebody has translated the new id too, that is a conflict.
 */
export function followRenames({ ancestor, isTranslation }: EntryMerge, merged: Texts, renames: readonly Rename[]) {
  const moved: Rename[] = []
  const conflicts: Rename[] = []
  const edited = renames.filter(({ from }) => merged.has(from) && merged.get(from) !== ancestor.get(from))
  for (const [to, rivals] of groupBy(edited, (rename) => rename.to)) {
    const current = merged.get(to)
    if (rivals.some(({ from }) => merged.get(from) === current)) continue
    const isTranslated = isTranslation(to, current)
    const heirs = isTranslated ? rivals.filter(({ from }) => ancestor.get(from) === current) : rivals
    const [first] = heirs
    if (first && heirs.every(({ from }) => merged.get(from) === merged.get(first.from))) moved.push(first)
    else if (isTranslated) conflicts.push(...rivals)
  }
  return { moved, conflicts }
}
