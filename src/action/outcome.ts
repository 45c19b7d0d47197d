import { Refusal } from '../git/refusal.ts'
import { explainRefusal } from '../github/refusals.ts'
import { asUserError, type UserError } from '../model/errors.ts'
import type { SyncResult } from '../sync/result.ts'
import type { DriftAdvice } from './drift-advice.ts'
import type { Event } from './event.ts'
import type { Route } from './route.ts'

/** How a run ended. */
export interface Outcome {
  result: SyncResult
  /**
   * What became of the drift. `left` fails the run; `written` is on the disk, `delivered` on GitHub, and `passed-on`
   * is the business of another run.
   */
  drift: 'left' | 'written' | 'delivered' | 'passed-on'
  /** One sentence on what was done, which `url` shows. */
  done?: { text: string; url?: string }
  /** For drift that is left in a test merge. */
  advice?: DriftAdvice
}

export function exitCodeOf({ result, drift }: Outcome): number {
  return result.failed || (drift === 'left' && result.files.length > 0) ? 1 : 0
}

const inUrl = (branch: string) => branch.split('/').map(encodeURIComponent).join('/')

/** Anything thrown, with the fix that fits this event. */
export function explainFailure(error: unknown, event: Event | undefined, route?: Route): UserError {
  if (!(error instanceof Refusal) || !event) return asUserError(error)
  const range = route?.mode === 'pr' ? `${inUrl(route.base)}...${inUrl(route.branch)}` : undefined
  return explainRefusal(error, {
    isDependabot: event.isDependabot,
    isFork: event.pullRequest?.isFork ?? false,
    compareUrl: range && `${event.serverUrl}/${event.repository}/compare/${range}?expand=1`,
  })
}
