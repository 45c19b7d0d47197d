import { dirname, join } from 'node:path'
import { decodeText } from '../files/decode.ts'
import type { FileTree } from '../files/file-tree.ts'
import { orUndefined } from '../model/errors.ts'

/** Gives the text of the file at a path, or undefined if there is none. */
export type ReadText = (path: string) => string | undefined

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs']

/** The files that an import can mean, in the order in which bundlers try them. Only relative imports mean any. */
export function importCandidates(specifier: string, importer: string): string[] {
  if (!/^\.\.?(\/|$)/.test(specifier)) return []
  const path = join(dirname(importer), specifier)
  // TypeScript has its files imported by the names that they get when compiled.
  if (EXTENSIONS.some((extension) => path.endsWith(extension))) {
    return [path, path.replace(/js(x?)$/, 'ts$1'), path.replace(/js$/, 'tsx')]
  }
  return [path, join(path, 'index')].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))
}

/** Reads imported files from a tree, by absolute paths. One that the tree refuses is as good as absent. */
export function readerOf(tree: FileTree): ReadText {
  return (path) => {
    return orUndefined(() => {
      const bytes = tree.kind(path) === 'file' ? tree.read(path) : undefined
      return bytes && decodeText(bytes, path).text
    })
  }
}
