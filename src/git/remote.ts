import { afterPauses, retry } from '../retry/retry.ts'
import { networkAddress } from './address.ts'
import type { GitConfig } from './environment.ts'
import { type Git, gitSays, isShallow } from './git.ts'
import { resolveCommit } from './objects.ts'
import { type Purpose, Refusal } from './refusal.ts'

/** Moves a branch only if it is still at `from`. Undefined stands for a branch that is absent. */
export interface BranchMove {
  branch: string
  from: string | undefined
  to: string | undefined
}

/** The repository on the server. No local ref is read or moved. Every method throws a Refusal. */
export interface Remote {
  tipOf(branch: string): Promise<string | undefined>
  /** The commit of a branch or a tag. */
  lookUp(name: string): Promise<string | undefined>
  /** Makes sure that these commits and their trees are in the clone. */
  fetch(commits: readonly string[]): Promise<void>
  /** Makes sure that a partial clone has these blobs. Any other has all those of its commits. */
  fetchBlobs(ids: readonly string[]): Promise<void>
  /** Fetches a commit whose parents are in the clone. Cut off from them by a depth, it could not be pushed. */
  fetchChild(commit: string): Promise<void>
  /** Fetches this many more of the ancestors of commits that are in a shallow clone. */
  deepen(commits: readonly string[], by: number): Promise<void>
  push(move: BranchMove): Promise<void>
}

const PASSING_FAULT =
  /(HTTP|error:) (5\d\d|429)|Internal Server Error|early EOF|hung up|Empty reply|Connection reset|timed out|Could not resolve|Failed to connect|due to timeout/i
const WHILE_PASSING = afterPauses([1, 4], (error) => {
  if (!(error instanceof Refusal)) return false
  const isFinal = error.status !== undefined && error.status < 500 && error.status !== 429
  return !isFinal && PASSING_FAULT.test(error.message)
})
const FETCH_OPTIONS = ['--no-tags', '--no-recurse-submodules', '--no-write-fetch-head', '--no-prune']
/** Git's word for all of the history. Unlike --unshallow, it is no error in a full clone. */
const FULL_DEPTH = `--depth=${2 ** 31 - 1}`
const PARTIAL_REMOTE = 'g11n-sync'
const READING: Purpose = { doing: 'read the repository', permission: 'contents: read' }

export const basicCredentials = (token: string): string => Buffer.from(`x-access-token:${token}`).toString('base64')

/**
 * An empty value drops the headers set so far, such as the checkout's, but only under a key at least as specific as
 * theirs. The server's key covers what a partial clone fetches from `origin` by itself.
 */
export function authentication(url: string, token: string): GitConfig {
  const server = networkAddress(url)?.origin
  if (!server || !token) return []
  const keys = [`${server}/`, url].map((scope) => `http.${scope}.extraheader`)
  const header = `AUTHORIZATION: basic ${basicCredentials(token)}`
  return [['credential.helper', ''], ...keys.flatMap((key) => ['', header].map((value) => [key, value] as const))]
}

/**
 * A remote that sends no blobs until they are asked for. Blobs that come with a commit are deltas against others, which
 * a partial clone then downloads one by one. Given an address and --filter, git would write this to the config file.
 */
export const partialRemote = (url: string): GitConfig => [
  [`remote.${PARTIAL_REMOTE}.url`, url],
  [`remote.${PARTIAL_REMOTE}.promisor`, 'true'],
  [`remote.${PARTIAL_REMOTE}.partialclonefilter`, 'blob:none'],
]

/** For a partial clone, `git` has to have the config of `partialRemote`. */
export function remoteAt(git: Git, url: string, isPartial: boolean): Remote {
  /** Repeating is safe: a push that had arrived after all is then found to be up to date. */
  function ask(purpose: Purpose, args: string[], input?: string): Promise<string> {
    return retry(() => askOnce(purpose, args, input), WHILE_PASSING)
  }

  async function askOnce(purpose: Purpose, args: string[], input?: string): Promise<string> {
    const output = await git.attempt(args, { input })
    const printed = output.stdout.toString()
    if (output.status === 0) return printed
    const words = [gitSays(output), /^!\t.*\t(.*)$/m.exec(printed)?.[1]].filter(Boolean).join(' ')
    throw new Refusal(words, purpose, Number(/(?:HTTP|returned error:) (\d{3})/.exec(words)?.[1]) || undefined)
  }

  /**
   * The commit of the first of these refs that exists. Git applies the names only after the download, so `kinds` is
   * what keeps the server from sending the refs of every pull request.
   */
  async function firstOf(refs: string[], kinds: ('--heads' | '--tags')[]): Promise<string | undefined> {
    const rows = (await ask(READING, ['ls-remote', ...kinds, url, ...refs])).split('\n').map((line) => line.split('\t'))
    // It also lists refs that merely end in one of the names.
    return refs.map((ref) => rows.find((row) => row[1] === ref)?.[0]).find(Boolean)
  }

  function fetch(ids: readonly string[], options: string[], config: string[] = []): Promise<string> {
    const source = isPartial ? PARTIAL_REMOTE : url
    return ask(READING, [...config, 'fetch', ...FETCH_OPTIONS, ...options, '--stdin', source], `${ids.join('\n')}\n`)
  }

  /** A server on git's first protocol hands out only the tips of its refs, so there the branches are fetched whole. */
  async function download(commits: readonly string[], depth: string[]): Promise<void> {
    try {
      await fetch(commits, depth)
    } catch (error) {
      if (!(error instanceof Refusal && /unadvertised object/.test(error.message))) throw error
      const tips = (await ask(READING, ['ls-remote', '--heads', url])).match(/^\w+/gm) ?? []
      await fetch(tips, depth.length > 0 ? [FULL_DEPTH] : [])
      for (const id of commits) if (!(await resolveCommit(git, id))) throw error
    }
  }

  return {
    tipOf: (branch) => firstOf([`refs/heads/${branch}`], ['--heads']),

    async lookUp(name) {
      const inFull = `refs/${name.replace(/^refs\//, '')}`
      const refs = [`refs/heads/${name}`, `refs/tags/${name}^{}`, `refs/tags/${name}`, `${inFull}^{}`, inFull]
      const found = await firstOf(refs, ['--heads', '--tags'])
      // Only a name such as pull/1/head is worth the download of all refs.
      return found ?? (name.includes('/') ? firstOf([inFull], []) : undefined)
    },

    async fetch(commits) {
      const missing: string[] = []
      for (const id of new Set(commits)) if (!(await resolveCommit(git, id))) missing.push(id)
      if (missing.length === 0) return
      // A depth would make a full clone shallow.
      await download(missing, (await isShallow(git)) ? ['--depth=1'] : [])
    },

    async fetchBlobs(ids) {
      // Told of the commits that the clone has, the server would take it to have their blobs too.
      if (isPartial && ids.length > 0) await fetch(ids, [], ['-c', 'fetch.negotiationAlgorithm=noop'])
    },

    fetchChild: (commit) => download([commit], []),
    deepen: (commits, by) => download(commits, [Number.isFinite(by) ? `--deepen=${by}` : FULL_DEPTH]),

    async push({ branch, from, to }) {
      const ref = `refs/heads/${branch}`
      const options = ['--porcelain', '--no-verify', '--no-follow-tags', '--no-signed', '--recurse-submodules=no']
      const lease = `--force-with-lease=${ref}:${from ?? ''}`
      const purpose: Purpose = { doing: `${to ? 'push to' : 'delete'} "${branch}"`, permission: 'contents: write' }
      await ask(purpose, ['push', ...options, lease, url, `${to ?? ''}:${ref}`])
    },
  }
}
