import { join, posix } from 'node:path'
import { decodeText } from '../files/decode.ts'
import { diskTree } from '../files/disk-tree.ts'
import { type FileTree, relativePath } from '../files/file-tree.ts'
import { findRepository, type Git, splitAtNul } from '../git/git.ts'
import { ignoredIn } from '../git/ignored.ts'
import { orUndefined } from '../model/errors.ts'
import { byCodeUnit } from '../text/collections.ts'

/** The folder that init looks at. Throughout init, a path is relative to it and has forward slashes. */
export interface Repository {
  tree: FileTree
  git: Git | undefined
  /** What a checkout would have: nothing that git ignores. */
  files: ReadonlySet<string>
  /** Empty for a file that cannot be read, which then gives no clue. */
  text(path: string): string
}

const FOREIGN = /(^|\/)(node_modules|bower_components|\.git|\.yarn)(\/|$)/
const PACKAGE_FILES = ['package.json', 'project.json']

/** Folders whose catalogs and scripts are not the product's own. */
export const isAside = (path: string): boolean =>
  /(^|\/)(\.[^/]+|__\w+__|(test-?)?fixtures?|testdata|tests?|e2e(-tests)?|cypress|vendor)\//.test(path)

export const isBelow = (folder: string, path: string): boolean =>
  folder === '.' || path === folder || path.startsWith(`${folder}/`)

export async function openRepository(cwd: string): Promise<Repository> {
  const tree = diskTree(cwd)
  const found = await findRepository(cwd)
  const git = typeof found === 'string' ? undefined : found
  const tracked = git ? await listWithGit(git, tree) : []
  // A folder that the repository around it ignores is a project of its own.
  const paths = tracked.length > 0 ? tracked : await listWithoutGit(tree)
  const files = paths.filter((path) => !FOREIGN.test(path) && orUndefined(() => tree.kind(join(cwd, path))) === 'file')
  const text = (path: string) =>
    orUndefined(() => decodeText(tree.read(join(cwd, path)) ?? Buffer.alloc(0), path).text) ?? ''
  return {
    tree,
    git: tracked.length > 0 ? git : undefined,
    files: new Set(files.sort(byCodeUnit)),
    text,
  }
}

async function listWithGit(git: Git, tree: FileTree): Promise<string[]> {
  const here = tree.realPath(tree.root)
  const output = await git.bytes(['ls-files', '-z', '--cached', '--others', '--exclude-standard'])
  const prefix = here === git.root ? '' : `${relativePath(git.root, here)}/`
  return splitAtNul(output).flatMap((path) => (path.startsWith(prefix) ? [path.slice(prefix.length)] : []))
}

async function listWithoutGit(tree: FileTree): Promise<string[]> {
  const walk = (folder: string): string[] =>
    (orUndefined(() => tree.list(folder)) ?? []).flatMap(({ name, kind }) => {
      if (FOREIGN.test(name)) return []
      return kind === 'directory' ? walk(join(folder, name)) : [join(folder, name)]
    })
  const paths = walk(tree.root)
  const ignored = await ignoredIn(undefined, paths)
  const kept = ignored.size < paths.length ? paths.filter((path) => !ignored.has(path)) : paths
  return kept.map((path) => relativePath(tree.root, path))
}

/** The packages that `folder` lies in, nearest first. The last is always the top folder. */
export function packagesAround({ files }: Repository, folder: string): string[] {
  const packages: string[] = []
  for (let path = folder; path !== '.' && !path.startsWith('..'); path = posix.dirname(path)) {
    if (PACKAGE_FILES.some((name) => files.has(`${path}/${name}`))) packages.push(path)
  }
  return [...packages, '.']
}

/** The deepest folder that has all of these files. */
export function commonFolder(paths: readonly string[]): string {
  let folder = posix.dirname(paths[0] ?? '.')
  while (!paths.every((path) => isBelow(folder, path))) folder = posix.dirname(folder)
  return folder
}
