import { UserError } from '../model/errors.ts'
import type { Exchange, SourceName } from '../sources/exchange.ts'
import type { OpenProposal, SourceRequest } from '../sources/source.ts'
import type { SyncedGroup } from '../sync/result.ts'
import type { Context } from './context.ts'
import { isInMergeQueue } from './event.ts'
import { FORK_CODE } from './fork-code.ts'
import type { Outcome } from './outcome.ts'
import type { Log } from './report/log.ts'

interface Occasion {
  onlyChecks: boolean
  proposal?: OpenProposal
}

/** What to ask of a source. Undefined if the inputs or the event leave it out. */
type RequestFor = (
  context: Context,
  onlyChecks: boolean,
) => Pick<SourceRequest, 'pull' | 'push' | 'environment'> | undefined

const REQUESTS: Record<SourceName, RequestFor> = { transifex: transifexRequest, machine: machineRequest }

/** People's translations come first, and a machine fills what is left. */
export const SOURCES_IN_ORDER: readonly SourceName[] = ['transifex', 'machine']

/** Talks to one source of translations, as far as the inputs ask for it and this event allows. */
export async function exchangeInAction(
  name: SourceName,
  context: Context,
  groups: readonly SyncedGroup[],
  { onlyChecks, proposal }: Occasion,
): Promise<Exchange | undefined> {
  const request = REQUESTS[name](context, onlyChecks)
  if (!request) return undefined
  const { exchangeWith } = await import('../sources/exchange.ts')
  return exchangeWith(name, { ...request, groups, proposal, log: context.log.info })
}

function transifexRequest(context: Context, onlyChecks: boolean): ReturnType<RequestFor> {
  const { inputs, event, log } = context
  if (!inputs.transifex) return undefined
  const token = inputs.transifexToken || process.env.TX_TOKEN
  if (!token && (event.pullRequest?.isFork || event.isDependabot)) {
    log.notice('Transifex was left out, since this run gets no secrets.')
    return undefined
  }

  const wantsPush = inputs.transifex !== 'pull'
  const reason = whyNotToPush(context, onlyChecks)
  if (wantsPush && reason) log.notice(`Nothing was pushed to Transifex, since ${reason}.`)
  const push = wantsPush && !reason
  const pull = inputs.transifex !== 'push'
  return push || pull ? { push, pull, environment: { TX_TOKEN: token } } : undefined
}

function whyNotToPush({ event, mayHoldForkCode }: Context, onlyChecks: boolean): string | undefined {
  if (onlyChecks) return 'this run only checks'
  // An upload deletes the strings that it lacks, and a pull request's branch lacks those of every other.
  if (isUnmerged(event)) return 'the pull request is not merged'
  return mayHoldForkCode ? FORK_CODE : undefined
}

function machineRequest(context: Context, onlyChecks: boolean): ReturnType<RequestFor> {
  const { inputs, log } = context
  if (!inputs.translate) return undefined
  const reason = whyNotToTranslate(context, onlyChecks)
  if (reason) {
    log.notice(`Nothing was translated, since ${reason}.`)
    return undefined
  }
  refuseMixedUpKeys(inputs)
  return { pull: true, environment: process.env }
}

/** The config file, which a pull request can change, must not choose which key goes to the workflow's address. */
function refuseMixedUpKeys({ settings }: Context['inputs']): void {
  const hasBothKeys = process.env.OPENAI_API_KEY && process.env.DEEPL_AUTH_KEY
  if (!hasBothKeys || !settings.has('translator-url') || settings.has('translator')) return
  throw new UserError(
    'The step has the keys of two engines and a "translator-url", but does not say which engine is at that address.',
    'Set the "translator" input too, or pass only one of OPENAI_API_KEY and DEEPL_AUTH_KEY.',
  )
}

function whyNotToTranslate({ event, mayHoldForkCode }: Context, onlyChecks: boolean): string | undefined {
  if (onlyChecks) return 'this run only checks'
  // Whoever opens one could otherwise spend the project's money on texts of their own.
  if (event.pullRequest?.isFork && isUnmerged(event)) return 'the pull request comes from a fork and is not merged'
  if (mayHoldForkCode) return FORK_CODE
  const hasKey = process.env.OPENAI_API_KEY || process.env.DEEPL_AUTH_KEY
  return event.isDependabot && !hasKey ? 'this run gets no secrets' : undefined
}

const isUnmerged = (event: Context['event']) =>
  isInMergeQueue(event) || (event.pullRequest !== undefined && event.pullRequest.state !== 'merged')

/**
 * What has to wait until the files are delivered. Pushing the source texts can delete translations at the source, and
 * failing any earlier would lose the texts that were paid for.
 */
export async function finishExchanges({ drift }: Outcome, exchanges: readonly Exchange[], log: Log): Promise<void> {
  for (const { upload, failure } of exchanges) {
    if (failure) throw failure
    if (!upload) continue
    if (drift === 'passed-on') {
      log.notice('Nothing was pushed to Transifex, since nothing was delivered.')
      continue
    }
    for (const line of await upload()) {
      log.info(line)
      log.hint(line)
    }
  }
}
