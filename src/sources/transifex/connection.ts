import { secondsAskedFor } from '../http/retry-after.ts'
import { withoutSecret } from '../http/secret.ts'
import { type Reply, type Service, sendRequest, urlBelow } from '../http/send.ts'
import { describeRefusal } from './refusals.ts'

export interface Connection extends Service {
  url: string
  token: string
}

export interface Call {
  /** Completes "Could not ...". */
  purpose: string
  /** A path below the API's address, or a whole URL. */
  target: string
  method?: 'POST' | 'PATCH'
  body?: object
  /** Follow redirects, as a file store may send. The API's own are answers, and are returned. */
  isFile?: boolean
  cancel?: AbortSignal
}

const MEDIA_TYPE = 'application/vnd.api+json'
/** As long as Transifex's own client waits. */
const SECONDS_AFTER_SERVER_ERROR = 10

export const isApiAddress = (api: Pick<Connection, 'url'>, url: URL): boolean => url.origin === new URL(api.url).origin

export function connect(given: Pick<Connection, 'url' | 'token' | 'timeoutSeconds' | 'log'>): Connection {
  return {
    ...given,
    settingPrefix: 'transifex',
    pauseAfter: secondsUntilRetry,
    explain(purpose, reply) {
      const body = Buffer.from(withoutSecret(reply.body.toString(), given.token))
      return describeRefusal(purpose, { ...reply, body }, isApiAddress(given, reply.url))
    },
  }
}

/** Every call that g11n-sync makes is safe to repeat. */
export function send(connection: Connection, { target, isFile, ...call }: Call): Promise<Reply> {
  const url = target.startsWith('/') ? urlBelow(connection.url, target) : new URL(target)
  const headers: Record<string, string> = {}
  if (isApiAddress(connection, url)) headers.authorization = `Bearer ${connection.token}`
  if (call.body) headers['content-type'] = call.method === 'PATCH' ? `${MEDIA_TYPE};profile="bulk"` : MEDIA_TYPE
  return sendRequest(connection, { ...call, url, headers, followsRedirects: isFile })
}

/** Undefined where another try would fail alike. */
export function secondsUntilRetry(outcome: Pick<Reply, 'status' | 'headers'> | Error, failures: number) {
  const backoff = 2 ** failures / 8
  if (outcome instanceof Error) return backoff
  // Transifex counts requests by the minute, so the pauses together must outlast one.
  if (outcome.status === 429) return secondsAskedFor(outcome.headers) ?? backoff * 20
  return outcome.status >= 500 ? (secondsAskedFor(outcome.headers) ?? SECONDS_AFTER_SERVER_ERROR) : undefined
}
