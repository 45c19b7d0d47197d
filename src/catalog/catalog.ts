import type { FileTree } from '../files/file-tree.ts'
import { readStoredFile } from '../files/file-tree.ts'
import type { ParseContext } from '../formats/format.ts'
import { formatFor } from '../formats/table.ts'
import type { Catalog } from '../model/catalog.ts'

/** Reads the catalog at an absolute path, in the format that its name says. */
export async function readCatalog(tree: FileTree, path: string, context: ParseContext): Promise<Catalog> {
  const format = await formatFor(path)
  const file = format.parse(readStoredFile(tree, path), context)
  return { files: [file], texts: file.texts, fileOf: () => file }
}
