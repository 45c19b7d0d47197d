import { type FileTree, readStoredFile } from '../files/file-tree.ts'
import type { PathPattern } from '../files/glob.ts'
import { expandPattern } from '../files/glob.ts'
import { UserError } from '../model/errors.ts'
import { type ExtractedFile, parseExtractedFile } from './extracted-file.ts'

export interface Libraries {
  files: ExtractedFile[]
  /** Patterns that match nothing, as when the libraries are not installed yet. */
  unmatched: string[]
}

export async function readLibraries(
  tree: FileTree,
  patterns: readonly PathPattern[],
  ownFiles: readonly string[],
): Promise<Libraries> {
  const seen = new Set(ownFiles)
  const libraries: Libraries = { files: [], unmatched: [] }
  for (const pattern of patterns) {
    const paths = (await expandPattern(tree, pattern)).filter(
      (path) => tree.kind(path) === 'file' && !ownFiles.includes(tree.realPath(path)),
    )
    if (paths.length === 0) libraries.unmatched.push(pattern.pattern)
    for (const path of paths) {
      if (seen.has(tree.realPath(path))) continue
      seen.add(tree.realPath(path))
      libraries.files.push(readLibrary(tree, path))
    }
  }
  return libraries
}

function readLibrary(tree: FileTree, path: string): ExtractedFile {
  const file = parseExtractedFile(readStoredFile(tree, path))
  if (file.hasTwoSides || file.isBlank) {
    throw new UserError(
      `This library's extracted file ${file.hasTwoSides ? 'has a merge conflict' : 'is empty'}.`,
      'Run `g11n-sync update` in that library first.',
      { file: file.path, line: 1 },
    )
  }
  return file
}
