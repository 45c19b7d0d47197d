import { posix } from 'node:path'
import { quotedFinder } from '../extract/uses/plain-text.ts'
import { expandPattern } from '../files/glob.ts'
import { defaultSettings } from '../settings/parse-setting.ts'
import { SOURCE_EXTENSIONS } from '../settings/table.ts'
import { listOf } from '../text/words.ts'
import { type Choices, listIn, oneOrMany } from './choices.ts'
import { type ExtractScript, sourceChoices } from './extract-scripts.ts'
import type { Code, ReadCode } from './read-code.ts'
import { isAside, isBelow, packagesAround, type Repository } from './repository.ts'

const extensionOf = (path: string) => posix.extname(path).slice(1)

/** The code that a script extracts from, or, where its arguments do not tell, that of its package. */
export async function codeOfScript(repository: Repository, read: ReadCode, script: ExtractScript): Promise<Code> {
  const { tree } = repository
  const globs: string[] = []
  for (const pattern of script.sources) {
    if ((await expandPattern(tree, { folder: tree.root, pattern }, ['**/node_modules/**'])).length > 0)
      globs.push(pattern)
  }
  if (globs.length > 0) return read({ ...sourceChoices(globs, `as in ${script.origin}`), ...script.choices })
  const [home = '.'] = packagesAround(repository, script.folder)
  return codeOfPackage(repository, read, { home, given: script.choices })
}

export interface PackageSearch {
  home: string
  /** Packages inside it that have catalogs of their own. */
  except?: readonly string[]
  given?: Choices
  /** A folder that only mentions one of these is scanned too, or safe pruning would not see it. */
  ids?: ReadonlySet<string>
}

/** Extracts from all of a package, then narrows the settings to the folders and extensions that matter. */
export async function codeOfPackage(repository: Repository, read: ReadCode, search: PackageSearch): Promise<Code> {
  const { home, except = [], given = {}, ids = new Set() } = search
  const { tree } = repository
  const inner = except.filter((folder) => folder !== home && isBelow(home, folder))
  const sources = [...repository.files].filter(
    (path) =>
      SOURCE_EXTENSIONS.some((extension) => extension === extensionOf(path)) &&
      isBelow(home, path) &&
      !isAside(path) &&
      !inner.some((folder) => isBelow(folder, path)),
  )
  const everything = await read({ ...given, 'source-dir': { value: sources, why: '' } })
  if (everything.files.length === 0) return everything

  const unseen = new Set([...ids].filter((id) => !everything.messages.has(id) && /\W|[a-z][A-Z_]/.test(id)))
  const quotedIn = quotedFinder(unseen)
  const firstFiles = new Map<string, string>()
  for (const path of unseen.size > 0 ? sources : []) {
    for (const { text: id } of quotedIn(repository.text(path))) if (!firstFiles.has(id)) firstFiles.set(id, path)
  }
  const used = [...everything.files, ...firstFiles.values()]
  const folders = [...new Set(used.map((path) => topFolderOf(repository, path, home)))].sort()
  const scanned = folders.filter((folder) => !folders.some((other) => other !== folder && isBelow(other, folder)))
  const choices: Choices = { 'source-dir': { value: oneOrMany(scanned), why: 'the messages are there' }, ...given }

  const usual: readonly string[] = defaultSettings(tree.root)['source-ext']
  const unusual = [...new Set(used.map(extensionOf))].filter((extension) => !usual.includes(extension)).sort()
  if (unusual.length > 0)
    choices['source-ext'] = { value: [...usual, ...unusual], why: `${listOf(unusual)} files have messages` }
  const nested = inner.filter((folder) => scanned.some((outer) => isBelow(outer, folder)))
  return read(nested.length > 0 ? ignoring(choices, nested, 'they have catalogs of their own') : choices)
}

/** `web/src` for `web/src/cart/page.tsx`: new files beside the present ones are then found too. */
function topFolderOf(repository: Repository, path: string, limit: string): string {
  const [home = '.'] = packagesAround(repository, posix.dirname(path))
  if (!isBelow(limit, home)) return limit
  return posix.join(home, posix.relative(home, path).split('/')[0] ?? '')
}

export function ignoring(choices: Choices, globs: string[], why: string): Choices {
  const reasons = [choices.ignore?.why, why].filter(Boolean)
  return { ...choices, ignore: { value: [...listIn(choices.ignore), ...globs], why: reasons.join('; ') } }
}
