import { UserError } from '../../model/errors.ts'
import { isRecord } from '../../text/json.ts'
import { truncate } from '../../text/words.ts'
import { parseDocument } from '../http/send.ts'

export const TRY_LATER = 'If Transifex is down, run it again later.'

const FIXES = new Map([
  [401, 'Create an API token in your Transifex user settings, and give it as TX_TOKEN or the input transifex-token.'],
  [403, "Use the token of someone who may do this in the project: pushing needs a maintainer's."],
  [404, 'Check transifex-resource. A new resource has to be created in Transifex first, as Key-Value JSON.'],
  [429, 'Run it again later, and not at the same time as other jobs that use this token.'],
])

/** What a list of JSON:API errors says, or the empty string. */
export function errorDetails(errors: unknown): string {
  const details = (Array.isArray(errors) ? errors : []).filter(isRecord).map((error) => error.detail ?? error.code)
  return truncate(details.join('; '), 1000).replace(/\.$/, '')
}

/** The API does not show this to the token, or does not have it. */
export class Unavailable extends UserError {}

/** Only the host is named: the rest of a download's address is a credential. */
export function describeRefusal(
  purpose: string,
  { status, body, url }: { status: number; body: Buffer; url: URL },
  fromApi: boolean,
): UserError {
  const details = errorDetails(parseDocument(body)?.errors)
  const cause = `Could not ${purpose}: ${fromApi ? 'Transifex' : url.host} answered ${status}${details && ` (${details})`}.`
  if (!fromApi || status >= 500) return new UserError(cause, TRY_LATER)
  const fix = FIXES.get(status) ?? 'Mend what Transifex names, then run it again.'
  return status === 403 || status === 404 ? new Unavailable(cause, fix) : new UserError(cause, fix)
}

export const unexpectedAnswer = (purpose: string): UserError =>
  new UserError(
    `Could not ${purpose}: the answer is not what Transifex's API sends.`,
    `Check transifex-url, and any proxy on the way. ${TRY_LATER}`,
  )
