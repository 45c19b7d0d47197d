import { spawn } from 'node:child_process'
import { buffer } from 'node:stream/consumers'
import { bareEnvironment } from '../git.ts'
import { REPOSITORY } from './hosted-repository.ts'

const NAMES = {
  'GET git-upload-pack': 'git/list',
  'POST git-upload-pack': 'git/fetch',
  'GET git-receive-pack': 'git/offer',
  'POST git-receive-pack': 'git/push',
}

/** What a request of git's smart protocol is for. A push is `git/offer`, then `git/push`. */
export const gitOperation = (method, url) =>
  NAMES[`${method} ${url.searchParams.get('service') ?? url.pathname.split('/').pop()}`]

const plain = (status, text, headers = {}) => ({
  status,
  headers: { 'content-type': 'text/plain', ...headers },
  body: text,
})

/** Answers as GitHub does about credentials, and leaves the rest to `git http-backend`. */
export async function serveGit(hub, { request, url, body, name, token, refusal }) {
  if (request.headersDistinct.authorization?.length > 1) return plain(400, 'Duplicate header: "Authorization"')
  const account = hub.tokens[token]
  if (!account) return plain(401, 'Invalid username or token.', { 'www-authenticate': 'Basic realm="GitHub"' })
  if (/offer|push/.test(name) && account.contents !== 'write') {
    return plain(403, `Permission to ${REPOSITORY}.git denied to ${account.login}.`)
  }
  const env = {
    ...bareEnvironment,
    GIT_PROJECT_ROOT: hub.projectRoot,
    GIT_HTTP_EXPORT_ALL: '1',
    GIT_PROTOCOL: request.headers['git-protocol'],
    HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
    CONTENT_TYPE: request.headers['content-type'],
    PATH_INFO: url.pathname.replace('.git/', '/'),
    QUERY_STRING: url.search.slice(1),
    REQUEST_METHOD: request.method,
    REFUSAL: refusal,
  }
  const backend = spawn('git', ['http-backend'], { env, stdio: ['pipe', 'pipe', 'ignore'] })
  backend.stdin.on('error', () => {}).end(body)
  const output = await buffer(backend.stdout)
  const split = output.indexOf('\r\n\r\n')
  const lines = output.subarray(0, split).toString().split('\r\n')
  const { Status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')))
  return { status: Number.parseInt(Status, 10), headers, body: output.subarray(split + 4) }
}
