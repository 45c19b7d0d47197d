import { dirname, relative, sep } from 'node:path'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { expandPattern } from '../files/glob.ts'
import { UserError } from '../model/errors.ts'
import type { FilePlace } from './catalog.ts'
import { FilePattern, type Part } from './file-pattern.ts'

export interface SourcePlace extends FilePlace {
  /** What the wildcards stand for. Undefined for a plain path, and for a glob with more than `*` and `{namespace}`. */
  part: Part | undefined
}

const GLOB = /\*|\{namespace\}|\{[^{}]*,[^{}]*\}/

/** The files that the absolute path or glob of a `source-catalog` names. `isOurs` tells those that have another role. */
export async function findSourceFiles(
  tree: FileTree,
  setting: string,
  isOurs: (path: string) => boolean,
): Promise<[SourcePlace, ...SourcePlace[]]> {
  // What exists is taken literally, since the name of a folder may look like a glob.
  let folder = setting
  while (GLOB.test(setting) && !tree.kind(folder) && dirname(folder) !== folder) folder = dirname(folder)
  const glob = relative(folder, setting).replaceAll(sep, '/')
  if (!GLOB.test(glob)) return [{ path: setting, part: undefined }]

  const pattern = new FilePattern(folder, glob)
  const matches = await expandPattern(tree, { folder, pattern: glob.replaceAll('{namespace}', '*') }, [
    '**/node_modules/**',
  ])
  const [first, ...others] = matches
    .filter((path) => tree.kind(path) === 'file' && !isOurs(path))
    .map((path): SourcePlace => {
      const part = pattern.readingsOf(path)[0]?.part
      return { path, part, namespace: part?.namespace }
    })
  if (first) return [first, ...others]
  throw new UserError(
    'source-catalog matches no file.',
    'Correct the glob. It is relative to the working directory, or in a config file to that file.',
    { file: displayPath(tree, setting) },
  )
}
