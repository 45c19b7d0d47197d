import type { Change, Patch } from '../../json/edit.ts'
import { byCodeUnit } from '../../text/collections.ts'
import { membersByKey } from './draft.ts'
import type { Group, GroupPatch, KeyChange } from './tree.ts'

/** A text, or a new group with its keys in order. */
export type NewValue = string | Map<string, NewValue>

/** What a key holds after a change that does not edit an existing group. */
export function newValueOf(change: KeyChange | undefined): NewValue {
  if (change && 'text' in change) return change.text
  const changes = change && 'create' in change ? [...change.create.changes] : []
  changes.sort(([left], [right]) => byCodeUnit(left, right))
  return new Map(changes.map(([key, inner]) => [key, newValueOf(inner)]))
}

/** The patch for a syntax that writes a group as JSON writes an object. */
export function objectPatch(group: Group, { changes, formerKeys }: GroupPatch): Patch {
  const translate = (key: string, change: KeyChange): Change => {
    if (change === null) return null
    const member = membersByKey(group).get(key)?.at(-1)
    if ('patch' in change && member?.kind === 'group') return { patch: objectPatch(member.group, change.patch) }
    return { value: newValueOf(change) }
  }
  return {
    changes: new Map([...changes].map(([key, change]) => [key, translate(key, change)])),
    formerKeys,
    headers: new Set(group.members.filter(({ kind }) => kind === 'other').map(({ key }) => key)),
  }
}
