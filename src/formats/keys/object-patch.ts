import type { Change, Patch } from '../../json/edit.ts'
import { byCodeUnit } from '../../text/collections.ts'
import { membersByKey } from './draft.ts'
import type { Container, ContainerPatch, KeyChange } from './tree.ts'

/** A text, or a new container with its keys in order. */
export type NewValue = string | Map<string, NewValue>

/** What a key holds after a change that does not edit an existing container. */
export function newValueOf(change: KeyChange | undefined): NewValue {
  if (change && 'text' in change) return change.text
  const changes = change && 'create' in change ? [...change.create.changes] : []
  changes.sort(([left], [right]) => byCodeUnit(left, right))
  return new Map(changes.map(([key, inner]) => [key, newValueOf(inner)]))
}

/** The patch for a syntax that writes a container as JSON writes an object. */
export function objectPatch(container: Container, { changes, formerKeys }: ContainerPatch): Patch {
  const translate = (key: string, change: KeyChange): Change => {
    if (change === null) return null
    const member = membersByKey(container).get(key)?.at(-1)
    if ('patch' in change && member?.kind === 'container') return { patch: objectPatch(member.container, change.patch) }
    return { value: newValueOf(change) }
  }
  return {
    changes: new Map([...changes].map(([key, change]) => [key, translate(key, change)])),
    formerKeys,
    headers: new Set(container.members.filter(({ kind }) => kind === 'other').map(({ key }) => key)),
  }
}
