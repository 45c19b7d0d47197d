import { keepComment } from '../../github/sticky-comment.ts'
import type { Context } from '../context.ts'
import { explainFailure } from '../outcome.ts'

/** Safely below GitHub's limit for a comment or a pull request's body, however that is counted. */
export const BODY_BYTES = 60_000

const RESOLVED = '**g11n-sync:** resolved. The translation files are up to date, and there are no new findings.'

/** `news` is undefined when there is nothing to say. The comment is a courtesy, so a fault only warns. */
export async function comment({ inputs, event, scope, api, log }: Context, news: string | undefined): Promise<void> {
  // Under pull_request_target the report is about another branch.
  if (!inputs.comment || !event.pullRequest || event.name === 'pull_request_target') return
  try {
    await keepComment(await api(), {
      pullRequest: event.pullRequest.number,
      marker: `<!-- g11n-sync comment${scope && ` ${scope}`} -->`,
      text: news ?? RESOLVED,
      mayPost: news !== undefined,
    })
  } catch (error) {
    const { message, fix } = explainFailure(error, event)
    log.warning(`${message} ${fix}`)
  }
}
