import type { FileTree } from '../files/file-tree.ts'
import { readStoredFile } from '../files/file-tree.ts'
import type { ParseContext } from '../formats/format.ts'
import { formatFor } from '../formats/table.ts'
import type { Catalog, CatalogFile } from '../model/catalog.ts'
import { append } from '../text/collections.ts'
import { keyIn, NamespacedFile } from './namespaced-file.ts'
import { newIdPlacer } from './place-new-ids.ts'

/** Where one file of a catalog is, or would be. */
export interface FilePlace {
  /** Absolute. */
  path: string
  namespace?: string | undefined
}

export async function readCatalogFiles(
  tree: FileTree,
  [first, ...others]: readonly [FilePlace, ...FilePlace[]],
  context: ParseContext,
): Promise<Catalog['files']> {
  const files: [CatalogFile, ...CatalogFile[]] = [await readCatalogFile(tree, first, context)]
  for (const place of others) files.push(await readCatalogFile(tree, place, context))
  return files
}

/** Reads a file in the format that its name says. */
export async function readCatalogFile(tree: FileTree, place: FilePlace, context: ParseContext): Promise<CatalogFile> {
  const { path, namespace } = place
  const format = await formatFor(path)
  if (namespace === undefined) return format.parse(readStoredFile(tree, path), context)
  const ids = context.ids && keysIn(namespace, context.ids)
  const formerIds = context.formerIds && keysIn(namespace, context.formerIds)
  return new NamespacedFile(format.parse(readStoredFile(tree, path), { ...context, ids, formerIds }), namespace)
}

function keysIn(namespace: string, ids: ReadonlySet<string>): Set<string> {
  const keys = new Set<string>()
  for (const id of ids) {
    const key = keyIn(namespace, id)
    if (key !== undefined) keys.add(key)
  }
  return keys
}

/** What the rest of the project says about the files of one catalog. */
export interface Guide {
  /** The files that an id belongs in, whichever have it now. Empty if it may stay where it is. */
  homesOf?(id: string): readonly CatalogFile[]
  /** The files in which this id stands for another message. Those entries are neither read nor changed. */
  strangersTo?(id: string): readonly CatalogFile[]
  /** The source text, by which a fill is told from a translation. */
  sourceTextOf?(id: string): string | undefined
  /** The file for an id that has no home and that no file has. */
  placeNew(id: string): CatalogFile
}

/** Several files as one catalog. An id may stand in more than one of them, as where each bundle of an app has a file. */
export function catalogOf(files: Catalog['files'], guide: Guide = { placeNew: newIdPlacer(files) }): Catalog {
  const [first] = files
  if (files.length === 1) {
    return {
      files,
      texts: first.texts,
      rivals: new Map(),
      fileOf: () => first,
      homesOf: () => files,
      holdersOf: (id) => (first.texts.has(id) ? files : []),
    }
  }

  const holders = new Map<string, CatalogFile[]>()
  for (const file of files) {
    for (const id of file.texts.keys()) if (!guide.strangersTo?.(id).includes(file)) append(holders, id, file)
  }
  const counted = new Map<string, CatalogFile>()
  const rivals = new Map<string, CatalogFile[]>()
  for (const [id, having] of holders) {
    const choice = chooseEntry(id, having, guide)
    counted.set(id, choice.counted ?? first)
    if (choice.rivals.length > 0) rivals.set(id, choice.rivals)
  }

  const holdersOf = (id: string) => holders.get(id)?.filter((file) => !rivals.get(id)?.includes(file)) ?? []
  function homesOf(id: string): readonly CatalogFile[] {
    const homes = guide.homesOf?.(id).filter((file) => file.texts.has(id) || file.canEdit(id)) ?? []
    if (homes.length > 0) return homes
    return holders.has(id) ? holdersOf(id) : [guide.placeNew(id)]
  }
  return {
    files,
    texts: new Map([...counted].map(([id, file]) => [id, file.texts.get(id) ?? ''])),
    rivals,
    fileOf: (id) => counted.get(id) ?? homesOf(id).at(-1) ?? first,
    homesOf,
    holdersOf,
  }
}

/** Someone's work counts before a fill, and an entry in its home before one elsewhere. Of equals the last counts. */
function chooseEntry(id: string, holders: readonly CatalogFile[], guide: Guide) {
  if (holders.length === 1) return { counted: holders[0], rivals: [] }
  const textIn = (file: CatalogFile | undefined) => file?.texts.get(id)
  const withText = holders.filter(textIn)
  const withWork = withText.filter((file) => textIn(file) !== guide.sourceTextOf?.(id))
  const homes = guide.homesOf?.(id) ?? []
  const counted =
    withWork.findLast((file) => homes.includes(file)) ?? withWork.at(-1) ?? withText.at(-1) ?? holders.at(-1)
  return { counted, rivals: withWork.filter((file) => textIn(file) !== textIn(counted)) }
}
