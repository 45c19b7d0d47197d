import { extname } from 'node:path'
import { type FileTree, relativePath } from '../files/file-tree.ts'
import { expandPattern, type PathPattern, pathMatcher } from '../files/glob.ts'
import { UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { SOURCE_EXTENSIONS } from '../settings/table.ts'

/**
 * What a sync may want with a file.
 * - `read`: the settings name it, as a source file, a catalog, a library or a generated file.
 * - `searched`: any other file below source-dir or lang-dir, which may mention an id.
 * - `imported`: a script elsewhere, which a source file may import, or a link lead to.
 * - `unrelated`: all the rest. It is searched only before an id is pruned that the code could get from anywhere.
 */
export type FileUse = 'read' | 'searched' | 'imported' | 'unrelated'

const SCRIPT_EXTENSIONS = new Set(SOURCE_EXTENSIONS.map((name) => `.${name}`))

/** Gives the use of an absolute real path. The file need not exist in `tree`, which is asked only about links. */
export async function fileUses(tree: FileTree, projects: readonly Project[]): Promise<(path: string) => FileUse> {
  const matching = async (patterns: PathPattern[]) => pathMatcher([...patterns, ...(await linkTargets(tree, patterns))])
  const isNamed = await matching(projects.flatMap(namedFiles))
  const isInLangDir = await matching(projects.map((project) => exactly(project['lang-dir'])))
  const sourceDirs = await Promise.all(
    projects.map(async (project) => ({
      holds: await pathMatcher(project['source-dir']),
      ignores: await pathMatcher(project.ignore),
    })),
  )

  return (path) => {
    const isScript = SCRIPT_EXTENSIONS.has(extname(path))
    const around = sourceDirs.filter(({ holds }) => holds(path))
    if (isNamed(path) || (isScript && around.some(({ ignores }) => !ignores(path)))) return 'read'
    if (around.length > 0 || isInLangDir(path)) return 'searched'
    return isScript ? 'imported' : 'unrelated'
  }
}

const exactly = (path: string): PathPattern => ({ folder: path, pattern: path })

/** Relative to the project, since the folders above it may have names that look like a glob. */
const asGlob = (folder: string, path: string): PathPattern => ({
  folder,
  pattern: relativePath(folder, path).replaceAll('{namespace}', '*'),
})

/** The files other than sources that a project reads or writes. */
function namedFiles(project: Project): PathPattern[] {
  const localeFiles = project['locale-pattern'].replace(/#\{locale\}$/, '').replace(/\{\w+\}/g, '*')
  // A module may spread other files into its texts.
  const spread = SCRIPT_EXTENSIONS.has(extname(localeFiles)) ? [`**/*${extname(localeFiles)}`] : []
  // A second set of locale files in the folder has a retired file with a longer name.
  const retiredFiles = project['retired-file'].replace(/\.json$/, '*.json')
  const inLangDir = [localeFiles, ...spread, project['extracted-file-name'], retiredFiles]
  const { 'compile-dir': compileDir, 'source-catalog': sourceCatalog } = project
  return [
    ...inLangDir.map((pattern) => ({ folder: project['lang-dir'], pattern })),
    ...(sourceCatalog ? [exactly(sourceCatalog), asGlob(project.root, sourceCatalog)] : []),
    ...[project['types-file'], project['locales-file']].flatMap((path) => (path ? exactly(path) : [])),
    ...(compileDir ? [{ folder: compileDir, pattern: '*.json' }] : []),
    ...project.extra,
  ]
}

/** Git knows a file by its real path, which a link may put anywhere. */
async function linkTargets(tree: FileTree, patterns: readonly PathPattern[]): Promise<PathPattern[]> {
  const targets: PathPattern[] = []
  for (const pattern of patterns) {
    try {
      for (const path of await expandPattern(tree, pattern)) {
        const real = tree.realPath(path)
        if (real !== path) targets.push(exactly(real))
      }
    } catch (error) {
      // The sync reports a path that it may not follow.
      if (!(error instanceof UserError)) throw error
    }
  }
  return targets
}
