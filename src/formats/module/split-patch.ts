import type * as t from '@babel/types'
import { membersByKey } from '../keys/draft.ts'
import { type Container, type ContainerPatch, emptyPatch } from '../keys/tree.ts'
import type { ReadObject } from './read-object.ts'

export interface ObjectPatch {
  object: t.ObjectExpression
  container: Container
  patch: ContainerPatch
}

/** A patch for the exported object, and one for each constant that holds a container of it. */
export function splitPatch(
  exported: t.ObjectExpression,
  { root, constants }: ReadObject,
  whole: ContainerPatch,
): ObjectPatch[] {
  const found: ObjectPatch[] = []
  function withoutConstants(container: Container, patch: ContainerPatch): ContainerPatch {
    const changes = new Map(patch.changes)
    for (const [key, change] of patch.changes) {
      const member = membersByKey(container).get(key)?.at(-1)
      if (member?.kind !== 'container') continue
      const object = constants.get(member.container)
      // A constant that loses its last entry stays, as an empty object.
      const inner =
        change === null && object ? removingAll(member.container) : change && 'patch' in change && change.patch
      if (!inner) continue
      const own = withoutConstants(member.container, inner)
      if (object) {
        found.push({ object, container: member.container, patch: own })
        changes.delete(key)
      } else changes.set(key, { patch: own })
    }
    return { ...patch, changes }
  }
  const patch = withoutConstants(root, whole)
  return [{ object: exported, container: root, patch }, ...found]
}

const removingAll = ({ members }: Container): ContainerPatch => ({
  ...emptyPatch(),
  changes: new Map(members.map(({ key }) => [key, null])),
})
