import { isAscii } from 'node:buffer'
import { basename, dirname, join, sep } from 'node:path'
import { decodeText, utf16Encoding } from '../../files/decode.ts'
import { mayBeWritten } from '../../files/file-kinds.ts'
import { type FileTree, SCRATCH } from '../../files/file-tree.ts'
import { expandPattern } from '../../files/glob.ts'
import { orUndefined } from '../../model/errors.ts'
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
    const entries = orUndefined(() => tree.list(folder))
    if (entries?.some(({ name }) => name === '.git')) return folder
    if (!entries || dirname(folder) === folder) return start
  }
}

const ENTRIES_PER_QUESTION = 3000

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
  let unasked = new Map<string, string[]>()
  let unaskedEntries = 0
  for (let folders = [...roots]; folders.length > 0; ) {
    const inner: string[] = []
    for (const folder of folders) {
      const entries = entriesWorthSearching(tree, folder, isSkipped)
      for (const path of entries.folders) inner.push(path)
      if (entries.files.length > 0) unasked.set(folder, entries.files)
      unaskedEntries += entries.files.length + entries.folders.length
    }
    folders = inner
    // A question to git costs more than a few levels of a folder that then turns out to be ignored.
    if (inner.length > 0 && unaskedEntries < ENTRIES_PER_QUESTION) continue

    const doubtful = [...unasked.keys(), ...inner].filter((folder) => !roots.includes(folder))
    const ignored = doubtful.length > 0 ? await findIgnored?.(doubtful.map((folder) => folder + sep)) : undefined
    for (const [folder, paths] of unasked) if (!ignored?.has(folder + sep)) for (const path of paths) files.add(path)
    if (files.size > LIMITS.searchedFiles) return undefined
    folders = inner.filter((folder) => !ignored?.has(folder + sep))
    unasked = new Map()
    unaskedEntries = 0
  }
  return [...files]
}

function entriesWorthSearching(tree: FileTree, folder: string, isSkipped: (path: string) => boolean) {
  const files: string[] = []
  const folders: string[] = []
  const entries = orUndefined(() => tree.list(folder)) ?? []
  for (const { name, kind } of entries.sort((left, right) => byCodeUnit(left.name, right.name))) {
    const path = join(folder, name)
    if (FOLDER_OF_A_TOOL.test(name) || isSkipped(path)) continue
    if (kind === 'directory') folders.push(path)
    else if (!name.startsWith('.') && mayBeWritten(name)) files.push(path)
  }
  return { files, folders }
}

/** Undefined for a file that is binary, too large or not to be read. Nobody asked for it by name, so that is no fault. */
export function textOf(tree: FileTree, path: string): string | undefined {
  return orUndefined(() => {
    const bytes = tree.read(path, SCRATCH)
    if (!bytes || bytes.length > LIMITS.sourceFileBytes) return undefined
    if (utf16Encoding(bytes)) return decodeText(bytes, path).text
    if (bytes.subarray(0, 8000).includes(0)) return undefined
    return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8').replaceAll('\r\n', '\n')
  })
}
