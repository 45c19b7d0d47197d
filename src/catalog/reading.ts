import { basename, dirname } from 'node:path'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { ParseContext } from '../formats/format.ts'
import { mayBeLanguageTag } from '../locales/names.ts'
import type { Catalog, CatalogFile } from '../model/catalog.ts'
import type { CodeMessage } from '../model/message.ts'
import type { Project } from '../settings/project.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { readCatalogFile } from './catalog.ts'
import type { ExtractedFile } from './extracted-file.ts'
import type { Part } from './file-pattern.ts'
import { hasWildcards, type LocaleFiles } from './locale-files.ts'
import { retiredFilePath } from './retired-file.ts'
import { isFileOfLocale, withSpreads } from './spreads.ts'

export interface MessagesInUse {
  /** The ids that the code and the libraries have. */
  ids: ReadonlySet<string>
  code: ReadonlyMap<string, CodeMessage>
}

/** What each step of reading a group's catalogs needs. */
export interface Reading extends MessagesInUse {
  tree: FileTree
  group: ProjectGroup
  extractedFiles: readonly ExtractedFile[]
  files: LocaleFiles
  sourceName: string
  /** As in `ParseContext`. */
  formerIds: ReadonlySet<string>
}

export type ReadFile = (locale: string, part: Part) => Promise<CatalogFile>

/** Reads no file twice, and none of `known` at all. */
export function fileReader(reading: Reading, ids: ReadonlySet<string>, known: readonly CatalogFile[] = []): ReadFile {
  const { tree, files } = reading
  const cache = new Map(known.map((file) => [file.path, file]))
  return async (locale, part) => {
    const { namespace } = part
    const path = files.pattern.pathOf(locale, part)
    if (files.sectioned) return files.sectioned.sectionOf(locale, { ids })
    const file =
      cache.get(displayPath(tree, path)) ??
      (await readCatalogFile(tree, { path, namespace }, contextFor(reading, locale, ids)))
    cache.set(file.path, file)
    return file
  }
}

/** A locale's only file, and those that it spreads. A pattern with wildcards has named all the files already. */
export async function spreadFiles(
  reading: Reading,
  locale: string,
  main: CatalogFile,
  ids: ReadonlySet<string>,
): Promise<Catalog['files']> {
  const { tree, files } = reading
  if (hasWildcards(files.pattern) || files.sectioned) return [main]
  const isOwn = isFileOfLocale(tree, files.pattern.folder, locale)
  return withSpreads(main, { tree, context: contextFor(reading, locale, ids), isOwn })
}

export function contextFor(reading: Reading, locale: string, ids: ReadonlySet<string>): ParseContext {
  const { group, sourceName, formerIds } = reading
  const isSource = locale === sourceName
  const idsAreFromCatalog = group.shared['messages-from'] === 'catalog'
  return { entryFormat: group.shared.format, ids, formerIds, idsAreFromCatalog, locale, isSource }
}

type OwnFiles = Pick<Reading, 'tree' | 'group' | 'extractedFiles'>

export const isExtractedOrRetired = (path: string, { tree, group, extractedFiles }: OwnFiles) =>
  path === retiredFilePath(group.shared) || extractedFiles.some(({ realPath }) => realPath === tree.realPath(path))

/** An extracted, retired or generated file, which a wildcard must not take for a catalog. */
export function isWrittenByUs(path: string, own: OwnFiles): boolean {
  const isGenerated = own.group.members.some(
    (project) => isCompiled(path, project) || path === project['types-file'] || path === project['locales-file'],
  )
  return isGenerated || isExtractedOrRetired(path, own)
}

function isCompiled(path: string, project: Project): boolean {
  if (dirname(path) !== project['compile-dir']) return false
  const name = basename(path, '.json')
  return mayBeLanguageTag(name) || [project['source-locale'], ...(project.locales ?? [])].includes(name)
}
