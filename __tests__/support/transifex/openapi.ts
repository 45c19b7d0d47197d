import { readFileSync } from 'node:fs'
import Ajv from 'ajv'

const file = process.env.TRANSIFEX_OPENAPI
const paths = file && JSON.parse(readFileSync(file, 'utf8')).paths
const ajv = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false })

export const hasOpenApi = Boolean(file)

function mismatch(what, schema, value) {
  if (!schema) return [`${what} is not described`]
  return ajv.validate(schema, value) ? [] : [`${what}: ${ajv.errorsText()}`]
}

/** How a request and its reply depart from the OpenAPI file that TRANSIFEX_OPENAPI names. Without one, nothing. */
export function departuresFromOpenApi(request, reply) {
  if (!hasOpenApi) return []
  const [, path] =
    Object.entries(paths).find(([name]) => request.route.endsWith(` ${name.replace(/\{.*\}/, '{id}')}`)) ?? []
  const operation = path?.[request.method.toLowerCase()]
  // A copy of the description may be a part of it that leaves this collection out.
  if (!path && request.path === '/resource_translations') return []
  if (!operation) return ['the operation is not described']
  const faults = []

  const parameters = [...(path.parameters ?? []), ...(operation.parameters ?? [])]
  for (const { name, in: place, required, schema } of parameters) {
    const value = place === 'path' ? request.id : request.query.get(name)
    if (value !== null || required) faults.push(...mismatch(name, schema, value))
  }
  for (const name of request.query.keys()) {
    if (!parameters.some((parameter) => parameter.name === name)) faults.push(`${name} is not described`)
  }
  if (operation.requestBody || request.body) {
    const schema = operation.requestBody?.content[request.headers['content-type']]?.schema
    faults.push(...mismatch('the request', schema, request.body))
  }

  const response = operation.responses[reply.status]
  if (!response) return [...faults, `the status ${reply.status} is not described`]
  for (const [name, { schema }] of Object.entries(response.headers ?? {})) {
    faults.push(...mismatch(name, schema, reply.headers[name.toLowerCase()]))
  }
  if (reply.body)
    faults.push(...mismatch('the reply', response.content[reply.type]?.schema, JSON.parse(JSON.stringify(reply.body))))
  return faults
}
