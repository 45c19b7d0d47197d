import { join } from 'node:path'
import { UserError } from '../errors.ts'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { CatalogGroup } from '../settings/catalog-groups.ts'
import type { Project } from '../settings/project.ts'
import { groupBy } from '../text/collections.ts'
import { count, listOf } from '../text/words.ts'
import { type Catalog, parseCatalog } from './catalog.ts'
import { type ExtractedFile, parseExtractedFile } from './extracted-file.ts'
import { findLocales } from './find-locales.ts'
import { sameLanguageTag } from './locale-names.ts'

export interface LocaleFile {
  name: string
  realPath: string
  catalog: Catalog
  isSource: boolean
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

/** A leaf of the extracted file has these keys beside those of the locales. */
const RESERVED_NAME = /^(defaultMessage|description|meta|file|start|end|line|col|__.*__)$/

export const extractedFilePath = (project: Project): string | undefined =>
  project['extracted-file-name'] === 'none' ? undefined : join(project['lang-dir'], project['extracted-file-name'])

export function readCatalogs(tree: FileTree, { shared, members }: CatalogGroup): StoredCatalogs {
  const read = <T>(path: string, parse: (bytes: Buffer | undefined, path: string) => T) =>
    parse(tree.read(path), displayPath(tree, path))

  function recordFiles<T>(pathOf: (project: Project) => string | undefined, parse: Parameters<typeof read<T>>[1]) {
    return [...groupBy(members, pathOf)].flatMap(([path, owners]) =>
      path === undefined ? [] : [{ realPath: tree.realPath(path), content: read(path, parse), owners }],
    )
  }

  const sourceCatalogs = recordFiles((project) => project['source-catalog'], parseCatalog)
  const extractedFiles = recordFiles(extractedFilePath, parseExtractedFile)
  const found = findLocales(tree, shared)
  const names = found.locales.map(({ name }) => name)
  const wanted = shared['source-locale']
  const source = names.includes(wanted) ? wanted : names.find((name) => sameLanguageTag(name, wanted))
  const notes: string[] = []
  const locales: LocaleFile[] = []

  // A file before the links to it, so that the file is the one that counts.
  const isLink = (path: string) =>
    tree.realPath(path) !== join(tree.realPath(shared['lang-dir']), path.slice(shared['lang-dir'].length))
  for (const { name, path } of found.locales.toSorted(
    (left, right) => Number(isLink(left.path)) - Number(isLink(right.path)),
  )) {
    const realPath = tree.realPath(path)
    if (extractedFiles.some((file) => file.realPath === realPath)) continue
    const twin = locales.find((locale) => locale.realPath === realPath)
    if (twin) {
      notes.push(`${displayPath(tree, path)} is a link to ${twin.catalog.path}, and is counted as that file.`)
      continue
    }
    const mirror = sourceCatalogs.find((file) => file.realPath === realPath)
    checkLocale(name, displayPath(tree, path), mirror !== undefined && name !== source)
    const catalog = mirror?.content ?? read(path, parseCatalog)
    locales.push({ name, realPath, catalog, isSource: name === source, mirrored: mirror !== undefined })
  }
  locales.sort((left, right) => names.indexOf(left.name) - names.indexOf(right.name))

  const isOurs = (path: string) =>
    [...sourceCatalogs, ...extractedFiles].some((file) => file.realPath === tree.realPath(path))
  const others = found.others.filter((path) => !isOurs(path)).map((path) => displayPath(tree, path))
  if (others.length > 0) {
    const reason = shared.locales ? 'not listed in locales' : 'not named after a language'
    notes.push(`Left alone, as ${reason}: ${count(others.length, 'file')} (${listOf(others, 2)}).`)
  }
  if (locales.length === 0) notes.push(noLocales(tree, shared))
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

function noLocales(tree: FileTree, project: Project): string {
  const example = join(project['lang-dir'], project['locale-pattern'].replaceAll('{locale}', 'de'))
  return `No locale files were found. To add a language, create an empty file such as ${displayPath(tree, example)}, or set locales.`
}
