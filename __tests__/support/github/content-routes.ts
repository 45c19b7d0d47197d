import { join } from 'node:path'
import { identity } from '../git.ts'
import { scratchFolder } from '../project.ts'
import { invalid } from './pull-routes.ts'

const REPOSITORY_NODE = 'R_shop'

const storeBlob = (hub, input) => hub.git('hash-object -w --stdin', { input })

/** By operation id. */
export const CONTENT_ROUTES = {
  'repos/get': () => ({ data: { node_id: REPOSITORY_NODE } }),
  'users/get-authenticated': (_hub, { account }) =>
    account.login.endsWith('[bot]')
      ? { status: 403, data: { message: 'Resource not accessible by integration' } }
      : { data: { login: account.login, private_gists: 0 } },
  'repos/compare-commits-with-basehead': (hub, { params }) => ({
    data: { merge_base_commit: { sha: hub.git(['merge-base', ...params.basehead.split('...')]) } },
  }),
  'git/create-ref'(hub, { body }) {
    if (hub.refs().has(body.ref)) return invalid('Reference already exists')
    hub.git(['update-ref', body.ref, body.sha])
    return { status: 201, data: { object: { sha: body.sha } } }
  },
  'git/update-ref'(hub, { params, body }) {
    const tip = hub.refs().get(`refs/${params.ref}`)
    if (!tip) return invalid('Reference does not exist')
    if (!body.force && !hub.contains(body.sha, tip)) return invalid('Update is not a fast forward')
    hub.git(['update-ref', `refs/${params.ref}`, body.sha])
    return { data: { object: { sha: body.sha } } }
  },
  'git/create-blob': (hub, { body }) => ({
    status: 201,
    data: { sha: storeBlob(hub, Buffer.from(body.content, body.encoding ?? 'utf8')) },
  }),
  'git/create-tree'(hub, { body }) {
    const env = { GIT_INDEX_FILE: join(scratchFolder(), 'index') }
    if (body.base_tree) hub.git(['read-tree', body.base_tree], { env })
    if (body.tree.some((entry) => 'sha' in entry === 'content' in entry)) return invalid('Give either sha or content')
    const lines = body.tree.map(({ path, mode, sha, content }) =>
      sha === null ? `0 ${'0'.repeat(40)}\t${path}\0` : `${mode} ${sha ?? storeBlob(hub, content)}\t${path}\0`,
    )
    hub.git('update-index -z --index-info', { env, input: lines.join('') })
    return { status: 201, data: { sha: hub.git('write-tree', { env }) } }
  },
  'git/create-commit'(hub, { body, account }) {
    const parents = body.parents.flatMap((parent) => ['-p', parent])
    const env = { ...identity(account.login), GIT_COMMITTER_NAME: 'GitHub' }
    const sha = hub.git(['commit-tree', body.tree, ...parents], { env, input: body.message })
    const verified = account.login.endsWith('[bot]') && !body.author && !body.committer && !body.signature
    if (verified) hub.verified.push(sha)
    return { status: 201, data: { sha, verification: { verified, reason: verified ? 'valid' : 'unsigned' } } }
  },
}

/** The one mutation that the stand-in knows, checked against GitHub's schema. */
export async function updateRefs(hub, { query, variables }, refusal) {
  const { validate, schema } = await import('@octokit/graphql-schema')
  const fieldsOf = (type) =>
    schema.json.__schema.types.find(({ name }) => name === type).inputFields.map(({ name }) => name)
  const unknown = (value, type) => Object.keys(value).filter((key) => !fieldsOf(type).includes(key))
  const { repositoryId, refUpdates } = variables.input
  hub.violations.push(
    ...validate(query).map(String),
    ...unknown(variables.input, 'UpdateRefsInput'),
    ...refUpdates.flatMap((update) => unknown(update, 'RefUpdate')),
    ...(repositoryId === REPOSITORY_NODE ? [] : ['unknown repositoryId']),
  )
  const failure = (message) => ({ data: { updateRefs: null }, errors: [{ type: 'UNPROCESSABLE', message }] })
  if (refusal) return failure(refusal)
  const input = refUpdates
    .map(({ name, afterOid, beforeOid = '' }) => `update ${name} ${afterOid} ${beforeOid}\n`)
    .join('')
  try {
    hub.git('update-ref --stdin', { input })
    return { data: { updateRefs: { clientMutationId: null } } }
  } catch {
    return failure('The refs could not be updated.')
  }
}
