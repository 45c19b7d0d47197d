import { displayPath, type FileTree } from '../files/file-tree.ts'
import type { ParseContext } from '../formats/format.ts'
import type { Catalog } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { CodeMessage } from '../model/message.ts'
import type { Project } from '../settings/project.ts'
import { groupBy } from '../text/collections.ts'
import { catalogOf, readCatalogFiles } from './catalog.ts'
import { newIdPlacer } from './place-new-ids.ts'
import { findSourceFiles, type SourcePlace } from './source-files.ts'
import { withSpreads } from './spreads.ts'

/** A source catalog that is not the source locale's. `owners` are the projects whose settings name it. */
export interface SeparateSource {
  catalog: Catalog
  owners: Project[]
  /** One for each of its files. */
  places: SourcePlace[]
}

export interface SourceReading {
  context: ParseContext
  code: ReadonlyMap<string, CodeMessage>
  /** Where the source locale has its files, or would have its only one. */
  sourceLocalePaths: readonly string[]
  isOurs(path: string): boolean
}

/** Reads the source catalogs that stand apart, and tells whether any project takes the source locale for its own. */
export async function readSeparateSources(tree: FileTree, projects: readonly Project[], reading: SourceReading) {
  const { context, code, sourceLocalePaths, isOurs } = reading
  const ofSourceLocale = new Set(sourceLocalePaths.map((path) => tree.realPath(path)))
  const separate: SeparateSource[] = []
  let isSourceLocaleUsed = false

  for (const [setting, owners] of groupBy(projects, (project) => project['source-catalog'])) {
    if (setting === undefined) {
      isSourceLocaleUsed ||= owners[0]['messages-from'] === 'catalog'
      continue
    }
    const places = await findSourceFiles(tree, setting, isOurs)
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
