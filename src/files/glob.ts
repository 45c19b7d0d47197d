import { dirname, resolve } from 'node:path'
import { byCodeUnit } from '../text/collections.ts'
import { type FileKind, type FileTree, isInside, relativePath } from './file-tree.ts'

/** A path or glob with the folder it is relative to, kept apart because a folder's name may look like a glob. */
export interface PathPattern {
  folder: string
  pattern: string
}

/** A path that exists is taken literally; anything else is a glob. Gives files and folders, sorted. */
export async function expandPattern(
  tree: FileTree,
  { folder, pattern }: PathPattern,
  ignore: string[] = [],
): Promise<string[]> {
  const literal = resolve(folder, pattern)
  if (tree.kind(literal)) return [literal]
  const { default: glob } = await import('fast-glob')
  const found = glob.sync(pattern, { cwd: folder, absolute: true, onlyFiles: false, ignore, fs: adapter(tree) })
  return found.map((path) => resolve(path)).sort(byCodeUnit)
}

/** Whether a path, or a folder above it, fits one of the patterns. */
export async function pathMatcher(patterns: readonly PathPattern[]): Promise<(path: string) => boolean> {
  if (patterns.length === 0) return () => false
  const { default: picomatch } = await import('picomatch')
  const matchers = patterns.map(({ folder, pattern }) => {
    const glob = pattern.replace(/^!(?!\()/, '').replace(/(?<=.)\/+$/, '')
    const matches = picomatch([glob, `${glob}/**`], { dot: true })
    const literal = resolve(folder, glob)
    return (path: string) => {
      const relative = relativePath(folder, path)
      // `**` never matches `..`, yet `**/*.test.ts` is meant for a source-dir above the working directory too.
      const spellings = relative.startsWith('../') || glob.startsWith('/') ? [relative, path] : [relative]
      return isInside(literal, path) || spellings.some((spelling) => matches(spelling))
    }
  })
  return (path) => matchers.some((matches) => matches(path))
}

/** A link to a folder that it lies in would be followed for ever. */
export function leadsBackUp(tree: FileTree, link: string): boolean {
  const target = tree.realPath(link)
  for (let path = dirname(link); ; path = dirname(path)) {
    if (!isInside(tree.root, path)) return isInside(target, tree.realPath(dirname(link)))
    if (isInside(target, tree.realPath(path))) return true
    if (dirname(path) === path) return false
  }
}

/** Lets fast-glob walk a FileTree. */
function adapter(tree: FileTree): Record<string, unknown> {
  const describe = (name: string, kind: FileKind | 'link') => ({
    name,
    isFile: () => kind === 'file',
    isDirectory: () => kind === 'directory',
    isSymbolicLink: () => false,
    isBlockDevice: () => false,
    isCharacterDevice: () => false,
    isFIFO: () => false,
    isSocket: () => false,
  })
  const stat = (path: string) => {
    const kind = tree.kind(path)
    if (!kind) throw Object.assign(new Error(`${path} does not exist`), { code: 'ENOENT' })
    return describe(path, kind)
  }
  // A link that cannot be followed is passed on as it is: reading it is what fails, if the glob matches it.
  const follow = (path: string) => {
    try {
      return leadsBackUp(tree, path) ? 'link' : (tree.kind(path) ?? 'link')
    } catch {
      return 'link'
    }
  }
  const readdirSync = (path: string) =>
    tree
      .list(path)
      .filter(({ name }) => name !== '.git')
      .map(({ name, kind }) => describe(name, kind === 'link' ? follow(resolve(path, name)) : kind))
  return { statSync: stat, lstatSync: stat, readdirSync }
}
