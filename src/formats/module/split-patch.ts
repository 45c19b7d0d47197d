import type * as t from '@babel/types'
import { membersByKey } from '../keys/draft.ts'
import { emptyPatch, type Group, type GroupPatch } from '../keys/tree.ts'
import type { ReadObject } from './read-object.ts'

export interface ObjectPatch {
  object: t.ObjectExpression
  group: Group
  patch: GroupPatch
}

/** A patch for the exported object, and one for each constant that holds a group of it. */
export function splitPatch(
  exported: t.ObjectExpression,
  { root, constants }: ReadObject,
  whole: GroupPatch,
): ObjectPatch[] {
  const found: ObjectPatch[] = []
  function withoutConstants(group: Group, patch: GroupPatch): GroupPatch {
    const changes = new Map(patch.changes)
    for (const [key, change] of patch.changes) {
      const member = membersByKey(group).get(key)?.at(-1)
      if (member?.kind !== 'group') continue
      const object = constants.get(member.group)
      // A constant that loses its last entry stays, as an empty object.
      const inner = change === null && object ? removingAll(member.group) : change && 'patch' in change && change.patch
      if (!inner) continue
      const own = withoutConstants(member.group, inner)
      if (object) {
        found.push({ object, group: member.group, patch: own })
        changes.delete(key)
      } else changes.set(key, { patch: own })
    }
    return { ...patch, changes }
  }
  const patch = withoutConstants(root, whole)
  return [{ object: exported, group: root, patch }, ...found]
}

const removingAll = ({ members }: Group): GroupPatch => ({
  ...emptyPatch(),
  changes: new Map(members.map(({ key }) => [key, null])),
})
