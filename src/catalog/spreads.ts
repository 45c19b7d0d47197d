import { type FileTree, readStoredFile, relativePath } from '../files/file-tree.ts'
import type { ParseContext, Spread } from '../formats/format.ts'
import { formatFor } from '../formats/table.ts'
import { namesLocale } from '../locales/in-path.ts'
import type { Catalog, CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { CodeMessage } from '../model/message.ts'
import { once } from '../text/collections.ts'
import { escapeRegExp } from '../text/wildcard.ts'
import { catalogOf } from './catalog.ts'
import { newIdPlacer } from './place-new-ids.ts'

type Files = Catalog['files']

export interface SpreadReading {
  tree: FileTree
  context: ParseContext
  /** Whether the file at this real path belongs to the same catalog. */
  isOwn(path: string): boolean
  /** The files are wanted in the order in which they override one another, so each comes after those that it spreads. */
  isInherited?: boolean
}

/** A locale owns the files that are named after it, as `de/menu.ts` is. Others may be a fallback, or shared. */
export const isFileOfLocale = (tree: FileTree, langDir: string, locale: string) => (path: string) =>
  namesLocale(relativePath(tree.realPath(langDir), path), locale)

/**
 * A file, and the files of the same catalog that it spreads into its object. What it spreads from any other file is
 * read as its own text, but that file is not edited.
 */
export async function withSpreads(file: CatalogFile, reading: SpreadReading, seen = new Set<string>()): Promise<Files> {
  const format = await formatFor(file.path)
  const spreads = format.spreadsIn?.(file) ?? []
  if (spreads.length === 0) return [file]
  seen.add(file.realPath)

  const parts: CatalogFile[] = []
  const inherited = new Map<string, Files>()
  for (const spread of spreads) {
    const path = spread.paths.find((candidate) => reading.tree.kind(candidate) === 'file')
    if (path === undefined || seen.has(reading.tree.realPath(path))) continue
    if (reading.isOwn(reading.tree.realPath(path))) parts.push(...(await readSpread(path, spread, reading, seen)))
    else {
      const files = await readForeign(path, spread, reading, seen)
      if (files) inherited.set(spread.name, files)
    }
  }
  const [firstPart, ...otherParts] = parts
  if (reading.isInherited && firstPart) return [firstPart, ...otherParts, file]
  return [inherited.size > 0 ? format.parse(file, { ...reading.context, inherited }) : file, ...parts]
}

async function readSpread(path: string, { exportName }: Spread, reading: SpreadReading, seen: Set<string>) {
  const context = { ...reading.context, exportName }
  const file = (await formatFor(path)).parse(readStoredFile(reading.tree, path), context)
  seen.add(file.realPath)
  return withSpreads(file, { ...reading, context }, seen)
}

/** Undefined for a module that is no catalog, which is left alone like anything else that is not a literal. */
async function readForeign(path: string, spread: Spread, reading: SpreadReading, seen: ReadonlySet<string>) {
  try {
    return await readSpread(path, spread, { ...reading, isOwn: () => true, isInherited: true }, new Set(seen))
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

export interface SpreadLocale {
  name: string
  files: Files
}

/** A locale's entries stay in the files that have them. A new one goes into the counterpart of the source's file. */
export function catalogOfSpreads(
  { name, files }: SpreadLocale,
  source: { name: string; catalog: Catalog } | undefined,
  known: { code: ReadonlyMap<string, CodeMessage>; sourceTextOf(id: string): string | undefined },
): Catalog {
  const byPath = once(() => new Map(files.map((file) => [file.path, file])))
  const byNeighbours = newIdPlacer(files, known.code)
  const counterpartOf = (id: string) =>
    source &&
    byPath().get(
      source.catalog.fileOf(id).path.replaceAll(new RegExp(`\\b${escapeRegExp(source.name)}\\b`, 'g'), () => name),
    )
  return catalogOf(files, { sourceTextOf: known.sourceTextOf, placeNew: (id) => counterpartOf(id) ?? byNeighbours(id) })
}
