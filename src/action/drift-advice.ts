import type { Home } from '../git/address.ts'
import type { FileChange } from '../model/changes.ts'
import { shellCommand } from '../text/shell.ts'
import type { TestMerge } from './test-merge.ts'

/** The drift of a test merge, and that of each side by itself. A side that could not be checked is undefined. */
export interface Drifts {
  merged: FileChange[]
  onBase: FileChange[] | undefined
  onBranch: FileChange[] | undefined
}

/** What the author of a pull request needs to know, who has its branch and not the test merge. */
export interface DriftAdvice {
  /** Whose drift it is. */
  text: string
  /** To be run before the update, if updating the branch as it stands would not do. */
  mergeCommand?: string
  /** The changes for the patch: those of the branch, or with `mergeCommand` those after it. */
  files: FileChange[]
}

export function adviseOn(drifts: Drifts, merge: TestMerge, { serverUrl, repository }: Home): DriftAdvice {
  const { merged, onBase, onBranch } = drifts
  const base = merge.baseBranch
  const branchShare = shareOf(merged, onBranch ?? [])
  const cause = onBase && describeCause(shareOf(merged, onBase), branchShare, base)
  if (onBranch && branchShare === 'all') {
    return { text: cause ?? 'The branch of this pull request is out of date by itself.', files: onBranch }
  }

  // The origin of a fork's clone is the fork, whose copy of the base may be old.
  const remote = merge.isFork ? `${serverUrl}/${repository}` : 'origin'
  const howToFix = `To update the files on this branch, merge ${base} into it first. The patch applies only after that.`
  // Git would read a leading - as an option, and a leading + as a forced fetch.
  const ref = /^[-+]/.test(base) ? `refs/heads/${base}` : base
  return {
    text: cause ? `${cause} ${howToFix}` : howToFix,
    mergeCommand: shellCommand(['git', 'pull', '--no-rebase', '--no-edit', remote, ref]),
    files: merged,
  }
}

type Share = 'all' | 'some' | 'none'

function describeCause(baseShare: Share, branchShare: Share, base: string): string {
  if (baseShare === 'all') {
    return `The files are already out of date on ${base}, so this pull request is not the cause. They are best updated there.`
  }
  if (baseShare === 'some')
    return `Part of this is already out of date on ${base}. The rest comes from this pull request.`
  if (branchShare === 'all') return `The cause is in this pull request, not in ${base}.`
  return `The files go out of date where this pull request meets what ${base} has gained since.`
}

/** How much of `whole` is also in `part`. */
function shareOf(whole: readonly FileChange[], part: readonly FileChange[]): Share {
  const inPart = new Set(part.flatMap(changesOf))
  const changes = whole.flatMap(changesOf)
  const shared = changes.filter((change) => inPart.has(change)).length
  if (shared === changes.length) return 'all'
  return shared > 0 ? 'some' : 'none'
}

/** A key for each entry that changes, or one for the file if it has no entries to tell its changes by. */
function changesOf({ realPath, added, removed, updated }: FileChange): string[] {
  const ids = [...added, ...removed, ...updated]
  return ids.length > 0 ? ids.map((id) => `${realPath}\0${id}`) : [realPath]
}
