import { isUtf8 } from 'node:buffer'
import type { Git } from '../git/git.ts'
import { type Commit, type Difference, diffTrees, readCommit } from '../git/objects.ts'
import type { Purpose } from '../git/refusal.ts'
import { UserError } from '../model/errors.ts'
import { inBatches } from '../text/collections.ts'
import type { Api } from './api.ts'

interface ApiEntry {
  path: string
  mode: '100644' | '100755' | '160000' | '120000'
  type: 'blob' | 'commit'
  content?: string
  sha?: string | null
}

/** Larger calls are reported to time out. */
const BYTES_PER_CALL = 1_500_000
const ENTRIES_PER_CALL = 100
const COMMITTING: Purpose = { doing: 'make the commit', permission: 'contents: write' }

/** Has GitHub make this commit, on no branch yet. It signs only a commit that names no author or committer. */
export async function createSignedCommit(
  api: Api,
  git: Git,
  { tree, parents, message }: Omit<Commit, 'id'>,
): Promise<{ id: string; unverified: string | undefined }> {
  // The last parent of a merge is the base. Starting from the branch would upload all that the base has changed.
  let uploaded = (await readCommit(git, parents.at(-1) ?? '')).tree
  const entries: ApiEntry[] = []
  for (const difference of await diffTrees(git, uploaded, tree)) entries.push(await toEntry(api, git, difference))
  const limits = { count: ENTRIES_PER_CALL, size: BYTES_PER_CALL }
  for (const batch of inBatches(entries, limits, ({ content = '' }) => Buffer.byteLength(content))) {
    const parameters = { ...api.repository, base_tree: uploaded, tree: batch }
    uploaded = (await api.ask(COMMITTING, ({ rest }) => rest.git.createTree(parameters))).data.sha
  }
  if (uploaded !== tree) {
    const fix = 'Run it again, or leave "sign-commits" out.'
    throw new UserError('The files that GitHub stored differ from those sent, so nothing was committed.', fix)
  }
  const { data } = await api.ask(COMMITTING, ({ rest }) =>
    rest.git.createCommit({ ...api.repository, tree, parents, message }),
  )
  return {
    id: data.sha,
    unverified: data.verification?.verified ? undefined : (data.verification?.reason ?? 'no reason given'),
  }
}

/** Text goes inline, since one call for each file would soon meet the secondary rate limit. */
async function toEntry(api: Api, git: Git, { path, before, after }: Difference): Promise<ApiEntry> {
  const mode = (after ?? before)?.mode as ApiEntry['mode']
  const entry = { path, mode, type: mode === '160000' ? 'commit' : 'blob' } as const
  if (!after || entry.type === 'commit') return { ...entry, sha: after?.id ?? null }
  const bytes = await git.bytes(['cat-file', 'blob', after.id])
  const isText = bytes.length > 0 && isUtf8(bytes) && !bytes.includes(0)
  if (isText && bytes.length <= BYTES_PER_CALL) return { ...entry, content: bytes.toString() }
  const blob = { ...api.repository, content: bytes.toString('base64'), encoding: 'base64' }
  return { ...entry, sha: (await api.ask(COMMITTING, ({ rest }) => rest.git.createBlob(blob))).data.sha }
}
