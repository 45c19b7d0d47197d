import { randomUUID } from 'node:crypto'
import { UserError } from '../model/errors.ts'
import { type Git, splitAtNul } from './git.ts'

export interface TreeEntry {
  mode: string
  id: string
}

/** `path` is relative to the repository's top. A side is undefined where the file is absent. */
export interface Difference {
  path: string
  before: TreeEntry | undefined
  after: TreeEntry | undefined
}

export interface Commit {
  id: string
  tree: string
  parents: string[]
  message: string
}

export const isRegularFile = (entry: TreeEntry | undefined): entry is TreeEntry => !!entry?.mode.startsWith('100')

export const isNullId = (id: string): boolean => /^0+$/.test(id)

export const shortId = (id: string): string => id.slice(0, 7)

/** Undefined if this clone has no such commit. */
export async function resolveCommit(git: Git, ref: string): Promise<string | undefined> {
  if (ref.startsWith('-')) return undefined
  // A partial clone would otherwise download the commit with all its history.
  const env = { GIT_NO_LAZY_FETCH: '1' }
  const { status, stdout } = await git.attempt(['rev-parse', '--verify', `${ref}^{commit}`], { env })
  return status === 0 ? stdout.toString().trim() : undefined
}

/** Reads the object itself, since every other command hides the parents at the edge of a shallow clone. */
export async function readCommit(git: Git, id: string): Promise<Commit> {
  const [header = '', ...paragraphs] = (await git.text(['cat-file', 'commit', id])).split('\n\n')
  const field = (name: string) =>
    header.split('\n').flatMap((line) => (line.startsWith(`${name} `) ? [line.slice(name.length + 1)] : []))
  return { id, tree: field('tree')[0] ?? '', parents: field('parent'), message: paragraphs.join('\n\n') }
}

export async function localMergeBase(git: Git, left: string, right: string): Promise<string | undefined> {
  const { status, stdout } = await git.attempt(['merge-base', left, right])
  return status === 0 ? stdout.toString().trim() : undefined
}

export async function diffTrees(git: Git, before: string, after: string): Promise<Difference[]> {
  if (before === after) return []
  return parseRawDiff(await git.bytes(['diff-tree', '-r', '--raw', '-z', '--no-renames', before, after]))
}

/** May list files that were only touched: telling those apart would mean refreshing the user's index. */
export async function diffWorkingTree(git: Git, commit: string): Promise<Difference[]> {
  return parseRawDiff(
    await git.bytes(['diff-index', '--raw', '-z', '--no-renames', '--ignore-submodules', commit, '--']),
  )
}

function parseRawDiff(output: Buffer): Difference[] {
  const fields = splitAtNul(output)
  const entry = (mode = '0', id = '') => (isNullId(mode) ? undefined : { mode, id })
  const differences: Difference[] = []
  for (let index = 0; index < fields.length; index += 2) {
    const [oldMode, newMode, oldId, newId] = (fields[index] ?? '').slice(1).split(' ')
    differences.push({ path: fields[index + 1] ?? '', before: entry(oldMode, oldId), after: entry(newMode, newId) })
  }
  return differences
}

/** The blobs as a checkout would write them to these paths: with this machine's line ends and encoding. */
export async function readCheckedOut(git: Git, blobs: readonly { id: string; path: string }[]): Promise<Buffer[]> {
  if (blobs.length === 0) return []
  // The size that git prints is the one before its filters, so a boundary parts the blobs.
  const boundary = randomUUID()
  const input = blobs.map(({ id, path }) => `${id} ${path.replace(/[\r\n]/g, '_')}\n`).join('')
  const output = await git.bytes(['cat-file', `--batch=${boundary}`, '--filters'], { input })
  const contents: Buffer[] = []
  for (let start = output.indexOf(boundary); start >= 0; ) {
    const next = output.indexOf(boundary, start + 1)
    contents.push(output.subarray(start + boundary.length + 1, (next < 0 ? output.length : next) - 1))
    start = next
  }
  if (contents.length === blobs.length) return contents
  throw new UserError('This clone lacks some files of another commit.', 'Clone without a filter, or run git fetch.')
}
