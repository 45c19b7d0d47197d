import { text } from 'node:stream/consumers'
import { expect, onTestFinished } from 'vitest'
import { listen } from '../listen.ts'
import { departuresFromOpenApi } from './openapi.ts'
import { Resource } from './resource.ts'
import { MEDIA_TYPE, ROUTES, refusal, Violation } from './routes.ts'

export const TOKEN = '1/0123456789abcdef'
export const RESOURCE = 'o:acme:p:shop:r:app'

const PLURAL_RULES = { pl: ['one', 'few', 'many', 'other'], ja: ['other'] }

/**
 * Transifex's API on loopback, with its file store on another origin, for the length of a test. The test fails if the
 * client breaks the API's contract, or shows its token to the file store.
 */
export async function startTransifex({ source, format = 'KEYVALUEJSON', languages = ['de', 'fr'] } = {}) {
  const violations = []
  const faults = []
  const state = {
    resources: new Map(),
    languages: languages.map((code) => ({ code, pluralRules: PLURAL_RULES[code] ?? ['one', 'other'] })),
    jobs: new Map(),
    files: new Map(),
    /** Every request to the API. */
    requests: [],
    /** What each upload changed. */
    uploads: [],
    pageSize: 1000,
    pollsPerJob: 1,
    /** `upload` or a language code, to the reason its jobs fail with. */
    failingJobs: new Map(),
    /** A language code to the bytes that stand in for its download. */
    downloads: new Map(),
    /** The requests that could change something. */
    writes: () => state.requests.filter(({ method, path }) => method !== 'GET' && !path.includes('downloads')),
    addResource(id, content, resourceFormat = format) {
      const resource = new Resource(id, resourceFormat)
      if (content) resource.upload(content)
      return state.resources.set(id, resource).get(id)
    },
    /** Spoils the next requests to a route, or to `store`: with `{ status, headers }`, `{ page }`, `hang` or `reset`. */
    spoil: (route, fault, times = 1) => faults.push({ route, fault, times }),
  }
  state.resource = state.addResource(RESOURCE, source)

  /** Returns the reply to give in place of the usual one, or true if the request is dealt with. */
  function spoiled(route, response) {
    const entry = faults.find((candidate) => candidate.route === route && candidate.times > 0)
    if (!entry) return undefined
    entry.times--
    const { status, headers, page } = entry.fault
    if (entry.fault === 'reset') response.socket.destroy()
    if (page !== undefined) response.writeHead(status ?? 200, { 'content-type': 'text/html', ...headers }).end(page)
    return typeof entry.fault === 'string' || page !== undefined || refusal(status, `Injected ${status}`, headers)
  }

  function answer(request) {
    if (request.headers.authorization !== `Bearer ${TOKEN}`)
      return refusal(401, 'Authentication credentials are invalid')
    try {
      if (!ROUTES.has(request.route)) throw new Violation('there is no such operation')
      return ROUTES.get(request.route)(state, request)
    } catch (error) {
      violations.push(`${request.route}: ${error.message}`)
      return refusal(400, error.message)
    }
  }

  state.url = await listen(async (incoming, response) => {
    const { method, headers } = incoming
    const { pathname: path, searchParams: query } = new URL(incoming.url, state.url)
    const sent = await text(incoming)
    const route = `${method} ${path.replace(/^(\/\w+\/)[^/]+/, '$1{id}')}`
    const request = {
      method,
      path,
      route,
      id: path.split('/')[2],
      query,
      headers,
      body: sent ? JSON.parse(sent) : undefined,
    }
    state.requests.push(request)
    const injected = spoiled(route, response)
    if (injected === true) return
    const reply = { status: 200, type: MEDIA_TYPE, headers: {}, ...(injected ?? answer(request)) }
    violations.push(...departuresFromOpenApi(request, reply).map((fault) => `${route}: ${fault}`))
    response.writeHead(reply.status, { 'content-type': reply.type, ...reply.headers }).end(JSON.stringify(reply.body))
  })

  state.storeUrl = await listen((incoming, response) => {
    if (incoming.headers.authorization) violations.push('the token reached the file store')
    const file = state.files.get(/^\/files\/(.+)\?auth=signature$/.exec(incoming.url)?.[1])
    if (!spoiled('store', response)) response.writeHead(file === undefined ? 404 : 200).end(file)
  })

  onTestFinished(() => expect(violations).toEqual([]))
  return state
}
