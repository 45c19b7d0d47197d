import { type FileTree, readStoredFile } from '../files/file-tree.ts'
import type { SectionedFile } from '../formats/keys/sectioned-file.ts'
import { formatFor } from '../formats/table.ts'

/** The file that `texts.js#{locale}` names. Undefined for a pattern that gives each locale its own files. */
export const sharedFileIn = (pattern: string): string | undefined => /^([^{*]+)#\{locale\}$/.exec(pattern)?.[1]

/** Reads the one file, at an absolute path, that holds every locale. */
export async function readSectionedFile(tree: FileTree, path: string): Promise<SectionedFile> {
  const { SectionedFile } = await import('../formats/keys/sectioned-file.ts')
  return new SectionedFile(readStoredFile(tree, path), await formatFor(path))
}
