import { setTimeout as sleep } from 'node:timers/promises'
import { UserError } from '../../model/errors.ts'
import { isRecord } from '../../text/json.ts'
import { type Call, type Connection, isApiAddress, longerTimeout, type Reply, send } from './connection.ts'
import { errorDetails, parseDocument, unexpectedAnswer } from './refusals.ts'

/** One object of a JSON:API document. */
export interface Item {
  id: string
  attributes?: Record<string, unknown>
  relationships?: Record<string, { data?: { id?: string } } | undefined>
}

const isItem = (value: unknown): value is Item => isRecord(value) && typeof value.id === 'string'

export function itemOf(reply: Reply, purpose: string): Item {
  const data = parseDocument(reply.body)?.data
  if (!isItem(data)) throw unexpectedAnswer(purpose)
  return data
}

/** The items of every page. */
export async function listAll(connection: Connection, { purpose, target }: Call): Promise<Item[]> {
  const items: Item[] = []
  const seen = new Set<string>()
  for (let page = target; ; ) {
    const reply = await send(connection, { purpose, target: page })
    const { data, links } = parseDocument(reply.body) ?? {}
    if (!Array.isArray(data) || !data.every(isItem)) throw unexpectedAnswer(purpose)
    items.push(...data)
    if (!isRecord(links) || !links.next) return items
    const next = linkFrom(reply, links.next, purpose)
    if (!isApiAddress(connection, next)) {
      throw new UserError(
        `Could not ${purpose}: the next page is on ${next.host}, and the token is only for ${reply.url.host}.`,
        "Set transifex-url to the API's own address.",
      )
    }
    if (seen.has(next.href)) throw unexpectedAnswer(purpose)
    page = next.href
    seen.add(page)
  }
}

export function linkFrom(reply: Reply, link: unknown, purpose: string): URL {
  if (typeof link !== 'string' || !URL.canParse(link, reply.url.href)) throw unexpectedAnswer(purpose)
  return new URL(link, reply.url)
}

/** Starts an asynchronous job and returns its last reply: the 303 of a download, or the state of a finished upload. */
export async function runJob(connection: Connection, start: Call, fixForFailure: string): Promise<Reply> {
  const { purpose, cancel } = start
  const deadline = Date.now() + connection.timeoutSeconds * 1000
  const started = await send(connection, start)
  let reply = started
  for (let pause = 50; reply.status !== 303; pause = Math.min(pause * 3, 5000)) {
    const { id, attributes = {} } = itemOf(reply, purpose)
    // A download that is done at once still names its file only when polled.
    if (attributes.status === 'succeeded' && reply !== started) break
    if (attributes.status === 'failed') {
      const details = errorDetails(attributes.errors) || 'no reason given'
      throw new UserError(`Could not ${purpose}: Transifex's job failed (${details}).`, fixForFailure)
    }
    const left = deadline - Date.now()
    if (left <= 0) {
      throw new UserError(`Could not ${purpose}: Transifex's job did not finish in time.`, longerTimeout(connection))
    }
    await sleep(Math.min(pause, left), undefined, { signal: cancel })
    reply = await send(connection, { purpose, cancel, target: `${start.target}/${encodeURIComponent(id)}` })
  }
  return reply
}
