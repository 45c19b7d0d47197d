import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { apiOperation, json, serveApi } from './api.ts'
import { gitOperation, serveGit } from './git-backend.ts'
import { hostedRepository } from './hosted-repository.ts'
import { addPullRequest, followBranches } from './pull-routes.ts'

export const TOKEN = 'ghs_action.token-of-the-input'
export const CHECKOUT_TOKEN = 'ghs_persisted-by-checkout'
export const PERSONAL_TOKEN = 'github_pat_of-a-maintainer'

function tokenOf({ headers: { authorization = '' } }) {
  const [scheme, credentials] = authorization.split(' ')
  return /^basic$/i.test(scheme) ? Buffer.from(credentials, 'base64').toString().split(':')[1] : credentials
}

/** GitHub on loopback, with one repository whose main branch holds these files. */
export async function startGitHub(files) {
  const faults = []
  const writer = { contents: 'write', 'pull-requests': 'write' }
  const hub = {
    ...hostedRepository(),
    tokens: {
      [TOKEN]: { login: 'github-actions[bot]', ...writer },
      [PERSONAL_TOKEN]: { login: 'maintainer', ...writer },
      [CHECKOUT_TOKEN]: { login: 'github-actions[bot]', contents: 'read' },
    },
    allowsPullRequests: true,
    /** In such a fork GitHub's filter by head finds nothing. */
    isForkOfSameOwner: false,
    /** Any other label has to be created, which takes `issues: write`. */
    labels: ['i18n', 'good to merge'],
    pageSize: 100,
    /** Changes a reply once it has been checked against the description. */
    rewriteReply: (_name, body) => body,
    pulls: [],
    comments: [],
    verified: [],
    requests: [],
    /** Requests and replies that depart from GitHub's description. Any of them fails the run of the Action. */
    violations: [],

    /**
     * Makes the next `times` requests for an operation go wrong. `before` runs first; `status` answers in place of the
     * server and `drop` cuts the connection, with `applied` only after the work is done; `refusal` is a rule's text.
     */
    fault: (name, fault) => faults.push({ name, times: 1, ...fault }),
    count: (name) => hub.requests.filter((request) => request.name === name).length,
    /** The names of the requests so far that were to change something. */
    writes: () =>
      hub.requests.filter(({ method, name }) => method !== 'GET' && name !== 'git/fetch').map(({ name }) => name),
    openPullRequest: (head, fields = {}) => addPullRequest(hub, { head, ...fields }),

    /** Leaves the branch in place, as GitHub does by default. */
    mergePullRequest(pull, { squash = false } = {}) {
      const [base, head] = [hub.tip(pull.base), hub.tip(pull.head)]
      hub.setBranch(pull.base, hub.merged(base, head, squash ? [base] : [base, head]))
      Object.assign(pull, { state: 'merged', sha: head })
    },
  }

  async function answer(request) {
    const url = new URL(request.url, hub.url)
    const isApi = url.pathname.startsWith('/api/')
    const name = (isApi ? apiOperation : gitOperation)(request.method, url)
    if (!name) throw new Error(`${request.method} ${url.pathname} is no known operation`)
    const call = { request, url, name, body: await buffer(request), token: tokenOf(request) }
    const logged = { name, method: request.method, token: call.token, body: call.body }
    hub.requests.push(logged)

    const fault = faults.find((candidate) => candidate.name === name && candidate.times-- > 0) ?? {}
    await fault.before?.()
    if (isApi) followBranches(hub)
    const fails = fault.status || fault.drop
    const reply =
      (!fails || fault.applied) && (await (isApi ? serveApi : serveGit)(hub, { ...call, refusal: fault.refusal }))
    logged.reply = reply?.body
    if (name === 'git/push') followBranches(hub)
    if (fault.drop) return undefined
    return fault.status ? json(fault.status, { message: fault.message ?? 'Server Error' }, fault.headers) : reply
  }

  const server = createServer(async (request, response) => {
    const reply = await answer(request).catch((error) => {
      hub.violations.push(error.stack)
      return json(400, { message: 'The stand-in failed' })
    })
    if (reply) response.writeHead(reply.status, { connection: 'close', ...reply.headers }).end(reply.body)
    else request.socket.destroy()
  })
  await once(server.unref().listen(0, '127.0.0.1'), 'listening')
  hub.url = `http://127.0.0.1:${server.address().port}`
  hub.push('main', files)
  return hub
}
