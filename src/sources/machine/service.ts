import type { UserError } from '../../model/errors.ts'
import type { Project } from '../../settings/project.ts'
import { isRecord } from '../../text/json.ts'
import { truncate } from '../../text/words.ts'
import { secondsAskedFor } from '../http/retry-after.ts'
import { withoutSecret } from '../http/secret.ts'
import { parseDocument, type Reply, type Service, sendRequest, urlBelow } from '../http/send.ts'
import type { TranslatorSetup } from './translator.ts'

/** A reply that is no success. */
export interface Refusal {
  status: number
  /** A sentence with the status and the server's own words. */
  cause: string
}

/** An engine that is reached over HTTP. */
export interface Endpoint {
  path: string
  key: string | undefined
  /** What stands before the key in the authorization header. */
  scheme: string
  explain(refusal: Refusal): UserError
}

/** Undefined for an engine that is not reached over HTTP. */
const ADDRESSES: Record<NonNullable<Project['translator']>, ((key: string | undefined) => string) | undefined> = {
  openai: () => 'https://api.openai.com/v1',
  deepl: (key) => (key?.endsWith(':fx') ? 'https://api-free.deepl.com' : 'https://api.deepl.com'),
  apertium: undefined,
}

/** Where an engine's requests, and so its key, go. */
export function addressOf(project: Pick<Project, 'translator' | 'translator-url'>, key: string | undefined): string {
  const address = project['translator-url'] ?? (project.translator && ADDRESSES[project.translator]?.(key))
  if (!address) throw new Error(`The engine ${project.translator} has no address.`)
  return address
}

/** Gives a function that posts a JSON body, and returns the JSON object of the reply if it is one. */
export function connect({ group: { project }, cancel, log }: TranslatorSetup, endpoint: Endpoint) {
  const { key, scheme } = endpoint
  const url = urlBelow(addressOf(project, key), endpoint.path)
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `${scheme} ${key}` }) }
  const service: Service = {
    settingPrefix: 'translator',
    timeoutSeconds: Number(project['translator-timeout']),
    pauseAfter: secondsUntilRetry,
    log,
    explain(purpose, { status, body }) {
      const details = truncate(withoutSecret(errorDetails(body), key), 300).replace(/\.$/, '')
      const cause = `Could not ${purpose}: ${url.host} answered ${status}${details && ` (${details})`}.`
      return endpoint.explain({ status, cause })
    },
  }

  return async function post(locale: string, body: object): Promise<Record<string, unknown> | undefined> {
    const purpose = `translate into ${locale}`
    const reply = await sendRequest(service, { purpose, url, method: 'POST', headers, body, cancel })
    if (reply.status >= 300) throw service.explain(purpose, reply)
    return parseDocument(reply.body)
  }
}

function errorDetails(body: Buffer): string {
  const document = parseDocument(body)
  const { code, message, error } = isRecord(document?.error) ? document.error : (document ?? {})
  return [code, message, error].filter((part) => typeof part === 'string').join(': ')
}

/** For the statuses that mean the same with every engine. */
export function usualFix(status: number): string {
  if (status === 429) return 'Run it again later, and not at the same time as other jobs that use this key.'
  if (status >= 500) return 'If the service is down, run it again later.'
  if (status < 400) return 'Set translator-url to the address that answers. A redirect is not followed with the key.'
  return 'Mend what the reply names, and check translator-url.'
}

export const OUT_OF_QUOTA = /insufficient_quota/

/** Undefined where another try would fail alike. */
export function secondsUntilRetry(outcome: Pick<Reply, 'status' | 'headers' | 'body'> | Error, failures: number) {
  const backoff = 2 ** failures / 2
  if (outcome instanceof Error) return backoff / 2
  const { status, headers, body } = outcome
  const mayPass = [408, 409, 429].includes(status) || status >= 500
  if (!mayPass || headers.get('x-should-retry') === 'false' || OUT_OF_QUOTA.test(body.toString())) return undefined
  // Rates are limited by the minute, so the pauses together must outlast one.
  return secondsAskedFor(headers) ?? (status === 429 ? backoff * 5 : backoff)
}
