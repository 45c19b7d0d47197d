import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { mayBeWritten } from '../files/file-kinds.ts'
import type { FileTree } from '../files/file-tree.ts'
import { overlayTree } from '../files/overlay-tree.ts'
import { UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { type FileUse, fileUses } from './file-uses.ts'
import { type Git, splitAtNul } from './git.ts'
import { type Difference, diffTrees, diffWorkingTree, isRegularFile, readCheckedOut } from './objects.ts'

export interface CheckoutSetup {
  git: Git
  tree: FileTree
  isSparse: boolean
  /** The settings, with the config file as a tree has it. */
  projectsIn(tree: FileTree): readonly Project[]
  /** The real path of that file, if the settings of other commits count. */
  configFile?: string
  /** Downloads in one request what a partial clone would otherwise ask for one by one. */
  fetchBlobs?(ids: readonly string[]): Promise<void>
}

/** A working tree, from which other commits are seen by laying the files that differ over it. */
export interface Checkout extends CheckoutSetup {
  /** By the checkout's own settings. */
  findUse(path: string): FileUse
}

/** A file that another commit has otherwise than the disk. `before` is that commit's side. */
type OtherFile = Pick<Difference, 'path' | 'before'>
type UsedFile = OtherFile & { use: FileUse }

/** Read under a name that no attributes are given to, a file passes no filter such as that of Git LFS. */
const PLAIN_NAME = 'g11n-sync-unfiltered'

export async function openCheckout(setup: CheckoutSetup): Promise<Checkout> {
  return { ...setup, findUse: await fileUses(setup.tree, setup.projectsIn(setup.tree)) }
}

/** Whether a sync would go wrong without this file. */
export const isNeeded = ({ findUse }: Checkout, path: string): boolean => ['read', 'imported'].includes(findUse(path))

/**
 * The files as `commit` has them, to compare with. Of the untracked ones only those that git ignores remain, as in any
 * checkout. Unrelated files stay as they are on the disk.
 */
export async function treeAt(checkout: Checkout, commit: string): Promise<FileTree> {
  const [differences, others] = await Promise.all([
    diffWorkingTree(checkout.git, commit),
    checkout.git.bytes(['ls-files', '--others', '--exclude-standard', '-z']),
  ])
  const untracked = splitAtNul(others).map((path) => ({ path, before: undefined }))
  const files = await withUses(checkout, [...untracked, ...differences])
  return layOver(
    checkout,
    files.filter(({ use }) => use !== 'unrelated'),
  )
}

/**
 * The working tree as a switch from `head` to `commit` would leave it: untracked and edited files still count. Ids are
 * pruned by what it shows, so unrelated files are switched too.
 */
export async function treeSwitchedTo(checkout: Checkout, head: string, commit: string): Promise<FileTree> {
  return layOver(checkout, await withUses(checkout, await diffTrees(checkout.git, commit, head)))
}

/** Leaves out media and the like, and the files beyond a sparse checkout that the settings do not ask for. */
async function withUses(checkout: Checkout, files: readonly OtherFile[]): Promise<UsedFile[]> {
  const { git, configFile, isSparse } = checkout
  const config = files.find(({ path }) => join(git.root, path) === configFile)
  const findUse = config ? await usesWithConfig(checkout, config) : checkout.findUse
  return files.flatMap((file) => {
    const path = join(git.root, file.path)
    const use = file === config ? 'read' : findUse(path)
    const isLeftOut = isSparse && (use === 'imported' || use === 'unrelated') && !existsSync(dirname(path))
    const isNeverRead = use !== 'read' && !mayBeWritten(path)
    return isLeftOut || isNeverRead ? [] : [{ ...file, use }]
  })
}

/** Another commit's config may name other folders, which then count as well. */
async function usesWithConfig(checkout: Checkout, config: OtherFile): Promise<Checkout['findUse']> {
  const { tree, projectsIn } = checkout
  const withConfig = await layOver(checkout, [{ ...config, use: 'read' }])
  try {
    return await fileUses(tree, [...projectsIn(tree), ...projectsIn(withConfig)])
  } catch (error) {
    // Whoever goes by that config will report it.
    if (error instanceof UserError) return checkout.findUse
    throw error
  }
}

async function layOver(checkout: Checkout, files: readonly UsedFile[]): Promise<FileTree> {
  const { git, tree } = checkout
  const overlay = new Map<string, Buffer | null>()
  for (const { path, before } of files) if (!before) overlay.set(join(git.root, path), null)
  for (const { path, content } of await readFiles(checkout, files)) {
    const file = join(git.root, path)
    if (holds(tree, file, content)) overlay.delete(file)
    else overlay.set(file, content)
  }
  return overlayTree(tree, overlay)
}

async function readFiles({ git, fetchBlobs }: Checkout, files: readonly UsedFile[]) {
  const blobs = files.flatMap(({ path, before, use }) => (isRegularFile(before) ? [{ path, id: before.id, use }] : []))
  await fetchBlobs?.(blobs.map(({ id }) => id))
  const contents = await readCheckedOut(
    git,
    blobs.map(({ id, path, use }) => ({ id, path: use === 'read' ? path : PLAIN_NAME })),
  )
  return blobs.map(({ path }, index) => ({ path, content: contents[index] as Buffer }))
}

function holds(tree: FileTree, path: string, content: Buffer): boolean {
  try {
    return tree.read(path)?.equals(content) ?? false
  } catch {
    // It may be none of the sync's business. If it is, the sync will report it.
    return false
  }
}
