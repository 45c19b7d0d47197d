import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import Ajv from 'ajv'

// The package's index would load every description, 398 MB in all.
const folder = dirname(createRequire(import.meta.url).resolve('@octokit/openapi'))
const description = JSON.parse(readFileSync(join(folder, 'generated/api.github.com.json'), 'utf8'))

const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false, code: { optimize: false } })
const validators = new Map()

const follow = (node) =>
  node?.$ref ? follow(node.$ref.split('/').reduce((at, key) => (key === '#' ? at : at[key]), description)) : node

/** OpenAPI 3.0 as JSON Schema, with the components that it refers to gathered in `$defs`. */
function toJsonSchema(node, $defs) {
  if (Array.isArray(node)) return node.map((item) => toJsonSchema(item, $defs))
  if (typeof node !== 'object' || node === null) return node
  if (typeof node.$ref === 'string') {
    const name = node.$ref.split('/').pop()
    if (!(name in $defs)) {
      $defs[name] = true
      $defs[name] = toJsonSchema(follow(node), $defs)
    }
    return { $ref: `#/$defs/${name}` }
  }
  const { nullable, example: _example, ...rest } = node
  const schema = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, toJsonSchema(value, $defs)]))
  return nullable === true ? { anyOf: [{ type: 'null' }, schema] } : schema
}

function faultsOf(schema, value) {
  if (!validators.has(schema)) {
    const $defs = {}
    validators.set(schema, ajv.compile({ allOf: [toJsonSchema(schema, $defs)], $defs }))
  }
  const validate = validators.get(schema)
  return validate(value) ? [] : [ajv.errorsText(validate.errors)]
}

/** `value` with every other required field filled in, so that a route states only what matters. */
function completed(node, value) {
  const schema = follow(node)
  if (value === null || (value === undefined && schema.nullable)) return null
  const [choice] = schema.oneOf ?? schema.anyOf ?? schema.allOf ?? []
  if (choice) return completed(choice, value)
  if (schema.type === 'array') return (value ?? []).map((item) => completed(schema.items, item))
  if (!schema.properties) {
    return value ?? schema.enum?.[0] ?? { string: '', integer: 0, number: 0, boolean: false }[schema.type] ?? {}
  }
  const names = new Set([...(schema.required ?? []), ...Object.keys(value ?? {})])
  // The description requires some fields that it does not define.
  const fieldOf = (name) => (schema.properties[name] ? completed(schema.properties[name], value?.[name]) : null)
  return Object.fromEntries([...names].map((name) => [name, fieldOf(name)]))
}

const operations = Object.entries(description.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
)

/** The operation of GitHub's description, among those named, that a request is for. */
export function findOperation(ids, method, pathname) {
  for (const operation of operations) {
    if (operation.method !== method || !ids.includes(operation.operationId)) continue
    const match = new RegExp(`^${operation.path.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`).exec(pathname)
    if (!match) continue
    const entries = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)])
    return { operation, params: Object.fromEntries(entries) }
  }
  return undefined
}

export function requestFaults(operation, query, body) {
  const parameters = (operation.parameters ?? []).map(follow).filter((parameter) => parameter.in === 'query')
  const faults = Object.entries(query).flatMap(([name, value]) => {
    const schema = parameters.find((parameter) => parameter.name === name)?.schema
    if (!schema) return [`unknown parameter ${name}`]
    return faultsOf(schema, schema.type === 'integer' ? Number(value) : value)
  })
  const schema = operation.requestBody?.content['application/json'].schema
  if (!schema) return body === undefined ? faults : [...faults, 'unexpected body']
  const unknown = Object.keys(body ?? {}).filter((name) => schema.properties && !schema.properties[name])
  return [...faults, ...faultsOf(schema, body), ...unknown.map((name) => `unknown field ${name}`)]
}

/** The full reply for this data, and how it departs from the description. */
export function describedReply(operation, status, data) {
  const schema = follow(operation.responses[status])?.content?.['application/json']?.schema
  if (!schema) return { body: data, faults: [`no reply with status ${status} is described`] }
  const body = completed(schema, data)
  return { body, faults: faultsOf(schema, body) }
}
