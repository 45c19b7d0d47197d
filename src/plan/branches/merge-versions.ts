import type { CatalogFile, EntryEdit } from '../../model/catalog.ts'
import { sameJson } from '../../text/json.ts'
import type { Rename } from '../renames.ts'
import { changedIds, type EntryMerge, followRenames, mergeEntries } from './merge-entries.ts'

export interface VersionMerge extends Pick<EntryMerge, 'handEdits' | 'isTranslation'> {
  ancestor: CatalogFile
  base: CatalogFile
  branch: CatalogFile
  /** Ids that one side has renamed and the other has translated. */
  renames: readonly Rename[]
}

/** Two translations of one message, between which only a person can choose. */
export interface Rivals {
  id: string
  /** The id under which one of them stands, if the other side has renamed the message. */
  formerId?: string
  onBase: string
  onBranch: string
}

export interface MergedVersions {
  /** It holds only if nothing is left to a person. */
  file: CatalogFile
  rivals: Rivals[]
  /** Set if both sides have changed parts that no edit can merge. It shows one that the branch changed. */
  clash?: string
}

/** Merges a catalog file message by message. The result has the base's layout, unless only the branch's will do. */
export function mergeVersions(versions: VersionMerge): MergedVersions {
  const { ancestor, base, branch } = versions
  const { file, rivals } = mergeMessages(versions)
  const [changedOnBranch] = fixedPartsChanged(branch, ancestor, base)
  if (changedOnBranch === undefined) return { file, rivals }
  if (fixedPartsChanged(base, ancestor, branch).length > 0) return { file, rivals, clash: changedOnBranch }

  // A list or a function cannot be copied into the base's file, so the messages go into the branch's.
  const withTexts = branch.withBytes(copyEntries(file, changedIds(branch.texts, file.texts), branch))
  return { file: branch.withBytes(copyOtherFields(branch, file, withTexts)), rivals }
}

/**
 * Each on one line, the parts that `side` has added or removed since `ancestor`, and `other` has not. An edit is one of
 * each.
 */
function fixedPartsChanged(side: CatalogFile, ancestor: CatalogFile, other: CatalogFile): string[] {
  const partsOf = (file: CatalogFile) =>
    new Map(file.fixedParts().map(({ key, content }) => [`${key}\0${content.trim()}`, content]))
  const [own, before, others] = [partsOf(side), partsOf(ancestor), partsOf(other)]
  const added = [...own].filter(([name]) => !before.has(name) && !others.has(name))
  const removed = [...others].filter(([name]) => before.has(name) && !own.has(name))
  return [...added, ...removed].map(([, content]) => content.trim().replace(/\s+/g, ' '))
}

function mergeMessages(versions: VersionMerge): MergedVersions {
  const { ancestor, base, branch } = versions
  const entries = { ...versions, ancestor: ancestor.texts, base: base.texts, branch: branch.texts }
  const inPlace = mergeEntries(entries)
  const withTexts = base.withBytes(copyEntries(branch, inPlace.taken, base))
  const merged = base.withBytes(copyOtherFields(ancestor, branch, withTexts))
  const renamed = followRenames(entries, merged.texts, versions.renames)

  const edits = new Map<string, EntryEdit | null>()
  for (const { from, to } of renamed.moved) {
    edits.set(to, { text: merged.texts.get(from), formerId: from })
    if (!base.texts.has(from) || !branch.texts.has(from)) edits.set(from, null)
  }

  const textIn = ({ texts }: CatalogFile, id: string) => texts.get(id) ?? ''
  const rivals: Rivals[] = inPlace.conflicts.map((id) => ({
    id,
    onBase: textIn(base, id),
    onBranch: textIn(branch, id),
  }))
  for (const { from, to } of renamed.conflicts) {
    const [baseId, branchId] = inPlace.taken.includes(from) ? [to, from] : [from, to]
    rivals.push({ id: to, formerId: from, onBase: textIn(merged, baseId), onBranch: textIn(merged, branchId) })
  }
  return { file: base.withBytes(merged.edit(edits).bytes), rivals }
}

/** `target` with these entries as `source` has them, in its own layout. */
export function copyEntries(source: CatalogFile, ids: readonly string[], target: CatalogFile): Buffer {
  const editOf = (id: string): EntryEdit | null => {
    const text = source.texts.get(id)
    return text === undefined ? null : { text, description: source.descriptionOf(id) }
  }
  return target.edit(new Map(ids.map((id) => [id, editOf(id)])), [source]).bytes
}

/** `target` with what `branch` has changed since `ancestor` beside the texts, such as a translator's note. */
function copyOtherFields(ancestor: CatalogFile, branch: CatalogFile, target: CatalogFile): Buffer {
  const edits = new Map<string, EntryEdit>()
  for (const id of branch.texts.keys()) {
    if (!target.texts.has(id)) continue
    const before = ancestor.fieldsOf(id)
    const after = branch.fieldsOf(id)
    const changed = Object.keys({ ...before, ...after }).filter((field) => !sameJson(before[field], after[field]))
    if (changed.length === 0) continue
    edits.set(id, { text: undefined, fields: Object.fromEntries(changed.map((field) => [field, after[field]])) })
  }
  return target.edit(edits).bytes
}
