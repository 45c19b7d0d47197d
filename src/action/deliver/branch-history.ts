import { findDivergence } from '../../git/divergence.ts'
import { type Commit, readCommit } from '../../git/objects.ts'
import { ownCommitKind } from '../../git/own-commits.ts'
import { lastClosedPullRequest, type PullRequest } from '../../github/pull-requests.ts'
import { UserError } from '../../model/errors.ts'
import type { Delivery } from './delivery.ts'
import { isOwnBody } from './pull-request-body.ts'

/** A branch that holds commits of other people. It is only ever added to. */
export interface SharedBranch {
  kind: 'shared'
  /** The last commit that it has in common with the base. */
  ancestor: string
  commits: Commit[]
  /** Its last pull request was closed, and nothing was pushed since. */
  wasDeclined: boolean
}

/** `own`: only commits of ours, so it may be replaced or deleted. `spent`: all merged, so it may be replaced. */
export type BranchHistory = { kind: 'own'; ancestor: string } | { kind: 'spent' } | SharedBranch

export interface BranchFacts {
  branch: string
  tip: Commit
  base: Commit
  open: PullRequest | undefined
}

export async function readBranchHistory(
  delivery: Delivery,
  { branch, tip, base, open }: BranchFacts,
  baseName: string,
): Promise<BranchHistory> {
  if (ownCommitKind(tip, branch) === 'rebuilt') return { kind: 'own', ancestor: tip.parents[0] ?? base.id }
  const last = open ?? (await lastClosedPullRequest(await delivery.api(), { branch, base: baseName }))
  const isOurs = !delivery.inputs.branch || (last !== undefined && isOwnBody(last.body))
  const endedHere = last?.head === tip.id ? last.state : undefined
  // After a squash the base has the changes but not the commits.
  if (isOurs && endedHere === 'merged') return { kind: 'spent' }

  const { ancestor, ahead: ids } = await findDivergence(delivery.git, delivery.remote, base.id, tip.id)
  if (ids.length === 0) return open && isOurs ? { kind: 'own', ancestor } : { kind: 'spent' }
  const all: Commit[] = []
  for (const id of ids) all.push(await readCommit(delivery.git, id))
  const commits = all.filter((commit) => !ownCommitKind(commit, branch))
  if (commits.length === 0) return { kind: 'own', ancestor }

  const first = all.find((commit) => ownCommitKind(commit, branch) === 'rebuilt')
  if (!first && !isOurs) {
    throw new UserError(
      `The branch "${branch}" holds someone else's work, so it was left alone.`,
      'In "mode: pr", "branch" names a branch for the Action to keep. Name a new one, or leave the input out.',
    )
  }
  if (first && ids.includes(first.parents[0] ?? '')) {
    throw leftAlone(branch, 'its base was rewritten, and a merge would bring the dropped commits back', 'Rebase it')
  }
  return { kind: 'shared', ancestor, commits, wasDeclined: endedHere === 'closed' }
}

export function leftAlone(branch: string, cause: string, fix: string): UserError {
  return new UserError(
    `The branch "${branch}" has commits of other people and was left alone: ${cause.replace(/\.$/, '')}.`,
    `${fix.replace(/\.$/, '')}. The next run then updates it. Or delete the branch, to start afresh without those commits.`,
  )
}
