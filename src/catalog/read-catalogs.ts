import type { FileTree } from '../files/file-tree.ts'
import type { Catalog, CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { groupBy } from '../text/collections.ts'
import type { ExtractedFile } from './extracted-file.ts'
import { type Part, partKey } from './file-pattern.ts'
import { type FoundLocale, findLocales, sourceLocaleName } from './find-locales.ts'
import { catalogMaker } from './follow-source.ts'
import { localeNames } from './is-locale.ts'
import { findLocaleFiles, hasWildcards } from './locale-files.ts'
import { allParts, hasCounterparts } from './parts.ts'
import { isSeparateSource, readSource, refuseEmptySource, type Source } from './read-source.ts'
import { fileReader, isWrittenByUs, type MessagesInUse, spreadFiles } from './reading.ts'
import { isReservedKey } from './record-layout.ts'
import { catalogOfSpreads } from './spreads.ts'

export interface StoredLocale extends FoundLocale {
  catalog: Catalog
  /** Its catalog is also the source catalog. */
  isSourceCatalog: boolean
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
  const sourceName = sourceLocaleName(group.shared, files)
  const recorded = extractedFiles.map(({ records }) => records)
  const ofSourceFiles = {
    ...inUse,
    tree,
    group,
    extractedFiles,
    files,
    sourceName,
    formerIds: idsBeyond(inUse.ids, recorded),
  }
  const source = await readSource(ofSourceFiles)
  const sourceTexts = [...source.localeFiles, ...source.separate.map(({ catalog }) => catalog)].map(
    ({ texts }) => texts,
  )
  const reading = { ...ofSourceFiles, formerIds: idsBeyond(source.ids, [...recorded, ...sourceTexts]) }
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
  if (hasWildcards(files.pattern)) refuseSharedFiles([...filesOf.values()].flat())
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

/** The ids that these lists have beside those in use. */
function idsBeyond(inUse: ReadonlySet<string>, lists: readonly ReadonlyMap<string, unknown>[]): Set<string> {
  return new Set(lists.flatMap((list) => [...list.keys()].filter((id) => !inUse.has(id))))
}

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

/** Two catalogs would each edit a shared file in their own way. */
function refuseSharedFiles(files: readonly CatalogFile[]): void {
  for (const [first, second] of groupBy(files, ({ realPath }) => realPath).values()) {
    if (!second) continue
    throw new UserError(
      `This is the same file as ${first.path}, through a link, but their locales do not share all of their files.`,
      "Replace the link with a copy, or link the whole of the locale's folder.",
      { file: second.path },
    )
  }
}
