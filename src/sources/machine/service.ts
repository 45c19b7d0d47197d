import { UserError } from '../../model/errors.ts'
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
  /** The version that most servers have before `path`. It is added where the address is not found without it. */
  version?: string
  path: string
  key: string | undefined
  /** What stands before the key in the authorization header. */
  scheme: string
  explain(refusal: Refusal): UserError
}

/** The server has nothing at the first of two addresses. */
class WrongPath extends UserError {}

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

/** The addresses to try, in order. The given one may lack the version, or may already end in the endpoint's path. */
export function urlsOf(address: string, { version = '', path }: Pick<Endpoint, 'version' | 'path'>): [URL, URL?] {
  const given = address.replace(/\/+$/, '')
  if (given.endsWith(path)) return [new URL(given)]
  // DeepL's path starts with its only version, which takes the place of any in the address.
  if (VERSION.test(path)) return [urlBelow(given.replace(/\/v\d+$/, ''), path)]
  const asGiven = urlBelow(given, path)
  return version && !VERSION.test(asGiven.pathname) ? [asGiven, urlBelow(given, version + path)] : [asGiven]
}

const VERSION = /\/v\d\w*\//

/** Gives a function that posts a JSON body, and returns the JSON object of the reply if it is one. */
export function connect({ group: { project }, cancel, log }: TranslatorSetup, endpoint: Endpoint) {
  const { key, scheme } = endpoint
  const [firstUrl, otherUrl] = urlsOf(addressOf(project, key), endpoint)
  let currentUrl = firstUrl
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `${scheme} ${key}` }) }
  const service: Service = {
    settingPrefix: 'translator',
    timeoutSeconds: Number(project['translator-timeout']),
    pauseAfter: secondsUntilRetry,
    log,
    explain(purpose, { status, body, url }) {
      const details = truncate(withoutSecret(errorDetails(body), key), 300).replace(/\.$/, '')
      const cause = `Could not ${purpose}: ${url.host} answered ${status}${details && ` (${details})`}.`
      const isWrongPath = url === firstUrl && otherUrl && (status === 404 || status === 405)
      return isWrongPath ? new WrongPath(cause, usualFix(status)) : endpoint.explain({ status, cause })
    },
  }

  return async function post(locale: string, body: object): Promise<Record<string, unknown> | undefined> {
    const purpose = `translate into ${locale}`
    const sendTo = (url: URL) => sendRequest(service, { purpose, url, method: 'POST', headers, body, cancel })
    const reply = await sendTo(currentUrl).catch((error) => {
      if (!(error instanceof WrongPath && otherUrl)) throw error
      currentUrl = otherUrl
      return sendTo(otherUrl)
    })
    if (reply.status >= 300) throw service.explain(purpose, reply)
    return parseDocument(reply.body)
  }
}

function errorDetails(body: Buffer): string {
  const document = parseDocument(body)
  const { code, message, error, detail } = isRecord(document?.error) ? document.error : (document ?? {})
  return [code, message, error, detail].filter((part) => typeof part === 'string').join(': ')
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
