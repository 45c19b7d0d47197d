import { basename, dirname, join } from 'node:path'
import { type FileKind, type FileTree, originOf } from './file-tree.ts'

/** Absolute real path to content; null for a file that is not there. */
export type Overlay = ReadonlyMap<string, Buffer | null>

/** `inner` as it would be with these files added, replaced or deleted. */
export function overlayTree(inner: FileTree, overlay: Overlay): FileTree {
  if (overlay.size === 0) return inner
  const added = foldersOf(overlay)
  const touchedFolders = new Set([...overlay.keys()].map(dirname))
  const tree: FileTree = {
    root: inner.root,
    isSparse: inner.isSparse,
    realPath: inner.realPath,
    originOf(path) {
      const real = inner.realPath(path)
      return overlay.has(real) || added.has(real) ? tree : originOf(inner, path)
    },
    read(path, scratch) {
      const content = overlay.get(inner.realPath(path))
      return content === undefined ? inner.read(path, scratch) : (content ?? undefined)
    },
    kind(path) {
      const real = inner.realPath(path)
      if (added.has(real)) return 'directory'
      const content = overlay.get(real)
      if (content === undefined) return inner.kind(path)
      return content ? 'file' : undefined
    },
    list(path) {
      const real = inner.realPath(path)
      if (!added.has(real) && !touchedFolders.has(real)) return inner.list(path)
      const own = added.get(real) ?? new Map<string, FileKind>()
      const inherited = inner.list(path).filter(({ name }) => !own.has(name) && !overlay.has(join(real, name)))
      return [...inherited, ...[...own].map(([name, kind]) => ({ name, kind }))]
    },
  }
  return tree
}

/** Every folder above the overlay's files, with what the overlay puts in it. */
function foldersOf(overlay: Overlay): Map<string, Map<string, FileKind>> {
  const folders = new Map<string, Map<string, FileKind>>()
  for (const [file, content] of overlay) {
    if (!content) continue
    for (let path = file; dirname(path) !== path; path = dirname(path)) {
      const entries = folders.get(dirname(path)) ?? new Map<string, FileKind>()
      folders.set(dirname(path), entries.set(basename(path), path === file ? 'file' : 'directory'))
    }
  }
  return folders
}
