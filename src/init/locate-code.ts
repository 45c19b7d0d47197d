import { posix } from 'node:path'
import { expandPattern } from '../files/glob.ts'
import { defaultSettings } from '../settings/parse-setting.ts'
import { SOURCE_EXTENSIONS } from '../settings/table.ts'
import { listOf } from '../text/words.ts'
import { type Choices, ignoring, listIn, oneOrMany } from './choices.ts'
import { type ExtractScript, sourceChoices } from './extract-scripts.ts'
import { fitForms } from './fit-code.ts'
import type { Clues, Reference } from './match.ts'
import { NO_REFERENCE } from './match.ts'
import type { Code } from './read-code.ts'
import { isAside, isBelow, packagesAround, type Repository } from './repository.ts'
import { filesQuoting } from './source-clues.ts'

const extensionOf = (path: string) => posix.extname(path).slice(1)

/** The files below `home` that could hold messages. */
export function sourcesOf({ files }: Repository, home: string): string[] {
  const isSource = (path: string) => SOURCE_EXTENSIONS.some((extension) => extension === extensionOf(path))
  return [...files].filter(
    (path) => isSource(path) && isBelow(home, path) && !isAside(path) && !/\.d\.[cm]?ts$/.test(path),
  )
}

/** An id that is one plain word stands as a string in any code. */
export const isDistinctive = (id: string): boolean => /\W|[a-z][A-Z_]/.test(id)

/** The code that a script extracts from, or, where its arguments do not tell, that of its package. */
export async function codeOfScript(clues: Clues, script: ExtractScript): Promise<Code> {
  const { repository, read } = clues
  const { tree } = repository
  const globs: string[] = []
  for (const pattern of script.sources) {
    const matches = await expandPattern(tree, { folder: tree.root, pattern }, ['**/node_modules/**'])
    if (matches.length > 0) globs.push(pattern)
  }
  if (globs.length > 0) return read({ ...sourceChoices(globs, `as in ${script.origin}`), ...script.choices })
  const [home = '.'] = packagesAround(repository, script.folder)
  return codeOfPackage(clues, { home, given: script.choices })
}

export interface PackageSearch {
  home: string
  /** Packages inside it that have catalogs of their own. */
  except?: readonly string[]
  given?: Choices
  /** The catalog whose messages are looked for. */
  reference?: Reference
}

/** Extracts from all of a package, then narrows the settings to the folders and extensions that matter. */
export async function codeOfPackage(clues: Clues, search: PackageSearch): Promise<Code> {
  const { repository, read } = clues
  const { home, except = [], given = {}, reference = NO_REFERENCE } = search
  const inner = except.filter((folder) => folder !== home && isBelow(home, folder))
  const sources = sourcesOf(repository, home).filter(
    (path) => !inner.some((folder) => isBelow(folder, path)) && !reference.files?.has(path),
  )
  const plain = await read({ ...given, 'source-dir': { value: sources, why: '' } })
  const everything = await fitForms(clues, sources, plain, reference)
  if (everything.files.length === 0) return everything

  // A folder that only mentions an id is scanned too, or safe pruning would not see it.
  const unseen = [...reference.ids].filter((id) => !everything.messages.has(id) && isDistinctive(id))
  const mentioning = filesQuoting(repository, sources, unseen)
  const choices = {
    ...everything.choices,
    ...scanning(repository, [...everything.files, ...mentioning], home),
    ...given,
  }
  const nested = inner.filter((folder) => listIn(choices['source-dir']).some((outer) => isBelow(outer, folder)))
  return read(nested.length > 0 ? ignoring(choices, nested, 'they have catalogs of their own') : choices)
}

/** The folders and extensions that cover these files. */
export function scanning(repository: Repository, files: readonly string[], home: string): Choices {
  const folders = [...new Set(files.map((path) => topFolderOf(repository, path, home)))].sort()
  const scanned = folders.filter((folder) => !folders.some((other) => other !== folder && isBelow(other, folder)))
  const choices: Choices = { 'source-dir': { value: oneOrMany(scanned), why: 'the messages are there' } }

  const usual: readonly string[] = defaultSettings(repository.tree.root)['source-ext']
  const unusual = [...new Set(files.map(extensionOf))].filter((extension) => !usual.includes(extension)).sort()
  if (unusual.length > 0) {
    choices['source-ext'] = { value: [...usual, ...unusual], why: `${listOf(unusual)} files have messages` }
  }
  return choices
}

/** `web/src` for `web/src/cart/page.tsx`: new files beside the present ones are then found too. */
function topFolderOf(repository: Repository, path: string, limit: string): string {
  const [home = '.'] = packagesAround(repository, posix.dirname(path))
  if (!isBelow(limit, home)) return limit
  return posix.join(home, posix.relative(home, path).split('/')[0] ?? '')
}
