import { asUserError, type UserError } from '../errors.ts'
import { Refusal } from '../git/refusal.ts'
import { explainRefusal } from '../github/refusals.ts'
import type { Event } from './event.ts'
import type { Route } from './route.ts'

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
