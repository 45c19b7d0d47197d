import { randomUUID } from 'node:crypto'
import { errorDocument, jobItem, languageItem, resourceItem, stringItem, translationItem } from './documents.ts'

export const MEDIA_TYPE = 'application/vnd.api+json'
const BULK_TYPE = `${MEDIA_TYPE};profile="bulk"`
const BULK_PROFILE = 'https://github.com/transifex/openapi/txapi_spec/bulk_profile.md'
const UPLOADS = 'resource_strings_async_uploads'
const DOWNLOADS = 'resource_translations_async_downloads'
const MODES = /^(default|translator|untranslated|sourceastranslation|onlytranslated|(only)?(reviewed|proofread))$/

/** The client broke the API's contract. */
export class Violation extends Error {}

function demand(condition, what) {
  if (!condition) throw new Violation(what)
}

function demandOnly(object, ...fields) {
  for (const field of Object.keys(object)) demand(fields.includes(field), `${field} is no field here`)
}

export const refusal = (status, detail, headers = {}) => ({ status, headers, body: errorDocument(status, detail) })

function withResource(state, id, answer) {
  const resource = state.resources.get(id)
  return resource ? answer(resource) : refusal(404, `Resource ${id} not found`)
}

function listStrings(state, { query }) {
  const limit = Number(query.get('limit') ?? 150)
  demand(limit >= 150 && limit <= 1000, 'limit must be from 150 to 1000')
  demand(query.has('filter[resource]'), 'filter[resource] is required')
  return withResource(state, query.get('filter[resource]'), (resource) => {
    const start = Number(atob(query.get('page[cursor]') ?? ''))
    const end = start + Math.min(limit, state.pageSize)
    const page = (from) => {
      const parameters = new URLSearchParams({ ...Object.fromEntries(query), 'page[cursor]': btoa(from) })
      return `${state.pagesUrl ?? state.url}/resource_strings?${parameters}`
    }
    const links = { self: page(start), previous: null, next: end < resource.strings.length ? page(end) : null }
    const data = resource.strings.slice(start, end).map((string) => stringItem(state.url, resource, string))
    return { body: { data, links } }
  })
}

function patchStrings(state, { headers, body }) {
  demand(headers['content-type'] === BULK_TYPE, 'a bulk request needs the bulk profile')
  demand(body.data.length >= 1 && body.data.length <= 150, 'a bulk request has 1 to 150 items')
  const data = body.data.map(({ type, id, attributes }) => {
    const [resourceId, hash] = id.split(':s:')
    const resource = state.resources.get(resourceId)
    const string = resource?.strings.find((candidate) => candidate.hash === hash)
    demand(type === 'resource_strings' && string, `${id} is no string`)
    demandOnly(attributes, 'instructions')
    demand([...attributes.instructions].length <= 1000, 'instructions have at most 1000 characters')
    string.instructions = attributes.instructions
    return stringItem(state.url, resource, string)
  })
  return { type: BULK_TYPE, body: { data, links: { profile: BULK_PROFILE } } }
}

function listTranslations(state, { query }) {
  const code = query.get('filter[language]')?.replace(/^l:/, '')
  demand(code && query.has('filter[resource]'), 'filter[resource] and filter[language] are required')
  return withResource(state, query.get('filter[resource]'), (resource) => ({
    body: { data: resource.strings.map((string) => translationItem(state.url, resource, string, code)), links: {} },
  }))
}

function patchTranslations(state, { headers, body }) {
  demand(headers['content-type'] === BULK_TYPE, 'a bulk request needs the bulk profile')
  demand(body.data.length >= 1 && body.data.length <= 150, 'a bulk request has 1 to 150 items')
  const data = body.data.map(({ type, id, attributes }) => {
    const [resourceId, hash, code] = id.split(/:[sl]:/)
    const resource = state.resources.get(resourceId)
    const string = resource?.strings.find((candidate) => candidate.hash === hash)
    demand(type === 'resource_translations' && string, `${id} is no translation`)
    const needed = string.frame ? state.languages.find((language) => language.code === code).pluralRules : ['other']
    demand(`${Object.keys(attributes.strings)}` === `${needed}`, `${id} needs exactly ${needed}`)
    string.translations.set(code, { branches: attributes.strings })
    return translationItem(state.url, resource, string, code)
  })
  return { type: BULK_TYPE, body: { data } }
}

function startJob(state, { path, headers, body: { data } }, prepare) {
  demand(headers['content-type'] === MEDIA_TYPE, `the content type must be ${MEDIA_TYPE}`)
  demand(`/${data.type}` === path, 'the type must be that of the collection')
  demand(data.relationships.resource.data.type === 'resources', 'resource must be a resource')
  return withResource(state, data.relationships.resource.data.id, (resource) => {
    const job = { type: data.type, id: randomUUID(), resource, polls: 0, ...prepare(data, resource) }
    state.jobs.set(job.id, job)
    const location = { 'content-location': `${state.url}${path}/${job.id}` }
    return { status: 202, headers: location, body: { data: jobItem(state.url, job, 'pending') } }
  })
}

const startUpload = (state, request) =>
  startJob(state, request, ({ attributes }, resource) => {
    demandOnly(
      attributes,
      'content',
      'content_encoding',
      'keep_translations',
      'replace_edited_strings',
      'purge_added_strings',
    )
    demand(attributes.content_encoding === 'text', 'the content must be text')
    function finish(job) {
      try {
        const details = resource.upload(JSON.parse(attributes.content), attributes)
        state.uploads.push(details)
        return { body: { data: jobItem(state.url, job, 'succeeded', { details }) } }
      } catch (error) {
        return { body: { data: jobItem(state.url, job, 'failed', { failure: error.message }) } }
      }
    }
    return { subject: 'upload', finish }
  })

const startDownload = (state, request) =>
  startJob(state, request, ({ attributes, relationships }, resource) => {
    demandOnly(attributes, 'content_encoding', 'file_type', 'mode')
    demand(MODES.test(attributes.mode), `${attributes.mode} is no mode`)
    const language = state.languages.find(({ code }) => `l:${code}` === relationships.language.data.id)
    demand(language, 'the language must be one of the project')
    function finish({ id }) {
      state.files.set(id, state.downloads.get(language.code) ?? resource.compile(language, attributes.mode))
      return { status: 303, headers: { location: `${state.storeUrl}/files/${id}?auth=signature` } }
    }
    return { subject: language.code, language, finish }
  })

function pollJob(state, { id }) {
  const job = state.jobs.get(id)
  demand(job, `${id} is no job`)
  const failure = state.failingJobs.get(job.subject)
  if (++job.polls < state.pollsPerJob) return { body: { data: jobItem(state.url, job, 'processing') } }
  if (failure) return { body: { data: jobItem(state.url, job, 'failed', { failure }) } }
  job.outcome ??= job.finish(job)
  return job.outcome
}

/** By method and path, where `{id}` stands for the second segment. */
export const ROUTES = new Map([
  [
    'GET /resources/{id}',
    (state, { id }) => withResource(state, id, (resource) => ({ body: { data: resourceItem(state.url, resource) } })),
  ],
  [
    'GET /projects/{id}/languages',
    (state) => ({ body: { data: state.languages.map((language) => languageItem(state.url, language)) } }),
  ],
  ['GET /resource_strings', listStrings],
  ['PATCH /resource_strings', patchStrings],
  ['GET /resource_translations', listTranslations],
  ['PATCH /resource_translations', patchTranslations],
  [`POST /${UPLOADS}`, startUpload],
  [`POST /${DOWNLOADS}`, startDownload],
  [`GET /${UPLOADS}/{id}`, pollJob],
  [`GET /${DOWNLOADS}/{id}`, pollJob],
])
