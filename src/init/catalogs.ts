import { join } from 'node:path'
import { catalogOf, readCatalogFile } from '../catalog/catalog.ts'
import { isFileOfLocale, withSpreads } from '../catalog/spreads.ts'
import type { Catalog } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { Texts } from '../model/message.ts'
import type { Repository } from './repository.ts'

/** What init knows of a catalog: enough to compare it with the code. */
export interface FoundCatalog {
  /** A file, or a glob for several. */
  path: string
  /** The files that hold its texts, those that a module spreads included. */
  files: string[]
  texts: Texts
  /** Its entries have room for a description, as those of files that translators edit often have. */
  hasFields: boolean
}

/** A file that cannot be read gives its error, since that may be why a project cannot be set up. */
export function catalogAt({ tree }: Repository, path: string, locale?: string): Promise<FoundCatalog | UserError> {
  return orError(async () => {
    const context = { locale }
    const file = await readCatalogFile(tree, { path: join(tree.root, path) }, context)
    const isOwn = locale === undefined ? () => true : isFileOfLocale(tree, tree.root, locale)
    return describeCatalog(path, await withSpreads(file, { tree, context, isOwn }))
  })
}

export function describeCatalog(path: string, files: Catalog['files']): FoundCatalog {
  const { texts } = catalogOf(files)
  const hasFields = texts.size > 0 && !files[0].isLoadableAsIs()
  return { path, files: files.map((file) => file.path), texts, hasFields }
}

export async function orError<T>(read: () => Promise<T>): Promise<T | UserError> {
  try {
    return await read()
  } catch (error) {
    if (error instanceof UserError) return error
    throw error
  }
}

/** The readable catalogs among these paths. */
export async function catalogsAt(repository: Repository, paths: readonly string[]): Promise<FoundCatalog[]> {
  const catalogs: FoundCatalog[] = []
  for (const path of paths.filter((one) => repository.files.has(one))) {
    const catalog = await catalogAt(repository, path)
    if (!(catalog instanceof UserError)) catalogs.push(catalog)
  }
  return catalogs
}

/** Several catalogs as one, which the glob `path` stands for. */
export function joinCatalogs(path: string, parts: readonly FoundCatalog[]): FoundCatalog {
  return {
    path,
    files: parts.flatMap(({ files }) => files),
    texts: new Map(parts.flatMap(({ texts }) => [...texts])),
    hasFields: parts.some(({ hasFields }) => hasFields),
  }
}
