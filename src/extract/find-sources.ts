import { basename, extname, resolve, sep } from 'node:path'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { expandPattern, leadsBackUp, pathMatcher } from '../files/glob.ts'
import { UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { SETTINGS, SOURCE_EXTENSIONS } from '../settings/table.ts'
import { byCodeUnit } from '../text/collections.ts'

const DECLARATION = /\.d\.[cm]?ts$/

/** The absolute paths of the files to scan, in an order that is the same on every machine. */
export async function findSources(tree: FileTree, project: Project): Promise<string[]> {
  const isIgnored = await pathMatcher(project.ignore)
  const scanned = extensionsOf(project)
  const generated = [project['types-file'], project['locales-file']]
  const hasExtension = (path: string, extensions: readonly string[]) =>
    extensions.includes(extname(path).slice(1)) && !DECLARATION.test(path)
  const files = new Set<string>()
  const visited = new Set<string>()

  function walk(folder: string): void {
    if (visited.has(folder)) return
    visited.add(folder)
    for (const { name, kind: listed } of tree.list(folder)) {
      if (name.startsWith('.') || name === 'node_modules') continue
      const path = folder.endsWith(sep) ? folder + name : folder + sep + name
      const isSource = hasExtension(name, scanned)
      if (listed === 'file' ? !isSource : isIgnored(path)) continue
      const kind = listed === 'link' ? followLink(path, isSource) : listed
      if (kind === 'directory') walk(path)
      else if (kind === 'file' && isSource) files.add(path)
    }
  }

  function followLink(path: string, isSource: boolean) {
    const kind = tree.kind(path)
    // A broken link to a source file must be reported when it is read, not taken for a deleted file.
    if (kind === undefined && isSource) return 'file'
    return kind === 'directory' && leadsBackUp(tree, path) ? undefined : kind
  }

  const missing: string[] = []
  for (const source of project['source-dir']) {
    const below = source.pattern.includes('node_modules') ? [] : ['**/node_modules/**']
    const matches = await expandPattern(tree, source, below)
    if (matches.length === 0) missing.push(resolve(source.folder, source.pattern))
    // `src/**/*.vue` names its extension, whatever source-ext says.
    const extensions = /\.(\w+|\{.*\})$/.test(basename(source.pattern)) ? SOURCE_EXTENSIONS : scanned
    for (const path of matches) {
      if (tree.kind(path) === 'directory') walk(path)
      else if (hasExtension(path, extensions)) files.add(path)
    }
  }

  const sources = [...files].filter((path) => !generated.includes(path) && !isIgnored(path))
  // Where the catalog says which messages exist, there need be no code.
  if (sources.length === 0 && project['messages-from'] === 'catalog') return []
  if (missing[0] !== undefined) throw nothingAt(tree, missing[0])
  if (sources.length === 0) {
    const folders = project['source-dir'].map(({ folder, pattern }) => displayPath(tree, resolve(folder, pattern)))
    throw new UserError(
      `No source file was found in ${folders.join(', ') || 'source-dir'} (extensions: ${scanned.join(', ')}).`,
      'Check source-dir, source-ext and ignore.',
    )
  }
  const portable = (path: string) => (sep === '/' ? path : path.replaceAll(sep, '/'))
  return sources.sort((left, right) => byCodeUnit(portable(left), portable(right)))
}

/** The extended extractor also reads Astro, unless the project has chosen its extensions. */
function extensionsOf({ 'source-ext': extensions, extractor }: Project): readonly string[] {
  const isDefault = extensions.join() === SETTINGS.get('source-ext')?.default
  return isDefault && extractor === 'extended' ? [...extensions, 'astro'] : extensions
}

function nothingAt(tree: FileTree, path: string): UserError {
  return new UserError(
    'This source-dir does not exist and matches nothing, so its messages cannot be read.',
    'Correct source-dir. It is relative to the working directory, or in a config file to that file.',
    { file: displayPath(tree, path) },
  )
}
