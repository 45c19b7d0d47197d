import { Refusal } from '../git/refusal.ts'
import { UserError } from '../model/errors.ts'
import type { Context } from './context.ts'

export const FORK_CODE = "the checkout may be of a fork's code"

/**
 * `workflow_run` and `issue_comment` have the repository's secrets, and a workflow can check out a fork under them.
 * This tells whether it may have done so. It asks the server only if the checkout is not the event's own commit.
 */
export async function mayHoldForkCode(
  context: Pick<Context, 'event' | 'repository' | 'api' | 'log'>,
): Promise<boolean> {
  const { event, repository, log } = context
  if (!event.followsFork && event.commentedOn === undefined) return false
  if (typeof repository === 'string' || repository.head.id === event.sha) return false
  const { head, branch, remote } = repository
  try {
    if (branch !== undefined && (await remote.tipOf(branch)) === head.id) return false
    if (event.commentedOn === undefined) return true
    const { isFromOwnBranch } = await import('../github/pull-requests.ts')
    return !(await isFromOwnBranch(await context.api(), event.commentedOn))
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof UserError)) throw error
    log.warning(`Could not tell whose code is checked out (${error.message}). It takes "pull-requests: read".`)
    return true
  }
}
