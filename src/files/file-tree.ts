import { isAbsolute, relative, sep } from 'node:path'
import type { StoredFile } from '../model/catalog.ts'

export type FileKind = 'file' | 'directory'

export interface DirectoryEntry {
  name: string
  kind: FileKind | 'link'
}

/**
 * Everything that a sync reads comes through one of these, so that it runs alike on the disk, on another commit and
 * inside a fence. Paths are absolute.
 */
export interface FileTree {
  /** Paths are shown to the user relative to this folder. */
  readonly root: string
  /** Whether it is a sparse checkout, so that the repository has files which the tree does not show. It may ask git. */
  readonly isSparse?: () => Promise<boolean>
  /**
   * Undefined if there is no such file; a UserError if it cannot be read. To spare an allocation, the result may be a
   * part of `scratch`.
   */
  read(path: string, scratch?: Buffer): Buffer | undefined
  /** Follows links. Undefined for what is absent, or neither a file nor a folder. */
  kind(path: string): FileKind | undefined
  /** In no set order; empty if there is no such folder. */
  list(path: string): DirectoryEntry[]
  /** With every link resolved, also where the file does not exist yet. */
  realPath(path: string): string
  /** For a tree that lays files over another: the tree from which this path is really read. */
  originOf?(path: string): FileTree
}

/** For `read`, where the bytes are decoded before the next file is read. */
export const SCRATCH = Buffer.allocUnsafeSlow(256 * 1024)

export const originOf = (tree: FileTree, path: string): FileTree => tree.originOf?.(path) ?? tree

/** Whether two reads gave the same. An absent file differs from an empty one. */
export const sameBytes = (left: Buffer | undefined, right: Buffer | undefined): boolean =>
  left && right ? left.equals(right) : left === right

export function relativePath(from: string, to: string): string {
  // Most paths lie below `from`, and path.relative is slow over thousands of files.
  const path = to.startsWith(from + sep) ? to.slice(from.length + 1) : relative(from, to)
  return (sep === '/' ? path : path.replaceAll(sep, '/')) || '.'
}

export const displayPath = (tree: FileTree, path: string): string => relativePath(tree.root, path)

export const readStoredFile = (tree: FileTree, path: string): StoredFile => ({
  path: displayPath(tree, path),
  realPath: tree.realPath(path),
  bytes: tree.read(path),
})

export function isInside(folder: string, path: string): boolean {
  const rest = relativePath(folder, path)
  return rest !== '..' && !rest.startsWith('../') && !isAbsolute(rest)
}
