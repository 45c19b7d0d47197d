import { CONTENT_ROUTES, updateRefs } from './content-routes.ts'
import { describedReply, findOperation, requestFaults } from './openapi.ts'
import { PULL_ROUTES } from './pull-routes.ts'

/** Where GitHub Enterprise Server has its API, so that no address can be taken for granted. */
export const API_PATH = '/api/v3'

const ROUTES = { ...PULL_ROUTES, ...CONTENT_ROUTES }

const routeOf = (method, url) => findOperation(Object.keys(ROUTES), method, url.pathname.slice(API_PATH.length))

export const apiOperation = (method, url) =>
  url.pathname === '/api/graphql' ? 'graphql' : routeOf(method, url)?.operation.operationId

export const json = (status, data, headers = {}) => ({
  status,
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify(data),
})

export async function serveApi(hub, { request, url, body: bytes, name, token, refusal }) {
  const account = hub.tokens[token]
  if (!account) return json(401, { message: 'Bad credentials' })
  const granted = account[name in PULL_ROUTES ? 'pull-requests' : 'contents']
  if (granted !== 'write' && (request.method !== 'GET' || granted !== 'read')) {
    return json(403, { message: 'Resource not accessible by integration' })
  }
  const body = bytes.length > 0 ? JSON.parse(bytes.toString()) : undefined
  if (name === 'graphql') return json(200, await updateRefs(hub, body, refusal))

  const { operation, params } = routeOf(request.method, url)
  const query = Object.fromEntries(url.searchParams)
  const size = Math.min(Number(query.per_page ?? 30), hub.pageSize)
  const number = Number(query.page ?? 1)
  const { status = 200, data, list } = ROUTES[name](hub, { params, query, body, account })
  hub.violations.push(...requestFaults(operation, query, body).map((fault) => `request for ${name}: ${fault}`))
  if (status >= 400) return json(status, { documentation_url: 'https://docs.github.com/rest', ...data })

  const reply = describedReply(operation, status, list ? list.slice((number - 1) * size, number * size) : data)
  hub.violations.push(...reply.faults.map((fault) => `reply to ${name}: ${fault}`))
  url.searchParams.set('page', String(number + 1))
  return json(
    status,
    hub.rewriteReply(name, reply.body),
    list?.length > number * size ? { link: `<${url}>; rel="next"` } : {},
  )
}
