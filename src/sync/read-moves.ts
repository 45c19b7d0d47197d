import type { FileTree } from '../files/file-tree.ts'
import type { Merged } from '../plan/merge.ts'
import { findMoves } from '../plan/retirement/moves.ts'
import type { Moves } from '../plan/retirement/retire.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { ifReadable, type SnapshotReader } from './snapshot.ts'

/** The translations that move between the groups of one config. Every group has to be read before any is planned. */
export async function readMoves(
  readers: ReadonlyMap<ProjectGroup, SnapshotReader>,
  tree: FileTree,
): Promise<Map<ProjectGroup, Moves | undefined>> {
  const merges = new Map<ProjectGroup, Merged>()
  for (const [group, snapshotOf] of readers.size > 1 ? readers : []) {
    const snapshot = ifReadable(await snapshotOf(tree))
    if (snapshot) merges.set(group, snapshot.merged)
  }
  const moves = findMoves([...merges.values()])
  return new Map([...merges].map(([group, merged]) => [group, moves.get(merged)]))
}
