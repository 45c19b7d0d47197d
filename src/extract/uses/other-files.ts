import { basename, dirname, join, sep } from 'node:path'
import { decodeText, utf16Encoding } from '../../files/decode.ts'
import { mayBeWritten } from '../../files/file-kinds.ts'
import type { FileTree } from '../../files/file-tree.ts'
import { expandPattern } from '../../files/glob.ts'
import { UserError } from '../../model/errors.ts'
import { LIMITS } from '../../model/limits.ts'
import type { Project } from '../../settings/project.ts'
import { byCodeUnit } from '../../text/collections.ts'

/** Other hidden folders hold code that people write, such as `.server` and `.storybook`. */
const FOLDER_OF_A_TOOL = /^(node_modules|\.(git|hg|svn|jj|yarn|pnpm-store|cache|next|nuxt|svelte-kit|turbo|venv))$/

/** Which of these absolute paths git ignores. That of a folder ends in a separator. */
export type FindIgnored = (paths: string[]) => Promise<ReadonlySet<string>>

/** The folders that `source-dir` names, or in which its globs look for files. */
export async function sourceFolders(tree: FileTree, project: Project): Promise<string[]> {
  const folders: string[] = []
  for (const { folder, pattern } of project['source-dir']) {
    const picksFiles = /[*{]/.test(pattern) && /\.(\w+|\{.*\})$/.test(basename(pattern))
    const above = picksFiles ? dirname(pattern).replace(/(^|\/)\*\*$/, '') || '.' : pattern
    const matches = await expandPattern(tree, { folder, pattern: above }, ['**/node_modules/**'])
    folders.push(...matches.filter((path) => tree.kind(path) === 'directory'))
  }
  return folders
}

/** The top of the repository that a folder is in, as far up as the tree may be read; else the folder itself. */
export function repositoryRoot(tree: FileTree, start: string): string {
  for (let folder = start; ; folder = dirname(folder)) {
    const entries = ifAllowed(() => tree.list(folder))
    if (entries?.some(({ name }) => name === '.git')) return folder
    if (!entries || dirname(folder) === folder) return start
  }
}

/**
 * The files below some folders that could name an id, nearest first, or undefined if there are too many to search.
 * Hidden files and ignored folders are left out, and links to folders are not followed.
 */
export async function filesBelow(
  tree: FileTree,
  roots: readonly string[],
  isSkipped: (path: string) => boolean,
  findIgnored?: FindIgnored,
): Promise<string[] | undefined> {
  const files = new Set<string>()
  for (let folders = [...roots]; folders.length > 0; ) {
    const inner: string[] = []
    for (const folder of folders) {
      const entries = (ifAllowed(() => tree.list(folder)) ?? []).sort((left, right) =>
        byCodeUnit(left.name, right.name),
      )
      for (const { name, kind } of entries) {
        const path = join(folder, name)
        if (FOLDER_OF_A_TOOL.test(name) || isSkipped(path)) continue
        if (kind === 'directory') inner.push(path)
        else if (!name.startsWith('.') && mayBeWritten(name)) files.add(path)
      }
    }
    if (files.size > LIMITS.searchedFiles) return undefined
    const ignored = inner.length > 0 ? await findIgnored?.(inner.map((folder) => folder + sep)) : undefined
    folders = inner.filter((folder) => !ignored?.has(folder + sep))
  }
  return [...files]
}

/** Undefined for a file that is binary, too large or not to be read. */
export function textOf(tree: FileTree, path: string): string | undefined {
  return ifAllowed(() => {
    const bytes = tree.read(path)
    if (!bytes || bytes.length > LIMITS.sourceFileBytes) return undefined
    if (utf16Encoding(bytes)) return decodeText(bytes, path).text
    return bytes.subarray(0, 8000).includes(0) ? undefined : bytes.toString().replaceAll('\r\n', '\n')
  })
}

/** Nobody asked for these files by name, so one that cannot be read is passed over. */
function ifAllowed<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}
