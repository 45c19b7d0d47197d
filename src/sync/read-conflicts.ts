import {
  type Conflict,
  type ConflictedFile,
  parseConflict,
  readMarkers,
  unreadableConflict,
  versionOf,
} from '../catalog/conflicted-file.ts'
import { allCatalogs, extractedFilePath, type StoredFiles } from '../catalog/read-stored.ts'
import { retiredFilePath } from '../catalog/retired-file.ts'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { overlayTree } from '../files/overlay-tree.ts'
import type { CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { MergeHistory, Stages } from '../model/merge-history.ts'
import type { CodeMessage } from '../model/message.ts'
import { resolveConflicts } from '../plan/branches/resolve-conflicts.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import type { SyncRequest } from './request.ts'

export interface ResolvedFiles {
  /** As they are once their conflicts are resolved. */
  stored: StoredFiles
  /** By real path, what each catalog file with a conflict really holds. */
  conflicted: ReadonlyMap<string, Buffer>
}

interface ConflictReading extends Pick<SyncRequest, 'tree' | 'findHistory'> {
  group: ProjectGroup
  code: ReadonlyMap<string, CodeMessage>
  /** By real path, the conflicts that have no markers. */
  unmarked: ReadonlyMap<string, ConflictedFile>
}

/** Reads the stored files with `read`, as if the merge conflicts in the catalogs had been resolved. */
export async function readResolved(
  read: (tree: FileTree) => Promise<StoredFiles>,
  { tree, group, code, unmarked, findHistory }: ConflictReading,
): Promise<ResolvedFiles> {
  const inConflict = new Map<string, ConflictedFile>()
  const stages = new Map<string, Stages>()
  const ownFiles = [...group.members.map(extractedFilePath), retiredFilePath(group.shared)]

  // Read-only files cannot be resolved here, and without markers they can still be checked.
  const takesUnmarked = unmarked.size > 0 && group.shared.translations !== 'read-only'
  const unmarkedAt = (path: string) => (takesUnmarked ? unmarked.get(tree.realPath(path)) : undefined)

  // A file with markers cannot be parsed, so our side stands in for it. Our own files read their markers themselves.
  const withOurSides: FileTree = {
    ...tree,
    read(path) {
      const bytes = tree.read(path)
      const sides = ownFiles.includes(path) ? undefined : (readMarkers(bytes) ?? unmarkedAt(path))
      if (!sides) return bytes
      inConflict.set(tree.realPath(path), sides)
      return stages.get(tree.realPath(path))?.ours ?? sides.ours
    },
  }

  async function fetchStages(): Promise<void> {
    const history = await findHistory?.()
    if (!history) return
    for (const path of inConflict.keys()) {
      // A conflict without markers was read from its stages in the first place.
      if (!stages.has(path)) stages.set(path, unmarked.get(path) ?? (await history.stagesOf(path)))
    }
  }

  async function readOurSides(): Promise<StoredFiles> {
    try {
      return await read(withOurSides)
    } catch (error) {
      const file = error instanceof UserError ? error.where.file : undefined
      const [path, sides] = [...inConflict].find(([realPath]) => displayPath(tree, realPath) === file) ?? []
      if (!file || !path || !sides) throw error
      // Git's own version of our side may parse where that between the markers does not.
      const wasTried = stages.has(path)
      await fetchStages()
      if (wasTried || !stages.has(path)) throw unreadableConflict(file, sides)
      return readOurSides()
    }
  }

  const stored = await readOurSides()
  if (inConflict.size === 0) return { stored, conflicted: new Map() }

  await fetchStages()
  const conflicts = new Map<string, Conflict>()
  for (const file of allCatalogs(stored).flatMap(({ files }) => files)) {
    const sides = inConflict.get(file.realPath)
    if (!sides || conflicts.has(file.realPath)) continue
    conflicts.set(file.realPath, parseConflict(file.section?.whole ?? file, sides, stages.get(file.realPath)))
  }
  const split = allCatalogs(stored).filter(
    ({ files }) => files.length > 1 && files.some(({ realPath }) => conflicts.has(realPath)),
  )
  const newIds = await readNewIds(
    split.flatMap(({ files }) => files),
    await findHistory?.(),
  )
  const resolved = resolveConflicts({ project: group.shared, code, stored, conflicts, newIds })
  // A file with no markers is among them if a translation has followed its message there.
  const touched = [...new Set([...inConflict.keys(), ...resolved.keys()])]
  const conflicted = new Map(touched.map((path) => [path, tree.read(path) as Buffer]))
  return { stored: await read(overlayTree(tree, resolved)), conflicted }
}

/** For each file, the ids that only one of the commits being merged has in it. */
async function readNewIds(files: readonly CatalogFile[], history: MergeHistory | undefined) {
  const newIds = new Map<CatalogFile, Set<string>>()
  if (!history || files.length === 0) return newIds
  const paths = files.map(({ realPath }) => realPath)
  const commits = await history.commitsBeingMerged()
  const contents = await Promise.all(commits.map((commit) => history.filesAt(commit, paths)))
  for (const [index, file] of files.entries()) {
    const [ours, theirs] = contents.map((ofCommit) => versionOf(file, ofCommit[index])?.texts)
    if (!ours || !theirs) continue
    newIds.set(file, new Set([...ours.keys(), ...theirs.keys()].filter((id) => ours.has(id) !== theirs.has(id))))
  }
  return newIds
}
