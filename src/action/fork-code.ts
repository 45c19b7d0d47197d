import { Refusal } from '../git/refusal.ts'
import type { WorkspaceRepository } from '../git/workspace-repository.ts'
import type { Api } from '../github/api.ts'
import { UserError } from '../model/errors.ts'
import type { Event } from './event.ts'
import type { Log } from './report/log.ts'

export const FORK_CODE = "the checkout may be of a fork's code"

interface Run {
  event: Event
  repository: WorkspaceRepository | string
  api(): Promise<Api>
  log: Log
}

/**
 * `workflow_run` and `issue_comment` have the repository's secrets, and a workflow can check out a fork under them.
 * This tells whether it may have done so. It asks the server only if the checkout is not the event's own commit.
 */
export async function mayHoldForkCode({ event, repository, api, log }: Run): Promise<boolean> {
  if (!event.followsFork && event.commentedOn === undefined) return false
  if (typeof repository === 'string' || repository.head.id === event.sha) return false
  const { head, branch, remote } = repository
  try {
    if (branch !== undefined && (await remote.tipOf(branch)) === head.id) return false
    if (event.commentedOn === undefined) return true
    const { isFromOwnBranch } = await import('../github/pull-requests.ts')
    return !(await isFromOwnBranch(await api(), event.commentedOn))
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof UserError)) throw error
    log.warning(`Could not tell whose code is checked out (${error.message}). It takes "pull-requests: read".`)
    return true
  }
}
