import { join } from 'node:path'
import type { FileTree } from '../files/file-tree.ts'
import { displayPath, readStoredFile } from '../files/file-tree.ts'
import type { ParseContext } from '../formats/format.ts'
import type { Catalog } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { groupBy } from '../text/collections.ts'
import { readCatalog } from './catalog.ts'
import type { ExtractedFile } from './extracted-file.ts'
import { parseExtractedFile } from './extracted-file.ts'
import type { FoundLocale } from './find-locales.ts'
import { findLocales, localePath } from './find-locales.ts'
import { isReservedKey } from './record-layout.ts'

export interface StoredLocale extends Omit<FoundLocale, 'path' | 'realPath'> {
  catalog: Catalog
  /** Its catalog is also the source catalog. */
  isSourceCatalog: boolean
}

/** What the repository holds for one group of projects. `owners` are the projects whose settings name a file. */
export interface StoredFiles {
  locales: StoredLocale[]
  /** Those that are not a locale's catalog. */
  sourceCatalogs: { catalog: Catalog; owners: Project[] }[]
  extractedFiles: { file: ExtractedFile; owners: Project[] }[]
  notes: string[]
}

export interface ReadOptions {
  /** The ids of the messages in use. */
  ids: ReadonlySet<string>
  /** Some message has no default message, so its text has to come from a file. */
  hasBareIds: boolean
  /** As in SyncRequest. */
  versionsToMerge?: ReadonlyMap<string, readonly Buffer[]>
}

export const extractedFilePath = (project: Project): string | undefined =>
  project['extracted-file-name'] === 'none' ? undefined : join(project['lang-dir'], project['extracted-file-name'])

export async function readStoredFiles(tree: FileTree, group: ProjectGroup, options: ReadOptions): Promise<StoredFiles> {
  const { shared, members } = group
  let context: ParseContext = { entryFormat: shared.format, ids: options.ids }

  const sourceCatalogs: StoredFiles['sourceCatalogs'] = []
  for (const [path, owners] of groupBy(members, (project) => project['source-catalog'])) {
    if (path !== undefined) sourceCatalogs.push({ catalog: await readCatalog(tree, path, context), owners })
  }
  const extractedFiles: StoredFiles['extractedFiles'] = []
  for (const [path, owners] of groupBy(members, extractedFilePath)) {
    if (path === undefined) continue
    const stored = readStoredFile(tree, path)
    extractedFiles.push({ file: parseExtractedFile(stored, options.versionsToMerge?.get(stored.realPath)), owners })
  }

  const extractedPaths = extractedFiles.map(({ file }) => file.realPath)
  const sourcePaths = sourceCatalogs.flatMap(({ catalog }) => catalog.files.map(({ realPath }) => realPath))
  const fromCatalog = shared['messages-from'] === 'catalog'
  const ownersOfSourceLocale = fromCatalog ? members.filter((project) => project['source-catalog'] === undefined) : []
  const found = findLocales(tree, shared, {
    ours: [...sourcePaths, ...extractedPaths],
    needsTexts: ownersOfSourceLocale.length > 0 || (options.hasBareIds && sourceCatalogs.length === 0),
  })
  if (ownersOfSourceLocale.length > 0) {
    const path = found.locales.find(({ isSource }) => isSource)?.path ?? localePath(shared, shared['source-locale'])
    sourceCatalogs.push({ catalog: await readCatalog(tree, path, context), owners: ownersOfSourceLocale })
  }
  if (fromCatalog) {
    for (const { catalog } of sourceCatalogs) refuseEmptySource(catalog)
    const sourceIds = sourceCatalogs.flatMap(({ catalog }) => [...catalog.texts.keys()])
    context = { ...context, ids: new Set([...options.ids, ...sourceIds]) }
  }

  const locales: StoredLocale[] = []
  for (const { path, realPath, ...locale } of found.locales) {
    if (extractedPaths.includes(realPath)) continue
    const source = sourceCatalogs.find(({ catalog }) => catalog.files[0].realPath === realPath)
    const isSourceCatalog = source !== undefined
    refuseUnusableLocale({ ...locale, isSourceCatalog }, displayPath(tree, path))
    const catalog = source?.catalog ?? (await readCatalog(tree, path, context))
    locales.push({ ...locale, catalog, isSourceCatalog, writable: locale.writable || isSourceCatalog })
  }
  return {
    locales,
    sourceCatalogs: sourceCatalogs.filter(({ catalog }) => !locales.some((locale) => locale.catalog === catalog)),
    extractedFiles,
    notes: found.notes,
  }
}

/** Every source catalog, also one that is a locale's. */
export function allSourceCatalogs({ locales, sourceCatalogs }: StoredFiles): Catalog[] {
  return [...locales.filter(({ isSourceCatalog }) => isSourceCatalog), ...sourceCatalogs].map(({ catalog }) => catalog)
}

export function allCatalogs({ locales, sourceCatalogs }: StoredFiles): Catalog[] {
  return [...locales, ...sourceCatalogs].map(({ catalog }) => catalog)
}

/** Under `messages-from: catalog`, an empty source catalog would mean that every translation has to go. */
function refuseEmptySource({ texts, files: [file] }: Catalog): void {
  if (texts.size > 0) return
  throw new UserError(
    `messages-from is catalog, but the source catalog ${file.bytes ? 'has no messages' : 'does not exist'}.`,
    'Restore it if it was lost. If the source texts are elsewhere, set source-locale or source-catalog.',
    { file: file.path, line: file.bytes && 1 },
  )
}

function refuseUnusableLocale({ name, isSource, isSourceCatalog }: Omit<StoredLocale, 'catalog'>, file: string): void {
  if (isReservedKey(name)) {
    const cause = `A locale cannot be called "${name}": the extracted file uses that key.`
    throw new UserError(cause, 'Rename it.', { file })
  }
  if (isSourceCatalog && !isSource) {
    throw new UserError(
      `This is the source catalog, but "${name}" is not the source locale, so its translations would be overwritten.`,
      `Set source-locale to ${name} if that is the language of the default messages; else change source-catalog.`,
      { file },
    )
  }
}
