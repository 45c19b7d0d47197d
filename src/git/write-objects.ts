import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isInside, relativePath } from '../files/file-tree.ts'
import type { FileWrite } from '../model/changes.ts'
import { UserError } from '../model/errors.ts'
import { type Git, splitAtNul } from './git.ts'
import { type Commit, diffTrees, isRegularFile, type TreeEntry } from './objects.ts'

export interface Identity {
  name: string
  email: string
}

/** Path from the repository's top to entry; undefined removes it. */
export type TreeEdits = ReadonlyMap<string, TreeEntry | undefined>

/** Every file of a tree, by its path. */
export async function listTree(git: Git, tree: string): Promise<Map<string, TreeEntry>> {
  const rows = splitAtNul(await git.bytes(['ls-tree', '-r', '-z', tree]))
  return new Map(
    rows.map((row) => {
      const [mode = '', , id = ''] = row.split(/[ \t]/, 3)
      return [row.slice(row.indexOf('\t') + 1), { mode, id }]
    }),
  )
}

/** Stores the files as `git add` would, through the filters for line ends and encodings, keeping their modes. */
export async function storeFiles(
  git: Git,
  files: readonly FileWrite[],
  existing: ReadonlyMap<string, TreeEntry>,
): Promise<TreeEdits> {
  await refuseUncommittable(git, files)
  const edits = new Map<string, TreeEntry | undefined>()
  for (const { realPath, after } of files) {
    const path = relativePath(git.root, realPath)
    const old = existing.get(path)
    const mode = isRegularFile(old) ? old.mode : '100644'
    edits.set(path, after && { mode, id: await storeBlob(git, path, after, old) })
  }
  return edits
}

async function storeBlob(git: Git, path: string, input: Buffer, old: TreeEntry | undefined): Promise<string> {
  const store = (option: string) => git.text(['hash-object', '-w', '--stdin', option], { input })
  // `git add` leaves CRLF alone in a file that was committed with it. hash-object cannot know, and would convert it.
  const keepsCrlf = isRegularFile(old) && input.includes('\r\n') && (await hasCrlf(git, old.id))
  return store(keepsCrlf ? '--no-filters' : `--path=${path}`)
}

const hasCrlf = async (git: Git, blob: string) => (await git.bytes(['cat-file', 'blob', blob])).includes('\r\n')

async function refuseUncommittable(git: Git, files: readonly FileWrite[]): Promise<void> {
  const outside = files.find((file) => !isInside(git.root, file.realPath))
  if (outside) {
    const fix = 'Set working-directory to a folder of the repository that holds this file.'
    throw new UserError('This file is outside the repository, so it cannot be committed.', fix, { file: outside.path })
  }
  const input = files.map((file) => `${relativePath(git.root, file.realPath)}\0`).join('')
  const attributes = splitAtNul(await git.bytes(['check-attr', '--stdin', '-z', 'filter'], { input }))
  const large = files.find((_file, index) => attributes[index * 3 + 2] === 'lfs')
  if (large) {
    const fix = 'Take it out of Git LFS, or use "mode: write" and commit in a later step.'
    throw new UserError('This file is kept in Git LFS, which the Action does not upload to.', fix, { file: large.path })
  }
}

/** `base` with these edits and no other, built in an index of its own. */
export async function writeTree(git: Git, base: string, edits: TreeEdits): Promise<string> {
  if (edits.size === 0) return base
  const folder = mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'g11n-sync-index-'))
  try {
    const env = { GIT_INDEX_FILE: join(folder, 'index') }
    const removal = { mode: '0', id: '0'.repeat(base.length) }
    const input = [...edits].map(([path, { mode, id } = removal]) => `${mode} ${id}\t${path}\0`).join('')
    await git.bytes(['read-tree', '--no-sparse-checkout', base], { env })
    await git.bytes(['update-index', '-z', '--index-info'], { env, input })
    // A partial clone lacks most blobs, and need not fetch them for this.
    const tree = await git.text(['write-tree', '--missing-ok'], { env })
    const displaced = (await diffTrees(git, base, tree)).find(({ path }) => !edits.has(path))
    if (!displaced) return tree
    throw new UserError(
      `The commit would replace "${displaced.path}", which is a submodule, a link or a file where a folder is needed.`,
      'Run the Action in the repository that holds the locale files, or change the setting that points there.',
    )
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

export function writeCommit(git: Git, commit: Omit<Commit, 'id'>, author: Identity): Promise<string> {
  const env = {
    GIT_AUTHOR_NAME: author.name,
    GIT_AUTHOR_EMAIL: author.email,
    GIT_COMMITTER_NAME: author.name,
    GIT_COMMITTER_EMAIL: author.email,
  }
  const parents = commit.parents.flatMap((parent) => ['-p', parent])
  return git.text(['commit-tree', '--no-gpg-sign', ...parents, commit.tree], { env, input: `${commit.message}\n` })
}
