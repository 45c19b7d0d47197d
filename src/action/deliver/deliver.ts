import { Refusal } from '../../git/refusal.ts'
import type { WorkspaceRepository } from '../../git/workspace-repository.ts'
import { kindOf } from '../../github/refusals.ts'
import { UserError } from '../../model/errors.ts'
import { checkOnly } from '../check.ts'
import type { Context } from '../context.ts'
import type { Outcome } from '../outcome.ts'
import { onlyChecksBecause, type Route } from '../route.ts'
import type { Syncer } from '../syncer.ts'
import { commitToBranch } from './commit.ts'
import { BranchLacksConfig, openDelivery } from './delivery.ts'
import { BranchMoved } from './publish.ts'
import { keepPullRequest } from './pull-request.ts'

const ATTEMPTS = 4

/** Each attempt starts from what the server has then: nothing computed for one commit is replayed on another. */
export async function deliver(
  route: Extract<Route, { mode: 'commit' | 'pr' }>,
  context: Context,
  repository: WorkspaceRepository,
  syncer: Syncer,
): Promise<Outcome> {
  const delivery = await openDelivery(context, repository, syncer)
  let wasRefusedForWorkflows = false
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    try {
      return await (route.mode === 'commit' ? commitToBranch(delivery, route.branch) : keepPullRequest(delivery, route))
    } catch (error) {
      if (error instanceof BranchLacksConfig) {
        context.log.notice(onlyChecksBecause(route.mode, error.message))
        return checkOnly(context, syncer)
      }
      const kind = error instanceof Refusal ? kindOf(error) : undefined
      const result = syncer.latest()
      if (kind === 'merge-queue' && result) {
        context.log.notice(`Nothing was pushed: "${route.branch}" is in the merge queue.`)
        return { result, drift: 'passed-on' }
      }
      // GitHub takes a base that has since changed a workflow for an edit of that workflow.
      const mayBeStaleBase: boolean = kind === 'workflows' && !wasRefusedForWorkflows
      wasRefusedForWorkflows ||= mayBeStaleBase
      if (!(error instanceof BranchMoved || mayBeStaleBase)) throw error
      context.log.info(`The push to "${route.branch}" came too late. Starting again from the latest commit.`)
    }
  }
  throw new UserError(
    `"${route.branch}" moved during each of ${ATTEMPTS} attempts to push to it. Nothing was overwritten.`,
    'Run it again, and give the workflow a "concurrency" group so that its runs take turns.',
  )
}
