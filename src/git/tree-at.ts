import { extname, join } from 'node:path'
import type { FileTree } from '../files/file-tree.ts'
import { overlayTree } from '../files/overlay-tree.ts'
import type { Project } from '../settings/project.ts'
import { SOURCE_EXTENSIONS } from '../settings/table.ts'
import { type Git, splitAtNul } from './git.ts'
import { type Difference, diffTrees, diffWorkingTree, isRegularFile, readCheckedOut } from './objects.ts'

/** A working tree, from which other commits are seen by laying the files that differ over it. */
export interface Checkout {
  git: Git
  tree: FileTree
  /** Whether a sync might read this path. No other blob is loaded. */
  matters(path: string): boolean
}

export function checkoutOf(git: Git, tree: FileTree, projects: readonly Project[] = [], config = ''): Checkout {
  const named = projects.flatMap((project) => [
    project['locale-pattern'],
    project['extracted-file-name'],
    project['source-catalog'] ?? '',
  ])
  const names = [...named, config].filter((name) => name && name !== 'none')
  const extensions = new Set(['.json', ...SOURCE_EXTENSIONS.map((name) => `.${name}`), ...names.map(extname)])
  return { git, tree, matters: (path) => extensions.has(extname(path)) }
}

/** The files as `commit` has them. Of the untracked ones only those that git ignores remain, as in any checkout. */
export async function treeAt(checkout: Checkout, commit: string): Promise<FileTree> {
  const [differences, others] = await Promise.all([
    diffWorkingTree(checkout.git, commit),
    checkout.git.bytes(['ls-files', '--others', '--exclude-standard', '-z']),
  ])
  const untracked = splitAtNul(others).map((path) => ({ path, before: undefined }))
  return withEarlierSides(checkout, [...untracked, ...differences])
}

/** The working tree as a switch from `head` to `commit` would leave it: untracked and edited files still count. */
export async function treeSwitchedTo(checkout: Checkout, head: string, commit: string): Promise<FileTree> {
  return withEarlierSides(checkout, await diffTrees(checkout.git, commit, head))
}

async function withEarlierSides(
  { git, tree, matters }: Checkout,
  differences: Pick<Difference, 'path' | 'before'>[],
): Promise<FileTree> {
  const relevant = differences.filter(({ path }) => matters(path))
  const blobs = relevant.flatMap(({ path, before }) => (isRegularFile(before) ? [{ path, id: before.id }] : []))
  const contents = await readCheckedOut(git, blobs)

  const overlay = new Map<string, Buffer | null>()
  for (const { path, before } of relevant) if (!before) overlay.set(join(git.root, path), null)
  for (const [index, { path }] of blobs.entries()) {
    const file = join(git.root, path)
    const content = contents[index] as Buffer
    if (holds(tree, file, content)) overlay.delete(file)
    else overlay.set(file, content)
  }
  return overlayTree(tree, overlay)
}

function holds(tree: FileTree, path: string, content: Buffer): boolean {
  try {
    return tree.read(path)?.equals(content) ?? false
  } catch {
    // It may be none of the sync's business. If it is, the sync will report it.
    return false
  }
}
