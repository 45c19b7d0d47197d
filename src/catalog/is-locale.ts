import type { FileTree } from '../files/file-tree.ts'
import { languageStanding } from '../locales/standing.ts'
import type { CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'

/** What is known of the project's messages, by which a catalog is told from other data. */
export interface KnownMessages {
  /** Whether an id is or was a message's. */
  has(id: string): boolean
  /** The ids of the messages in use. */
  inUse: ReadonlySet<string>
  sourceTextOf(id: string): string | undefined
  /** Whether the extracted file has a locale of this name. */
  wasLocale(name: string): boolean
}

export interface NamedFiles {
  name: string
  paths: readonly string[]
  read(): Promise<readonly CatalogFile[]>
}

/** Whether the files with this name hold a locale. The less the name says, the more the content has to. */
export async function isLocale(
  tree: FileTree,
  { name, paths, read }: NamedFiles,
  known: KnownMessages,
): Promise<boolean> {
  const standing = await languageStanding(name)
  if (standing === 'certain' || standing === 'none') return standing === 'certain'
  if (known.wasLocale(name)) return true

  let files: readonly CatalogFile[]
  try {
    files = await read()
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    // A catalog with a merge conflict must be reported, while a list of countries must not.
    return paths.some((path) => namesAMessage(tree.read(path)?.toString() ?? '', known))
  }

  const entries = files.flatMap(({ texts }) => [...texts])
  if (entries.length === 0) return standing !== 'rare' && files.every(isEmpty)
  const messages = entries.filter(([id]) => known.has(id))
  const isCatalog = messages.length > 0 && 2 * messages.length >= Math.min(entries.length, known.inUse.size)
  const hasTranslation = messages.some(([id, text]) => text !== '' && text !== known.sourceTextOf(id))
  return isCatalog && (standing !== 'rare' || hasTranslation)
}

/** A file of lists and numbers has no entries either, but is someone's data. */
const isEmpty = ({ path, bytes }: CatalogFile) =>
  !path.endsWith('.json') || !/:\s*[[\dtf]/.test(bytes?.toString() ?? '')

function namesAMessage(text: string, { inUse }: KnownMessages): boolean {
  const found = [...inUse].filter((id) => text.includes(id.slice(id.lastIndexOf('.') + 1)))
  return found.length > 0 && 2 * found.length >= inUse.size
}
