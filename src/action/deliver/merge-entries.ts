import type { Texts } from '../../model/message.ts'
import { changedIds } from './entry-edits.ts'

export interface EntryMerge {
  fork: Texts
  base: Texts
  branch: Texts
  /** The ids that a person translated on the branch. */
  handEdits: ReadonlySet<string>
  /** Whether this text on the base is someone's work. */
  isTranslation(id: string, text: string | undefined): boolean
}

/** Which entries to take from the branch into the base's file, and which two people changed in different ways. */
export function mergeEntries({ fork, base, branch, handEdits, isTranslation }: EntryMerge) {
  const taken: string[] = []
  const conflicts: string[] = []
  for (const id of changedIds(fork, branch)) {
    const onBase = base.get(id)
    if (onBase === branch.get(id)) continue
    if (onBase === fork.get(id)) taken.push(id)
    // What the Action wrote gives way to the base. What a person wrote does not, and is judged by the next step.
    else if (handEdits.has(id)) (isTranslation(id, onBase) ? conflicts : taken).push(id)
  }
  return { taken, conflicts }
}
