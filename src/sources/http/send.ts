import { errorCode, messageOf, UserError } from '../../model/errors.ts'
import { inMegabytes, LIMITS } from '../../model/limits.ts'
import { retry } from '../../retry/retry.ts'
import { isRecord } from '../../text/json.ts'

export interface Reply {
  status: number
  headers: Headers
  body: Buffer
  url: URL
}

/** What differs between the services that are called over HTTP. */
export interface Service {
  /** How its settings start: `transifex` has `transifex-url` and `transifex-timeout`. */
  settingPrefix: string
  timeoutSeconds: number
  /** The error for a reply with a status of 400 or more. */
  explain(purpose: string, reply: Reply): UserError
  /** Seconds until the next try, given a reply or a broken connection. Undefined where another try would fail alike. */
  pauseAfter(outcome: Reply | Error, failures: number): number | undefined
  log(line: string): void
}

export interface HttpRequest {
  /** Completes "Could not ...". */
  purpose: string
  url: URL
  method?: string
  headers: Record<string, string>
  body?: object
  /** Without this a redirect is returned as the reply, so that a secret stays with the host that it was meant for. */
  followsRedirects?: boolean
  cancel?: AbortSignal
}

/** The service did not answer within its time-out. */
export class TimedOut extends UserError {}

/** A refusal or a broken connection, before it is known whether another try is made. */
class FailedTry extends Error {
  readonly outcome: Reply | Error

  constructor(outcome: Reply | Error) {
    super()
    this.outcome = outcome
  }
}

const ATTEMPTS = 5

/** Sends one request until it is answered, so the request must be safe to repeat. */
export async function sendRequest(service: Service, request: HttpRequest): Promise<Reply> {
  async function sendOrThrow(): Promise<Reply> {
    const reply = await sendOnce(service, request)
    if (reply.status >= 400) throw new FailedTry(reply)
    return reply
  }

  function explain(outcome: Reply | Error): UserError {
    if (!(outcome instanceof Error)) return service.explain(request.purpose, outcome)
    const fix = `Check the network and ${service.settingPrefix}-url. If the service is down, run it again later.`
    return new UserError(`Could not ${request.purpose}: ${outcome.message}.`, fix)
  }

  function pauseAfter(error: unknown, failures: number): number | undefined {
    if (!(error instanceof FailedTry)) return undefined
    const failure = explain(error.outcome)
    const seconds = service.pauseAfter(error.outcome, failures)
    if (seconds === undefined || failures === ATTEMPTS) throw failure
    if (seconds > service.timeoutSeconds) {
      throw new UserError(`${failure.message} That takes a pause of ${seconds} s.`, longerTimeout(service))
    }
    service.log(`${failure.message} Trying again in ${seconds} s.`)
    return seconds
  }
  return retry(sendOrThrow, pauseAfter, request.cancel)
}

export const longerTimeout = ({ settingPrefix, timeoutSeconds }: Pick<Service, 'settingPrefix' | 'timeoutSeconds'>) =>
  `Run it again later, or raise ${settingPrefix}-timeout above ${timeoutSeconds}.`

async function sendOnce(service: Service, request: HttpRequest): Promise<Reply> {
  const { purpose, url, cancel } = request
  const timeout = AbortSignal.timeout(service.timeoutSeconds * 1000)
  try {
    const response = await fetch(url, {
      method: request.method,
      headers: { 'user-agent': 'g11n-sync', ...request.headers },
      body: request.body && JSON.stringify(request.body),
      // When fetch follows a redirect to another origin, it drops the authorization header itself.
      redirect: request.followsRedirects ? 'follow' : 'manual',
      signal: cancel ? AbortSignal.any([timeout, cancel]) : timeout,
    })
    return { status: response.status, headers: response.headers, body: await readBody(response, service, purpose), url }
  } catch (error) {
    if (error instanceof UserError || cancel?.aborted) throw error
    if (timeout.aborted) {
      throw new TimedOut(`Could not ${purpose}: ${url.host} did not answer in time.`, longerTimeout(service))
    }
    const cause = (error as Error).cause ?? error
    throw new FailedTry(new Error(`the connection to ${url.host} failed (${errorCode(cause) ?? messageOf(cause)})`))
  }
}

async function readBody(response: Response, service: Service, purpose: string): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    size += chunk.length
    if (size > LIMITS.fileBytes) {
      const cause = `Could not ${purpose}: the answer is over the limit of ${inMegabytes(LIMITS.fileBytes)}.`
      throw new UserError(cause, `Check ${service.settingPrefix}-url.`)
    }
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** Undefined if the body is no JSON object. Gemini puts its error object into an array, which is looked into. */
export function parseDocument(body: Buffer): Record<string, unknown> | undefined {
  try {
    const [document]: unknown[] = [JSON.parse(body.toString())].flat()
    return isRecord(document) ? document : undefined
  } catch {
    return undefined
  }
}

/** An address below a service's own, which may or may not end in a slash. */
export const urlBelow = (base: string, path: string): URL => new URL(base.replace(/\/+$/, '') + path)
