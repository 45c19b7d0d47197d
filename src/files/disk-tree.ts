import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { errorCode, messageOf, UnreadableFile } from '../model/errors.ts'
import { inMegabytes, LIMITS } from '../model/limits.ts'
import { type DirectoryEntry, type FileKind, type FileTree, relativePath } from './file-tree.ts'

const ABSENT = new Set(['ENOENT', 'ENOTDIR'])

export function diskTree(root: string): FileTree {
  function attempt<T>(path: string, absent: T, action: (path: string) => T): T {
    try {
      return action(path)
    } catch (error) {
      if (ABSENT.has(errorCode(error) ?? '')) return absent
      const fix = 'Check that it is what the settings expect, and that you may read it.'
      const [detail] = messageOf(error).split(',')
      const where = { file: relativePath(root, path) }
      throw new UnreadableFile(`it cannot be read: ${detail}`, `Cannot be read: ${detail}.`, fix, where)
    }
  }
  return {
    root,
    read: (path, scratch) => attempt(path, undefined, () => readRegularFile(path, scratch)),
    kind: (path) => attempt(path, undefined, kindOf),
    list: (path) => attempt(path, [], listFolder),
    realPath: (path) => attempt(path, path, resolveLinks),
  }
}

function readRegularFile(path: string, scratch: Buffer | undefined): Buffer {
  // Without O_NONBLOCK, opening a named pipe would wait for ever.
  const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
  try {
    const stats = fstatSync(file)
    if (!stats.isFile()) throw new Error('it is not a regular file')
    if (stats.size > LIMITS.fileBytes) throw new Error(`it is over the limit of ${inMegabytes(LIMITS.fileBytes)}`)
    const bytes =
      scratch && stats.size <= scratch.length ? scratch.subarray(0, stats.size) : Buffer.allocUnsafe(stats.size)
    let length = 0
    while (length < bytes.length) {
      const count = readSync(file, bytes, length, bytes.length - length, length)
      if (count === 0) return bytes.subarray(0, length)
      length += count
    }
    return bytes
  } finally {
    closeSync(file)
  }
}

function kindOf(path: string): FileKind | undefined {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (stats?.isFile()) return 'file'
  return stats?.isDirectory() ? 'directory' : undefined
}

function listFolder(path: string): DirectoryEntry[] {
  const entries: DirectoryEntry[] = []
  for (const entry of readdirSync(path, { withFileTypes: true })) {
    if (entry.isFile()) entries.push({ name: entry.name, kind: 'file' })
    else if (entry.isDirectory()) entries.push({ name: entry.name, kind: 'directory' })
    else if (entry.isSymbolicLink()) entries.push({ name: entry.name, kind: 'link' })
  }
  return entries
}

function resolveLinks(path: string, hops = 0): string {
  try {
    return realpathSync.native(path)
  } catch (error) {
    if (!ABSENT.has(errorCode(error) ?? '') || dirname(path) === path) throw error
  }
  if (hops > 40) throw new Error('its links go round in a circle')
  const folder = resolveLinks(dirname(path), hops)
  const file = join(folder, basename(path))
  const target = linkTarget(file)
  return target === undefined ? file : resolveLinks(resolve(folder, target), hops + 1)
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path)
  } catch {
    return undefined
  }
}
