import { join } from 'node:path'
import { type FileTree, readStoredFile } from '../files/file-tree.ts'
import type { Catalog } from '../model/catalog.ts'
import type { Project } from '../settings/project.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { groupBy } from '../text/collections.ts'
import { type ExtractedFile, parseExtractedFile } from './extracted-file.ts'
import { readCatalogs, type StoredLocale } from './read-catalogs.ts'
import type { MessagesInUse } from './reading.ts'
import { parseRetiredFile, type RetiredFile, retiredFilePath } from './retired-file.ts'

/** What the repository holds for one group of projects. `owners` are the projects whose settings name a file. */
export interface StoredFiles {
  locales: StoredLocale[]
  /** Those that are not a locale's catalog. */
  sourceCatalogs: { catalog: Catalog; owners: Project[] }[]
  extractedFiles: { file: ExtractedFile; owners: Project[] }[]
  retiredFile: RetiredFile | undefined
  notes: string[]
}

export interface ReadOptions extends MessagesInUse {
  /** As in SyncRequest. */
  versionsToMerge?: ReadonlyMap<string, readonly Buffer[]>
}

export const extractedFilePath = (project: Project): string | undefined =>
  project['extracted-file-name'] === 'none' ? undefined : join(project['lang-dir'], project['extracted-file-name'])

export async function readStoredFiles(tree: FileTree, group: ProjectGroup, options: ReadOptions): Promise<StoredFiles> {
  const extractedFiles: StoredFiles['extractedFiles'] = []
  for (const [path, owners] of groupBy(group.members, extractedFilePath)) {
    if (path === undefined) continue
    const stored = readStoredFile(tree, path)
    extractedFiles.push({ file: parseExtractedFile(stored, options.versionsToMerge?.get(stored.realPath)), owners })
  }
  const catalogs = await readCatalogs(
    tree,
    group,
    extractedFiles.map(({ file }) => file),
    options,
  )
  const retiredPath = retiredFilePath(group.shared)
  const retired = retiredPath === undefined ? undefined : readStoredFile(tree, retiredPath)
  const retiredFile = retired && parseRetiredFile(retired, options.versionsToMerge?.get(retired.realPath))
  return { ...catalogs, extractedFiles, retiredFile }
}

/** Every source catalog, also one that is a locale's. */
export function allSourceCatalogs({ locales, sourceCatalogs }: StoredFiles): Catalog[] {
  return [...locales.filter(({ isSourceCatalog }) => isSourceCatalog), ...sourceCatalogs].map(({ catalog }) => catalog)
}

export function allCatalogs({ locales, sourceCatalogs }: StoredFiles): Catalog[] {
  return [...locales, ...sourceCatalogs].map(({ catalog }) => catalog)
}
