import type { FileTree } from '../files/file-tree.ts'
import { isLanguageTag } from '../locales/names.ts'
import { languageStanding } from '../locales/standing.ts'
import type { CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import { matchesAny } from '../text/wildcard.ts'
import { NO_PART } from './file-pattern.ts'
import { hasWildcards } from './locale-files.ts'
import { isSeparateSource, type Source } from './read-source.ts'
import { isExtractedOrRetired, type ReadFile, type Reading } from './reading.ts'

/** What is known of the project's messages, by which a catalog is told from other data. */
interface KnownMessages {
  /** Whether an id is or was a message's. */
  has(id: string): boolean
  /** The ids of the messages in use. */
  inUse: ReadonlySet<string>
  sourceTextOf(id: string): string | undefined
  /** Whether the extracted file has a locale of this name. */
  wasLocale(name: string): boolean
}

interface NamedFiles {
  name: string
  paths: readonly string[]
  read(): Promise<readonly CatalogFile[]>
}

/** The names that `locales` gives, or else those of the files that hold a locale. */
export async function localeNames(reading: Reading, source: Source, read: ReadFile): Promise<string[]> {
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

/** Whether the files with this name hold a locale. The less the name says, the more the content has to. */
async function isLocale(tree: FileTree, { name, paths, read }: NamedFiles, known: KnownMessages): Promise<boolean> {
  const standing = await languageStanding(name)
  if (standing === 'certain' || standing === 'none') return standing === 'certain'
  if (known.wasLocale(name)) return true

  let files: readonly CatalogFile[]
  try {
    files = await read()
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    // A catalog with a merge conflict must be reported, while a list of countries must not.
    return paths.some((path) => namesAMessage(asciiOf(tree.read(path)), known))
  }

  const entries = files.flatMap(({ texts }) => [...texts])
  if (entries.length === 0) return standing !== 'rare' && files.every(isEmpty)
  const messages = entries.filter(([id]) => known.has(id))
  const isCatalog = messages.length > 0 && 2 * messages.length >= Math.min(entries.length, known.inUse.size)
  const hasTranslation = messages.some(([id, text]) => text !== '' && text !== known.sourceTextOf(id))
  return isCatalog && (standing !== 'rare' || hasTranslation)
}

/** A key whose value is a list, a number or a truth value. */
const DATA = /:\s*(\[|-\s|\d|true|false)/

/** A file of lists and numbers has no entries either, but is someone's data. The header of a format is not. */
function isEmpty({ bytes }: CatalogFile): boolean {
  const text = asciiOf(bytes)
  return !DATA.test(text) || /^msgid ""|"smartling"/m.test(text)
}

/** Enough of a file's text to search it, in whatever encoding it was saved. */
const asciiOf = (bytes: Buffer | undefined) => bytes?.toString().replaceAll('\0', '') ?? ''

function namesAMessage(text: string, { inUse }: KnownMessages): boolean {
  const found = [...inUse].filter((id) => text.includes(id.slice(id.lastIndexOf('.') + 1)))
  return found.length > 0 && 2 * found.length >= inUse.size
}
