import type { FileTree } from '../files/file-tree.ts'
import { withoutSharing } from '../files/share-work.ts'
import { UserError } from '../model/errors.ts'
import { type Merged, merge } from '../plan/merge.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { memoize } from '../text/collections.ts'
import { type GroupInput, readGroup } from './read-group.ts'
import type { SyncRequest } from './request.ts'

/** One tree's code and catalogs, merged. */
export interface Snapshot {
  input: GroupInput
  merged: Merged
}

export type SnapshotReader = (tree: FileTree) => Promise<Snapshot | UserError>

/** Reads each tree at most once. Another commit may be in any state, so a fault is returned, not thrown. */
export function snapshotsOf(
  {
    tree: own,
    versionsToMerge,
    findHistory,
    mayBeMerging,
    findIgnored,
    share = withoutSharing,
    onProgress,
  }: SyncRequest,
  group: ProjectGroup,
  libraryTree: FileTree,
): SnapshotReader {
  return memoize(async (tree: FileTree): Promise<Snapshot | UserError> => {
    try {
      const reading = tree === own ? { libraryTree, versionsToMerge, findHistory, mayBeMerging } : { libraryTree: tree }
      const input = await readGroup(group, { ...reading, tree, findIgnored, share, onProgress })
      return { input, merged: merge(input) }
    } catch (error) {
      if (error instanceof UserError) return error
      throw error
    }
  })
}

export const ifReadable = (snapshot: Snapshot | UserError | undefined): Snapshot | undefined =>
  snapshot instanceof UserError ? undefined : snapshot
