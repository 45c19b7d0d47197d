import { errorCode, messageOf, UserError } from '../../model/errors.ts'
import { inMegabytes, LIMITS } from '../../model/limits.ts'
import { retry } from '../../retry/retry.ts'
import { describeRefusal, TRY_LATER } from './refusals.ts'

export interface Connection {
  url: string
  token: string
  timeoutSeconds: number
  log: (line: string) => void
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

export interface Reply {
  status: number
  headers: Headers
  body: Buffer
  url: URL
}

const MEDIA_TYPE = 'application/vnd.api+json'
const ATTEMPTS = 5

export const isApiAddress = (connection: Connection, url: URL): boolean => url.origin === new URL(connection.url).origin

/** Sends one request until it is answered. Every call that g11n-sync makes is safe to repeat. */
export async function send(connection: Connection, call: Call): Promise<Reply> {
  const url = new URL(call.target.startsWith('/') ? connection.url.replace(/\/+$/, '') + call.target : call.target)
  const sendOrThrow = async (): Promise<Reply> => {
    const outcome = await sendOnce(connection, call, url)
    if (!(outcome instanceof Error) && outcome.status < 400) return outcome
    throw new FailedTry(outcome)
  }
  const explain = ({ outcome }: FailedTry) =>
    outcome instanceof Error
      ? new UserError(`Could not ${call.purpose}: ${outcome.message}.`, `Check the network. ${TRY_LATER}`)
      : describeRefusal(call.purpose, outcome, isApiAddress(connection, url))

  function pauseAfter(error: unknown, failures: number): number | undefined {
    if (!(error instanceof FailedTry)) return undefined
    const failure = explain(error)
    const seconds = secondsUntilRetry(error.outcome, failures)
    if (seconds === undefined || failures === ATTEMPTS) throw failure
    if (seconds > connection.timeoutSeconds) {
      throw new UserError(`${failure.message} It asks for a pause of ${seconds} s.`, longerTimeout(connection))
    }
    connection.log(`${failure.message} Trying again in ${seconds} s.`)
    return seconds
  }
  return retry(sendOrThrow, pauseAfter, call.cancel)
}

/** A refusal or a broken connection, before it is known whether another try is made. */
class FailedTry extends Error {
  readonly outcome: Reply | Error

  constructor(outcome: Reply | Error) {
    super()
    this.outcome = outcome
  }
}

export const longerTimeout = ({ timeoutSeconds }: Connection): string =>
  `Run it again later, or raise transifex-timeout above ${timeoutSeconds}.`

/** A broken connection is returned, since another try may work. */
async function sendOnce(connection: Connection, call: Call, url: URL): Promise<Reply | Error> {
  const headers: Record<string, string> = { 'user-agent': 'g11n-sync' }
  if (isApiAddress(connection, url)) headers.authorization = `Bearer ${connection.token}`
  if (call.body) headers['content-type'] = call.method === 'PATCH' ? `${MEDIA_TYPE};profile="bulk"` : MEDIA_TYPE
  const timeout = AbortSignal.timeout(connection.timeoutSeconds * 1000)
  try {
    const response = await fetch(url, {
      method: call.method,
      headers,
      body: call.body && JSON.stringify(call.body),
      // When fetch follows a redirect to another origin, it drops the authorization header itself.
      redirect: call.isFile ? 'follow' : 'manual',
      signal: call.cancel ? AbortSignal.any([timeout, call.cancel]) : timeout,
    })
    return { status: response.status, headers: response.headers, body: await readBody(response, call), url }
  } catch (error) {
    if (error instanceof UserError || call.cancel?.aborted) throw error
    if (timeout.aborted) {
      throw new UserError(`Could not ${call.purpose}: ${url.host} did not answer in time.`, longerTimeout(connection))
    }
    const cause = (error as Error).cause ?? error
    return new Error(`the connection to ${url.host} failed (${errorCode(cause) ?? messageOf(cause)})`)
  }
}

async function readBody(response: Response, call: Call): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    size += chunk.length
    if (size > LIMITS.fileBytes) {
      const cause = `Could not ${call.purpose}: the answer is over the limit of ${inMegabytes(LIMITS.fileBytes)}.`
      throw new UserError(cause, 'Check transifex-resource and transifex-url.')
    }
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** Undefined where another try would fail alike. */
export function secondsUntilRetry(outcome: Pick<Reply, 'status' | 'headers'> | Error, attempt: number) {
  const backoff = 2 ** attempt / 8
  if (outcome instanceof Error) return backoff
  if (outcome.status !== 429 && outcome.status < 500) return undefined
  const asked = outcome.headers.get('retry-after') ?? ''
  if (/^\d+$/.test(asked)) return Number(asked)
  const until = Date.parse(asked)
  if (until) return Math.max(0, Math.ceil((until - Date.now()) / 1000))
  // Transifex counts requests by the minute, so the pauses together must outlast one.
  return outcome.status === 429 ? backoff * 20 : backoff
}
