import { join } from 'node:path'
import { UserError } from '../errors.ts'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { CatalogGroup } from '../settings/catalog-groups.ts'
import type { Project } from '../settings/project.ts'
import { groupBy } from '../text/collections.ts'
import { type Catalog, parseCatalog } from './catalog.ts'
import { type ExtractedFile, parseExtractedFile } from './extracted-file.ts'
import { type FoundLocale, findLocales } from './find-locales.ts'

export interface LocaleFile extends Omit<FoundLocale, 'path'> {
  catalog: Catalog
  /** It is also the source catalog, and so mirrors the code. */
  mirrored: boolean
}

/** A file that records the messages of `owners`, the projects that name it. */
export interface RecordFile<Content> {
  realPath: string
  content: Content
  owners: Project[]
}

export interface StoredCatalogs {
  locales: LocaleFile[]
  /** Those that are not a locale's file. */
  sourceCatalogs: RecordFile<Catalog>[]
  extractedFiles: RecordFile<ExtractedFile>[]
  notes: string[]
}

type Parser<T> = (bytes: Buffer | undefined, path: string) => T

/** A leaf of the extracted file has these keys beside those of the locales. */
const RESERVED_NAME = /^(defaultMessage|description|meta|file|start|end|line|col|__.*__)$/

export const extractedFilePath = (project: Project): string | undefined =>
  project['extracted-file-name'] === 'none' ? undefined : join(project['lang-dir'], project['extracted-file-name'])

/** `hasBareIds`: some message has no default, so its text has to come from a file. */
export function readCatalogs(tree: FileTree, { shared, members }: CatalogGroup, hasBareIds: boolean): StoredCatalogs {
  const read = <T>(path: string, parse: Parser<T>) => parse(tree.read(path), displayPath(tree, path))

  function recordFiles<T>(pathOf: (project: Project) => string | undefined, parse: Parser<T>): RecordFile<T>[] {
    return [...groupBy(members, pathOf)].flatMap(([path, owners]) =>
      path === undefined ? [] : [{ realPath: tree.realPath(path), content: read(path, parse), owners }],
    )
  }

  const sourceCatalogs = recordFiles((project) => project['source-catalog'], parseCatalog)
  const extractedFiles = recordFiles(extractedFilePath, parseExtractedFile)
  const ours = [...sourceCatalogs, ...extractedFiles].map(({ realPath }) => realPath)
  const { locales: found, notes } = findLocales(tree, shared, {
    ours,
    needsTexts: hasBareIds && sourceCatalogs.length === 0,
  })
  const locales = found
    .filter(({ realPath }) => !extractedFiles.some((file) => file.realPath === realPath))
    .map(({ path, ...locale }): LocaleFile => {
      const mirror = sourceCatalogs.find((file) => file.realPath === locale.realPath)
      checkLocale(locale.name, displayPath(tree, path), mirror !== undefined && !locale.isSource)
      const catalog = mirror?.content ?? read(path, parseCatalog)
      return { ...locale, catalog, mirrored: mirror !== undefined, writable: locale.writable || mirror !== undefined }
    })
  return {
    locales,
    sourceCatalogs: sourceCatalogs.filter((file) => !locales.some((locale) => locale.realPath === file.realPath)),
    extractedFiles,
    notes,
  }
}

function checkLocale(name: string, file: string, mirrorsAnotherLanguage: boolean): void {
  if (RESERVED_NAME.test(name)) {
    throw new UserError(`A locale cannot be called "${name}": the extracted file uses that key.`, 'Rename it.', {
      file,
    })
  }
  if (mirrorsAnotherLanguage) {
    throw new UserError(
      `This is the source catalog, but "${name}" is not the source locale, so its translations would be overwritten.`,
      `Set source-locale to ${name} if that is the language of the default messages; else change source-catalog.`,
      { file },
    )
  }
}
