import { setTimeout as sleep } from 'node:timers/promises'
import { UserError } from '../../model/errors.ts'
import { isRecord } from '../../text/json.ts'
import { longerTimeout, parseDocument, type Reply } from '../http/send.ts'
import { type Call, type Connection, isApiAddress, send } from './connection.ts'
import { errorDetails, unexpectedAnswer } from './refusals.ts'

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
export async function listAll(connection: Connection, { purpose, target, cancel }: Call): Promise<Item[]> {
  const items: Item[] = []
  const seen = new Set<string>()
  for (let page = target; ; ) {
    const reply = await send(connection, { purpose, target: page, cancel })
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

const ITEMS_PER_PATCH = 150

/** Sets attributes of many items of one type. */
export async function patchAll(connection: Connection, purpose: string, type: string, items: readonly Item[]) {
  for (let start = 0; start < items.length; start += ITEMS_PER_PATCH) {
    const data = items.slice(start, start + ITEMS_PER_PATCH).map((item) => ({ type, ...item }))
    const reply = await send(connection, { purpose, target: `/${type}`, method: 'PATCH', body: { data } })
    if (reply.status >= 300) throw unexpectedAnswer(purpose)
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
