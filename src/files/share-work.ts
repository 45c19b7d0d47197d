import { isDeepStrictEqual } from 'node:util'
import { UserError } from '../model/errors.ts'
import { type FileTree, originOf } from './file-tree.ts'

type PerFile<T> = (path: string) => T

/**
 * Sets up work that is done file by file, such as extracting, and may spare it where another tree has the same file.
 * `key` is all that the results depend on, but for the file itself and for what `prepare` reads from `importTree`.
 */
export type ShareWork = <T>(key: unknown, tree: FileTree, prepare: (importTree: FileTree) => PerFile<T>) => PerFile<T>

export const withoutSharing: ShareWork = (_key, tree, prepare) => prepare(tree)

/** The work with one key, on the first tree that it was done for. */
interface Work<T> {
  key: unknown
  tree: FileTree
  results: Map<string, T>
  /** The paths at which imports were looked for. */
  imported: Set<string>
}

/** Another commit then costs only the files that differ. No tree may change while this is in use. */
export function workSharing(): ShareWork {
  const done: Work<unknown>[] = []
  return <T>(key: unknown, tree: FileTree, prepare: (importTree: FileTree) => PerFile<T>) => {
    const first = done.find((work) => isDeepStrictEqual(work.key, key)) as Work<T> | undefined
    if (first) return reusing(first, tree, prepare(tree))
    const work: Work<T> = { key, tree, results: new Map(), imported: new Set() }
    done.push(work)
    const compute = prepare(notingPaths(tree, work.imported))
    return (path) => {
      const result = compute(path)
      work.results.set(path, result)
      return result
    }
  }
}

function notingPaths(tree: FileTree, paths: Set<string>): FileTree {
  function noting<T>(action: PerFile<T>): PerFile<T> {
    return (path) => {
      paths.add(path)
      return action(path)
    }
  }
  return { ...tree, kind: noting(tree.kind), read: noting(tree.read) }
}

function reusing<T>(first: Work<T>, tree: FileTree, compute: PerFile<T>): PerFile<T> {
  function isShared(path: string): boolean {
    try {
      return originOf(tree, path) === originOf(first.tree, path)
    } catch (error) {
      // Reading it will tell whether the fault matters.
      if (error instanceof UserError) return false
      throw error
    }
  }
  // It is not recorded which result depends on which import.
  if (![...first.imported].every(isShared)) return compute
  return (path) => (first.results.has(path) && isShared(path) ? (first.results.get(path) as T) : compute(path))
}
