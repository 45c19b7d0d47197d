import { createHash } from 'node:crypto'
import type { Commit } from './objects.ts'

/** `rebuilt`: the only commit of a pull request's branch. `added`: one put on top of whatever was there. */
export type OwnCommitKind = 'rebuilt' | 'added'

type CommitContent = Omit<Commit, 'id'>

const TRAILER = 'G11n-Sync'
const ENDS_IN_TRAILERS = /\n\n(?:[\w-]+: .*(?:\n|$))+$/

/**
 * The trailer by which the Action knows its own commits. It covers the content, the parents and the branch, so a
 * commit that someone amended, rebased or moved is no longer ours, whatever author it shows.
 */
function trailerFor({ tree, parents }: CommitContent, kind: OwnCommitKind, branch: string): string {
  const digest = createHash('sha256').update([kind, branch, tree, ...parents].join('\n'))
  return `${TRAILER}: ${digest.digest('hex').slice(0, 16)}`
}

export function withOwnTrailer(commit: CommitContent, kind: OwnCommitKind, branch: string): CommitContent {
  const message = commit.message.trim()
  // Git reads only the last paragraph as trailers, so a Signed-off-by must stay in it.
  const gap = ENDS_IN_TRAILERS.test(message) ? '\n' : '\n\n'
  return { ...commit, message: message + gap + trailerFor(commit, kind, branch) }
}

/** Undefined for a commit that the Action did not make, as it is, for this branch. */
export function ownCommitKind(commit: CommitContent, branch: string): OwnCommitKind | undefined {
  const lines = commit.message.split(/\r?\n/)
  return (['rebuilt', 'added'] as const).find((kind) => lines.includes(trailerFor(commit, kind, branch)))
}
