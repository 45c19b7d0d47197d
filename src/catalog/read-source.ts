import { displayPath } from '../files/file-tree.ts'
import type { Catalog, CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { groupBy } from '../text/collections.ts'
import { catalogOf, readCatalogFiles } from './catalog.ts'
import { NO_PART } from './file-pattern.ts'
import { hasWildcards } from './locale-files.ts'
import { newIdPlacer } from './place-new-ids.ts'
import { contextFor, fileReader, isExtractedOrRetired, isWrittenByUs, type Reading, spreadFiles } from './reading.ts'
import { findSourceFiles, type SourcePlace } from './source-files.ts'
import { withSpreads } from './spreads.ts'

/** A source catalog that is not the source locale's. `owners` are the projects whose settings name it. */
export interface SeparateSource {
  catalog: Catalog
  owners: Project[]
  /** One for each of its files. */
  places: SourcePlace[]
}

/** The source texts, which are read first since they say which ids the translations should have. */
export interface Source {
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

export async function readSource(reading: Reading): Promise<Source> {
  const { group, files, sourceName, code } = reading
  const project = group.shared
  const present = files.partsByName.get(sourceName) ?? []
  const { separate, isSourceLocaleUsed } = await readSeparateSources(reading)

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

export const isSeparateSource = (realPath: string, { separate }: Source) =>
  separate.some(({ catalog }) => catalog.files.some((file) => file.realPath === realPath))

/** Reads the source catalogs that stand apart, and tells whether any project takes the source locale for its own. */
async function readSeparateSources(reading: Reading) {
  const { tree, group, sourceName, code } = reading
  const { pattern, partsByName } = reading.files
  const context = contextFor(reading, sourceName, reading.ids)
  const sourceParts = hasWildcards(pattern) ? (partsByName.get(sourceName) ?? []) : [NO_PART]
  const ofSourceLocale = new Set(sourceParts.map((part) => tree.realPath(pattern.pathOf(sourceName, part))))
  const separate: SeparateSource[] = []
  let isSourceLocaleUsed = false

  for (const [setting, owners] of groupBy(group.members, (project) => project['source-catalog'])) {
    if (setting === undefined) {
      isSourceLocaleUsed ||= owners[0]['messages-from'] === 'catalog'
      continue
    }
    const places = await findSourceFiles(tree, setting, (path) => isWrittenByUs(path, reading))
    const shared = places.filter(({ path }) => ofSourceLocale.has(tree.realPath(path)))
    if (shared.length === 0) {
      const named = await readCatalogFiles(tree, places, context)
      const files =
        places[0].part || named.length > 1 ? named : await withSpreads(named[0], { tree, context, isOwn: () => true })
      separate.push({ catalog: catalogOf(files, { placeNew: newIdPlacer(files, code) }), owners, places })
    } else if (shared.length === places.length && shared.length === ofSourceLocale.size) isSourceLocaleUsed = true
    else {
      throw new UserError(
        'source-catalog and the source locale have some of their files in common, but not all.',
        "Make source-catalog name all of the source locale's files and no others, or none of them.",
        { file: displayPath(tree, setting) },
      )
    }
  }
  return { separate, isSourceLocaleUsed }
}

/** Under `messages-from: catalog`, an empty source catalog would mean that every translation has to go. */
export function refuseEmptySource(files: Catalog['files']): void {
  if (files.some(({ texts }) => texts.size > 0)) return
  const { path, bytes } = files.find((file) => file.bytes) ?? files[0]
  throw new UserError(
    `messages-from is catalog, but the source catalog ${bytes ? 'has no messages' : 'does not exist'}.`,
    'Restore it if it was lost. If the source texts are elsewhere, set source-locale or source-catalog.',
    { file: path, line: bytes && 1 },
  )
}
