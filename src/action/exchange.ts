import type { Exchanged } from '../sources/exchange.ts'
import type { ProposedTexts } from '../sources/source.ts'
import type { SyncResult } from '../sync/result.ts'
import type { Context } from './context.ts'
import type { Outcome } from './outcome.ts'
import type { Log } from './report/log.ts'

/** Talks to the source of translations that the inputs name, as far as this event allows. Undefined if there is none. */
export async function exchangeInAction(
  { inputs, event, log }: Context,
  current: SyncResult,
  { onlyChecks, findProposed }: { onlyChecks: boolean; findProposed?: () => Promise<ProposedTexts | undefined> },
): Promise<Exchanged | undefined> {
  if (!inputs.transifex) return undefined
  const token = inputs.transifexToken || process.env.TX_TOKEN
  if (!token && (event.pullRequest?.isFork || event.isDependabot)) {
    log.notice('Transifex was left out, since this run gets no secrets.')
    return undefined
  }

  // An upload deletes the strings that it lacks, and a pull request's branch lacks those of every other.
  const isUnmerged = event.pullRequest !== undefined && event.pullRequest.state !== 'merged'
  const wantsPush = inputs.transifex !== 'pull'
  const push = wantsPush && !onlyChecks && !isUnmerged
  const pull = inputs.transifex !== 'push'
  if (wantsPush && !push) {
    const reason = onlyChecks ? 'this run only checks' : 'the pull request is not merged'
    log.notice(`Nothing was pushed to Transifex, since ${reason}.`)
  }
  if (!push && !pull) return undefined

  const { exchangeWith } = await import('../sources/exchange.ts')
  const proposed = pull ? await findProposed?.() : undefined
  return exchangeWith('transifex', { push, pull, token, groups: current.groups, proposed, log: log.info })
}

/** Pushing the source texts can delete translations at the source, so it waits until what was pulled is delivered. */
export async function uploadAfter({ drift }: Outcome, exchanged: Exchanged | undefined, log: Log): Promise<void> {
  if (!exchanged?.upload) return
  if (drift === 'passed-on') return log.notice('Nothing was pushed to Transifex, since nothing was delivered.')
  for (const line of await exchanged.upload()) {
    log.info(line)
    log.hint(line)
  }
}
