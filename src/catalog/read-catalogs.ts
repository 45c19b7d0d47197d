import { dirname } from 'node:path'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { ParseContext } from '../formats/format.ts'
import { isLanguageTag } from '../locales/names.ts'
import type { Catalog, CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { CodeMessage } from '../model/message.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { matchesAny } from '../text/wildcard.ts'
import { readCatalogFile } from './catalog.ts'
import type { ExtractedFile } from './extracted-file.ts'
import { NO_PART, type Part, partKey } from './file-pattern.ts'
import { type FoundLocale, findLocales, sourceLocaleName } from './find-locales.ts'
import { catalogMaker } from './follow-source.ts'
import { isLocale, type KnownMessages } from './is-locale.ts'
import { findLocaleFiles, hasWildcards, type LocaleFiles } from './locale-files.ts'
import { allParts, hasCounterparts } from './parts.ts'
import { readSeparateSources, refuseEmptySource, type SeparateSource } from './read-source.ts'
import { isReservedKey } from './record-layout.ts'
import { retiredFilePath } from './retired-file.ts'
import { catalogOfSpreads, isFileOfLocale, withSpreads } from './spreads.ts'

export interface StoredLocale extends FoundLocale {
  catalog: Catalog
  /** Its catalog is also the source catalog. */
  isSourceCatalog: boolean
}

export interface MessagesInUse {
  /** The ids that the code and the libraries have. */
  ids: ReadonlySet<string>
  code: ReadonlyMap<string, CodeMessage>
}

/** What each step of the reading needs. */
interface Reading extends MessagesInUse {
  tree: FileTree
  group: ProjectGroup
  extractedFiles: readonly ExtractedFile[]
  files: LocaleFiles
  sourceName: string
}

/** The source texts, which are read first since they say which ids the translations should have. */
interface Source {
  separate: SeparateSource[]
  isSourceLocaleUsed: boolean
  /** Whether the source locale counts even if `locales` leaves it out. */
  isLocaleNeeded: boolean
  /** The files that the source locale has, if it counts. */
  localeFiles: CatalogFile[]
  /** The ids of the messages in use, with those that the source catalog adds. */
  ids: ReadonlySet<string>
  textOf(id: string): string | undefined
}

/** Finds and reads the catalogs of one group: that of each locale, and the source catalogs. */
export async function readCatalogs(
  tree: FileTree,
  group: ProjectGroup,
  extractedFiles: readonly ExtractedFile[],
  inUse: MessagesInUse,
) {
  const files = await findLocaleFiles(tree, group.shared, (path) =>
    isWrittenByUs(path, { tree, group, extractedFiles }),
  )
  const reading = { ...inUse, tree, group, extractedFiles, files, sourceName: sourceLocaleName(group.shared, files) }
  const source = await readSource(reading)
  const read = fileReader(reading, source.ids, source.localeFiles)

  // 1. Which names are locales, and which files each may have.
  const listed = await localeNames(reading, source, read)
  const present = [...listed, ...(source.isLocaleNeeded ? [reading.sourceName] : [])].flatMap(
    (name) => files.partsByName.get(name) ?? [],
  )
  const model = source.separate.find(({ places }) => hasCounterparts(places, present, files.pattern))
  const ofSource = model?.places.flatMap(({ part }) => part ?? []) ?? []
  const parts = allParts(tree, files.pattern, { present, ofSource, ids: source.ids })
  const { locales: found, notes } = findLocales(tree, group.shared, {
    files,
    parts,
    listed,
    needsSource: source.isLocaleNeeded,
    isOurs: (path) => isWrittenByUs(path, reading) || isSeparateSource(tree.realPath(path), source),
  })

  // 2. The files of each locale.
  const filesOf = new Map<FoundLocale, Catalog['files']>()
  for (const locale of found) {
    const [first, ...others] = parts
    const main = await read(locale.name, first)
    const own: [CatalogFile, ...CatalogFile[]] = [...(await spreadFiles(reading, locale.name, main, source.ids))]
    for (const part of others) own.push(await read(locale.name, part))
    refuseUnusableLocale(locale.name, own, source)
    filesOf.set(locale, own)
  }
  const sourceLocaleFiles = [...filesOf].find(([{ isSource }]) => isSource)?.[1]
  if (group.shared['messages-from'] === 'catalog') {
    for (const { catalog } of source.separate) refuseEmptySource(catalog.files)
    if (source.isSourceLocaleUsed && sourceLocaleFiles) refuseEmptySource(sourceLocaleFiles)
  }

  // 3. Those files as one catalog for each locale, laid out as the source is.
  const fileInModel = (part: Part) => model?.catalog.files[ofSource.findIndex((one) => partKey(one) === partKey(part))]
  const { leading, following } = catalogMaker({
    parts,
    filesByLocale: [...filesOf.values()],
    sourceFiles: model ? parts.map(fileInModel) : (sourceLocaleFiles ?? []),
    ids: source.ids,
    code: inUse.code,
    sourceTextOf: source.textOf,
  })
  const known = { code: inUse.code, sourceTextOf: source.textOf }
  const lead = (own: Catalog['files']) =>
    own.length > parts.length
      ? catalogOfSpreads({ name: reading.sourceName, files: own }, undefined, known)
      : leading(own)
  const leader = model?.catalog ?? (sourceLocaleFiles && lead(sourceLocaleFiles))
  const locales = [...filesOf].map(([locale, own]): StoredLocale => {
    const isSourceCatalog = locale.isSource && source.isSourceLocaleUsed
    const follow = () =>
      own.length > parts.length
        ? catalogOfSpreads(
            { name: locale.name, files: own },
            leader && { name: reading.sourceName, catalog: leader },
            known,
          )
        : following(own, leader)
    const catalog = leader?.files === own ? leader : follow()
    return { ...locale, catalog, isSourceCatalog, writable: locale.writable || isSourceCatalog }
  })
  return { locales, sourceCatalogs: source.separate, notes }
}

async function readSource(reading: Reading): Promise<Source> {
  const { tree, group, files, sourceName, code } = reading
  const project = group.shared
  const present = files.partsByName.get(sourceName) ?? []
  const { separate, isSourceLocaleUsed } = await readSeparateSources(tree, group.members, {
    context: contextFor(reading, sourceName, reading.ids),
    code,
    sourceLocalePaths: (hasWildcards(files.pattern) ? present : [NO_PART]).map((part) =>
      files.pattern.pathOf(sourceName, part),
    ),
    isOurs: (path) => isWrittenByUs(path, reading),
  })

  // A message without a default message has its only text in the source locale.
  const hasBareIds = [...code.values()].some(({ defaultMessage }) => !defaultMessage)
  const isLocaleNeeded = isSourceLocaleUsed || (hasBareIds && separate.length === 0 && present.length > 0)
  const isListed = project.locales?.includes(sourceName) ?? true
  const read = fileReader(reading, reading.ids)
  const localeFiles: CatalogFile[] = []
  for (const part of isLocaleNeeded || isListed ? present : []) {
    if (!isExtractedOrRetired(files.pattern.pathOf(sourceName, part), reading))
      localeFiles.push(await read(sourceName, part))
  }
  const [main] = localeFiles
  const withSpread =
    main && localeFiles.length === 1 ? await spreadFiles(reading, sourceName, main, reading.ids) : localeFiles

  const separateFiles = separate.flatMap(({ catalog }) => catalog.files)
  const all = [...withSpread, ...separateFiles]
  const textOf = (id: string) =>
    all.findLast(({ texts }) => texts.get(id))?.texts.get(id) ?? code.get(id)?.defaultMessage
  const source = { separate, isSourceLocaleUsed, isLocaleNeeded, localeFiles, textOf }
  if (project['messages-from'] === 'code') return { ...source, ids: reading.ids }
  const added = (isSourceLocaleUsed ? all : separateFiles).flatMap(({ texts }) => [...texts.keys()])
  return { ...source, ids: new Set([...reading.ids, ...added]) }
}

type ReadFile = (locale: string, part: Part) => Promise<CatalogFile>

/** Reads no file twice, and none of `known` at all. */
function fileReader(reading: Reading, ids: ReadonlySet<string>, known: readonly CatalogFile[] = []): ReadFile {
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
async function spreadFiles(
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

function contextFor({ group, sourceName }: Reading, locale: string, ids: ReadonlySet<string>): ParseContext {
  return { entryFormat: group.shared.format, ids, locale, isSource: locale === sourceName }
}

/** The names that `locales` gives, or else those of the files that hold a locale. */
async function localeNames(reading: Reading, source: Source, read: ReadFile): Promise<string[]> {
  const { tree, group, files, sourceName, extractedFiles } = reading
  const isUsable = (name: string) =>
    hasWildcards(files.pattern) || !isExtractedOrRetired(files.pattern.pathOf(name, NO_PART), reading)
  if (group.shared.locales) return group.shared.locales.filter(isUsable)

  const known: KnownMessages = {
    inUse: source.ids,
    has: (id) =>
      source.ids.has(id) ||
      source.textOf(id) !== undefined ||
      matchesAny(group.shared.keep, id) ||
      extractedFiles.some(({ records }) => records.has(id)),
    sourceTextOf: source.textOf,
    wasLocale: (name) =>
      extractedFiles.some(({ records }) => [...records.values()].some(([record]) => record?.entries.get(name))),
  }
  const names: string[] = []
  for (const [name, parts] of files.partsByName) {
    const paths = parts.map((part) => files.pattern.pathOf(name, part))
    const isSourceCatalog = paths.some((path) => isSeparateSource(tree.realPath(path), source))
    if (!isUsable(name) || (isSourceCatalog && !isLanguageTag(name))) continue
    const readAll = () => Promise.all(parts.map((part) => read(name, part)))
    if (name === sourceName || (await isLocale(tree, { name, paths, read: readAll }, known))) names.push(name)
  }
  return names
}

type OwnFiles = Pick<Reading, 'tree' | 'group' | 'extractedFiles'>

const isExtractedOrRetired = (path: string, { tree, group, extractedFiles }: OwnFiles) =>
  path === retiredFilePath(group.shared) || extractedFiles.some(({ realPath }) => realPath === tree.realPath(path))

/** An extracted, retired or generated file, which a wildcard must not take for a catalog. */
function isWrittenByUs(path: string, own: OwnFiles): boolean {
  const isGenerated = own.group.members.some(
    (project) =>
      dirname(path) === project['compile-dir'] || path === project['types-file'] || path === project['locales-file'],
  )
  return isGenerated || isExtractedOrRetired(path, own)
}

const isSeparateSource = (realPath: string, { separate }: Source) =>
  separate.some(({ catalog }) => catalog.files.some((file) => file.realPath === realPath))

function refuseUnusableLocale(name: string, files: Catalog['files'], source: Source): void {
  if (isReservedKey(name)) {
    const cause = `A locale cannot be called "${name}": the extracted file uses that key.`
    throw new UserError(cause, 'Rename it.', { file: files[0].path })
  }
  const file = files.find(({ realPath }) => isSeparateSource(realPath, source))
  if (file) {
    throw new UserError(
      `This is the source catalog, but "${name}" is not the source locale, so its translations would be overwritten.`,
      `Set source-locale to ${name} if that is the language of the default messages; else change source-catalog.`,
      { file: file.path },
    )
  }
}
