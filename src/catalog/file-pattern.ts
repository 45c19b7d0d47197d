import { join } from 'node:path'
import { type FileTree, relativePath } from '../files/file-tree.ts'
import { leadsBackUp } from '../files/glob.ts'
import { byCodeUnit } from '../text/collections.ts'
import { matchesWildcard } from '../text/wildcard.ts'

/** One of the files that every locale may have, told by what the wildcards of the pattern stand for. */
export interface Part {
  namespace: string | undefined
  /** For each `*`, and for each `**` with its slash. */
  stars: readonly string[]
}

/** One way in which a path fits a pattern. `a_pt_BR.json` fits `*_{locale}.json` in two. */
export interface Reading {
  locale: string | undefined
  part: Part
}

export const partKey = ({ namespace, stars }: Part): string => [namespace, ...stars].join('\0')

const LOCALE = '{locale}'
const NAMESPACE = '{namespace}'
const ANY_FOLDERS = '**/'
const PLACEHOLDERS = /(\{locale\}|\{namespace\}|(?<=^|\/)\*\*\/|\*+)/

/** Paths below a folder, with `{locale}`, `{namespace}`, `*` for a part of one name and `**` for any folders. */
export class FilePattern {
  readonly folder: string
  /** Text that stands for itself at the even places, and placeholders at the odd ones. */
  readonly #tokens: readonly string[]

  /** With `literal`, only `{locale}` has a meaning. */
  constructor(folder: string, pattern: string, { literal = false } = {}) {
    this.folder = folder
    this.#tokens = pattern.split(literal ? /(\{locale\})/ : PLACEHOLDERS)
  }

  get hasNamespace(): boolean {
    return this.#placeholders().includes(NAMESPACE)
  }

  get starCount(): number {
    return this.#placeholders().filter((token) => token.startsWith('*')).length
  }

  pathOf(locale: string, { namespace = '', stars }: Part): string {
    const unused = [...stars]
    const fill = (token: string) => (token === LOCALE ? locale : token === NAMESPACE ? namespace : unused.shift())
    return join(this.folder, this.#tokens.map((token, index) => (index % 2 ? fill(token) : token)).join(''))
  }

  readingsOf(path: string): Reading[] {
    return [...this.#read(relativePath(this.folder, path), 0, { locale: undefined, part: NO_PART })]
  }

  /** The files that fit, in path order. No placeholder stands for a hidden name or for `node_modules`. */
  filesIn(tree: FileTree): string[] {
    const asStars = (token: string, index: number) => (index % 2 ? (token === ANY_FOLDERS ? '\0/' : '*') : token)
    const segments = this.#tokens.map(asStars).join('').split('/')
    const paths = new Set(walk(tree, this.folder, segments.filter(Boolean)))
    return [...paths].filter((path) => this.readingsOf(path).length > 0 && tree.kind(path) === 'file').sort(byCodeUnit)
  }

  #placeholders(): string[] {
    return this.#tokens.filter((_, index) => index % 2)
  }

  *#read(text: string, index: number, reading: Reading): Iterable<Reading> {
    const literal = (this.#tokens[index] ?? '').replace(/\/+/g, '/')
    const placeholder = this.#tokens[index + 1]
    if (!text.startsWith(literal)) return
    const rest = text.slice(literal.length)
    if (placeholder === undefined) {
      if (rest === '') yield reading
      return
    }
    for (let length = 0; length <= rest.length; length++) {
      const next = withValue(reading, placeholder, rest.slice(0, length))
      if (next) yield* this.#read(rest.slice(length), index + 2, next)
    }
  }
}

/** The only part of a pattern that has no wildcards. */
export const NO_PART: Part = { namespace: undefined, stars: [] }

/** Undefined if the placeholder cannot stand for this text. */
function withValue({ locale, part }: Reading, placeholder: string, value: string): Reading | undefined {
  const fits = placeholder === ANY_FOLDERS ? value === '' || value.endsWith('/') : !value.includes('/')
  if (!fits) return undefined
  if (placeholder.startsWith('*')) return { locale, part: { ...part, stars: [...part.stars, value] } }
  // A name that stands twice in the pattern is the same in both places.
  const known = placeholder === LOCALE ? locale : part.namespace
  if (value === '' || (known !== undefined && known !== value)) return undefined
  return placeholder === LOCALE ? { locale: value, part } : { locale, part: { ...part, namespace: value } }
}

/** A segment has `*` for each placeholder in it, or is `\0` for any number of folders. */
function* walk(tree: FileTree, path: string, segments: readonly string[]): Iterable<string> {
  const [segment, ...rest] = segments
  if (segment === undefined) return yield path
  const isAnyFolders = segment === '\0'
  if (!isAnyFolders && !segment.includes('*')) return yield* walk(tree, join(path, segment), rest)
  if (isAnyFolders) yield* walk(tree, path, rest)

  for (const { name, kind } of tree.list(path)) {
    const isHidden = name === 'node_modules' || (name.startsWith('.') && !segment.startsWith('.'))
    if (isHidden || (kind === 'file' && rest.length > 0)) continue
    const child = join(path, name)
    if (!isAnyFolders) {
      if (matchesWildcard(segment, name)) yield* walk(tree, child, rest)
    } else if (kind === 'directory' || (tree.kind(child) === 'directory' && !leadsBackUp(tree, child))) {
      yield* walk(tree, child, segments)
    }
  }
}
