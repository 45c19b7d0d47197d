import { groupBy } from '../../text/collections.ts'
import type { Container, ContainerPatch, Member } from './tree.ts'

/** A container, and the changes planned for it so far. */
export interface Draft {
  container: Container
  patch: ContainerPatch
}

const known = new WeakMap<Container, Map<string, [Member, ...Member[]]>>()

export function membersByKey(container: Container): Map<string, [Member, ...Member[]]> {
  const members = known.get(container) ?? groupBy(container.members, ({ key }) => key)
  known.set(container, members)
  return members
}

export function isEmptied({ container, patch }: Draft): boolean {
  const changes = [...patch.changes.values()]
  return changes.every((change) => change === null) && container.members.every(({ key }) => patch.changes.has(key))
}
