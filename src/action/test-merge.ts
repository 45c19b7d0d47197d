import type { Commit } from '../git/objects.ts'
import type { Event } from './event.ts'

/** The commit that GitHub makes to try a pull request: its branch merged into its base. */
export interface TestMerge {
  base: string
  head: string
  baseBranch: string
  isFork: boolean
}

/** Undefined for any other commit. */
export function asTestMerge({ name, sha, pullRequest }: Event, commit: Commit): TestMerge | undefined {
  if (!pullRequest || pullRequest.state === 'merged' || name === 'pull_request_target') return undefined
  const [base, head] = commit.parents
  const isEventCommit = commit.id === (sha ?? commit.id)
  const isBranchItself = commit.id === (pullRequest.head ?? commit.id)
  if (!base || !head || !isEventCommit || isBranchItself) return undefined
  return { base, head, baseBranch: pullRequest.baseBranch, isFork: pullRequest.isFork }
}
