import { extname } from 'node:path'
import type { ConflictedFile } from '../catalog/conflicted-file.ts'
import { CATALOG_EXTENSIONS } from '../formats/table.ts'
import type { SyncRequest } from './request.ts'

/**
 * By real path, the conflicts for which git writes no markers, because it takes the file for binary. It leaves our side
 * there, which looks like a sound file and lacks all the translations of the other side.
 */
export async function readUnmarkedConflicts({
  tree,
  findHistory,
  mayBeMerging,
}: Pick<SyncRequest, 'tree' | 'findHistory' | 'mayBeMerging'>): Promise<Map<string, ConflictedFile>> {
  const conflicts = new Map<string, ConflictedFile>()
  const history = mayBeMerging ? await findHistory?.() : undefined
  if (!history) return conflicts
  for (const { path, isNeverMerged } of await history.unmergedFiles()) {
    if (!CATALOG_EXTENSIONS.includes(extname(path).toLowerCase())) continue
    const bytes = tree.read(path)
    // A file that git could have marked has been settled by a person, and so has one that is no longer our side.
    if (!bytes || !(isNeverMerged || bytes.includes(0))) continue
    const { ancestor, ours, theirs } = await history.stagesOf(path)
    if (theirs && ours?.equals(bytes)) conflicts.set(path, { ancestor, ours, theirs, line: undefined })
  }
  return conflicts
}
