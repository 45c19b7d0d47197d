import { createHash } from 'node:crypto'
import type { Commit } from './objects.ts'

/** `rebuilt`: the only commit of a pull request's branch. `added`: one put on top of whatever was there. */
export type OwnCommitKind = 'rebuilt' | 'added'

type CommitContent = Omit<Commit, 'id'>

const TRAILER = 'G11n-Sync'
const CONFIG_TRAILER = 'G11n-Sync-Config'
const ENDS_IN_TRAILERS = /\n\n(?:[\w-]+: .*(?:\n|$))+$/

/**
 * The trailer by which the Action knows its own commits. It covers the content, the parents and the branch, so a
 * commit that someone amended, rebased or moved is no longer ours, whatever author it shows.
 */
function trailerFor({ tree, parents }: CommitContent, kind: OwnCommitKind, branch: string): string {
  const digest = createHash('sha256').update([kind, branch, tree, ...parents].join('\n'))
  return `${TRAILER}: ${digest.digest('hex').slice(0, 16)}`
}

const configTrailerFor = (scope: string) => `${CONFIG_TRAILER}: ${scope || 'default'}`

const linesOf = ({ message }: CommitContent) => message.split(/\r?\n/)

/** With a `scope`, a second trailer tells for which of the repository's configs the commit was made. */
export function withOwnTrailer(
  commit: CommitContent,
  kind: OwnCommitKind,
  branch: string,
  scope?: string,
): CommitContent {
  const message = commit.message.trim()
  // Git reads only the last paragraph as trailers, so a Signed-off-by must stay in it.
  const gap = ENDS_IN_TRAILERS.test(message) ? '\n' : '\n\n'
  const trailers = [...(scope === undefined ? [] : [configTrailerFor(scope)]), trailerFor(commit, kind, branch)]
  return { ...commit, message: message + gap + trailers.join('\n') }
}

/** Undefined for a commit that the Action did not make, as it is, for this branch. */
export function ownCommitKind(commit: CommitContent, branch: string): OwnCommitKind | undefined {
  const lines = linesOf(commit)
  return (['rebuilt', 'added'] as const).find((kind) => lines.includes(trailerFor(commit, kind, branch)))
}

/** Whether a commit of the Action's may have been made for this config. One that names no config counts for all. */
export function isForConfig(commit: CommitContent, scope: string): boolean {
  const named = linesOf(commit).filter((line) => line.startsWith(`${CONFIG_TRAILER}: `))
  return named.length === 0 || named.includes(configTrailerFor(scope))
}
