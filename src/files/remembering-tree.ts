import { join, sep } from 'node:path'
import { memoize } from '../text/collections.ts'
import type { FileTree } from './file-tree.ts'

/**
 * Asks `inner` each question once, for a run that looks at several commits through one working tree. The files must not
 * change while it is in use. A file that is read with a `scratch` is not remembered; any other is always the same Buffer.
 */
export function rememberingTree(inner: FileTree): FileTree {
  const realPaths = new Map<string, string>()
  const realPath = memoize((path: string) => realPaths.get(path) ?? inner.realPath(path))
  const contents = memoize((path: string) => inner.read(path))

  const list = memoize((folder: string) => {
    const entries = inner.list(folder)
    // A listing shows what is no link, which spares asking the system for the real path of every file.
    const [given, real] = [join(folder, sep), join(realPath(folder), sep)]
    for (const { name, kind } of entries) if (kind !== 'link') realPaths.set(given + name, real + name)
    return entries
  })

  return {
    root: inner.root,
    realPath,
    kind: memoize(inner.kind),
    list: (folder) => [...list(folder)],
    read: (path, scratch) => (scratch ? inner.read(path, scratch) : contents(path)),
  }
}
