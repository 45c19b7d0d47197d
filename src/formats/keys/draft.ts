import { groupBy } from '../../text/collections.ts'
import type { Group, GroupPatch, Member } from './tree.ts'

/** A group, and the changes planned for it so far. */
export interface Draft {
  group: Group
  patch: GroupPatch
}

const known = new WeakMap<Group, Map<string, [Member, ...Member[]]>>()

export function membersByKey(group: Group): Map<string, [Member, ...Member[]]> {
  const members = known.get(group) ?? groupBy(group.members, ({ key }) => key)
  known.set(group, members)
  return members
}

export function isEmptied({ group, patch }: Draft): boolean {
  const changes = [...patch.changes.values()]
  return changes.every((change) => change === null) && group.members.every(({ key }) => patch.changes.has(key))
}
