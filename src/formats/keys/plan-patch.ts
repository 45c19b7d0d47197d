import type { EntryEdit, IdChanges } from '../../model/catalog.ts'
import { byCodeUnit } from '../../text/collections.ts'
import { sameJson } from '../../text/json.ts'
import { type Addition, type AdditionRules, addEntry } from './add-entry.ts'
import { type Draft, isEmptied, membersByKey } from './draft.ts'
import { type Place, startsOf, type TreeIndex } from './index-tree.ts'
import { type ContainerPatch, emptyPatch, type KeyDocument, type TextChange, type TextMember } from './tree.ts'

export interface PatchInput extends AdditionRules, Pick<KeyDocument, 'root' | 'canNest' | 'needsDescription'> {
  index: TreeIndex
}

/** Turns edits by id into changes by key. */
export function planPatch(
  input: PatchInput,
  edits: ReadonlyMap<string, EntryEdit | null>,
): IdChanges & { patch: ContainerPatch } {
  const { index } = input
  const root: Draft = { container: input.root, patch: emptyPatch() }
  const ids: IdChanges = { added: [], removed: [], updated: [] }
  const additions: Addition[] = []

  for (const [id, edit] of [...edits].sort(([left], [right]) => byCodeUnit(left, right))) {
    const found = index.entries.get(id) ?? []
    const counted = found.at(-1)?.member
    const overrides = counted?.isFallback && !!edit?.text && edit.text !== counted.text
    if (counted?.isFixed && !overrides) continue
    const places = found.filter(({ member }) => !member.isFixed)
    const place = places.at(-1)
    if (!edit) {
      for (const { parents, member } of places) patchAt(root.patch, parents).changes.set(member.key, null)
      if (place) ids.removed.push(id)
    } else if (place) {
      const change = changeOf(place.member, edit, input)
      if (!change) continue
      patchAt(root.patch, place.parents).changes.set(place.member.key, change)
      ids.updated.push(id)
    } else if (edit.text !== undefined && !isLeftAlone(id, input)) {
      const former = edit.formerId === undefined ? undefined : index.entries.get(edit.formerId)?.at(-1)
      const change = { text: edit.text, description: edit.description, fields: edit.fields }
      additions.push({ id, change, formerPath: former && pathOf(former) })
      ids.added.push(id)
    }
  }
  // In this order an id comes before the longer ones that start with it, which then know that its key is taken.
  for (const addition of additions) addEntry(root, addition, input)
  removeEmptiedContainers(root)
  return { ...ids, patch: root.patch }
}

const pathOf = ({ parents, member }: Place) => [...parents, member.key]

function patchAt(root: ContainerPatch, keys: readonly string[]): ContainerPatch {
  let patch = root
  for (const key of keys) {
    const known = patch.changes.get(key)
    const inner = known && 'patch' in known ? known.patch : emptyPatch()
    patch.changes.set(key, { patch: inner })
    patch = inner
  }
  return patch
}

/** Undefined for an edit that changes nothing. */
function changeOf(member: TextMember, edit: EntryEdit, input: PatchInput): TextChange | undefined {
  const { text = member.text, description, fromCode } = edit
  const change: TextChange = { text }
  if (fromCode && description !== undefined && input.needsDescription?.(member, description)) {
    change.description = description
  }
  const { fields } = member
  if (fields && Object.entries(edit.fields ?? {}).some(([name, value]) => !sameJson(fields[name], value))) {
    change.fields = edit.fields
  }
  return text !== member.text || change.description !== undefined || change.fields ? change : undefined
}

/** Whether the id leads to something that is no message, or into it, as `steps.0` leads into a list. */
export function isLeftAlone(id: string, { index, canNest }: Pick<PatchInput, 'index' | 'canNest'>): boolean {
  const isFixed = (key: string) => index.containers.get(key)?.member.isFixed
  if (index.others.has(id) || isFixed(id)) return true
  const nests = canNest && index.nests !== false
  return startsOf(id).some((start) => isFixed(start) || (nests && index.others.has(start)))
}

/** A container goes with its last member. */
function removeEmptiedContainers({ container, patch }: Draft): void {
  for (const [key, [member, ...repeats]] of membersByKey(container)) {
    const change = patch.changes.get(key)
    const last = repeats.at(-1) ?? member
    if (!change || !('patch' in change) || last.kind !== 'container') continue
    const inner = { container: last.container, patch: change.patch }
    removeEmptiedContainers(inner)
    // Removing a key that stands twice would take the hidden one along.
    if (repeats.length === 0 && isEmptied(inner)) patch.changes.set(key, null)
  }
}
