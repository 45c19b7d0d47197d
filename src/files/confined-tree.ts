import { UserError } from '../model/errors.ts'
import { displayPath, type FileTree, isInside, relativePath } from './file-tree.ts'

/** Also the spellings that Windows and macOS take for `.git`. */
const GIT_FOLDER = /(^|\/)(\.git[. ]*|git~1)(:[^/]*)?(\/|$)/i

/**
 * Refuses every path that leads out of `workspace` or into `.git`, by name or through a link. Writes are covered too:
 * a sync reads a file before it plans to write it.
 */
export function confinedTree(inner: FileTree, workspace: string): FileTree {
  const fence = inner.realPath(workspace)

  function realPath(path: string): string {
    const real = inner.realPath(path)
    const inside = isInside(fence, real)
    if (inside && !GIT_FOLDER.test(relativePath(fence, real))) return real
    throw new UserError(
      `This path leads ${inside ? 'into .git' : 'outside the workspace'}, where the Action neither reads nor writes.`,
      'Change the setting or the symbolic link that points there.',
      { file: displayPath(inner, path) },
    )
  }

  function guarded<T>(action: (path: string, scratch?: Buffer) => T): typeof action {
    return (path, scratch) => {
      realPath(path)
      return action(path, scratch)
    }
  }

  return { root: inner.root, realPath, read: guarded(inner.read), kind: guarded(inner.kind), list: guarded(inner.list) }
}
