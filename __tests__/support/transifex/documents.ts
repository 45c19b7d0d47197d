const MOMENT = '2024-01-01T00:00:00Z'

const related = (url, type, id) => ({ data: { type, id }, links: { related: `${url}/${type}/${id}` } })
const item = (url, type, id, rest) => ({ type, id, links: { self: `${url}/${type}/${id}` }, ...rest })

export const errorDocument = (status, detail) => ({
  errors: [{ status: String(status), code: 'error', title: 'Error', detail }],
})

export const languageItem = (url, { code, pluralRules }) =>
  item(url, 'languages', `l:${code}`, {
    attributes: {
      code,
      name: code,
      plural_equation: '(n != 1)',
      plural_rules: Object.fromEntries(pluralRules.map((name) => [name, 'A rule'])),
      rtl: false,
    },
  })

export const resourceItem = (url, resource) =>
  item(url, 'resources', resource.id, {
    attributes: {
      ...{ accept_translations: true, categories: [], datetime_created: MOMENT, datetime_modified: MOMENT },
      ...{ i18n_options: null, i18n_version: 2, mp4_url: null, ogg_url: null, webm_url: null, youtube_url: null },
      ...{ name: 'App', slug: 'app', priority: 'normal', string_count: resource.strings.length, word_count: 0 },
    },
    relationships: {
      i18n_format: { data: { type: 'i18n_formats', id: resource.format } },
      project: related(url, 'projects', resource.id.replace(/:r:.*/, '')),
    },
  })

export const stringItem = (url, resource, string) =>
  item(url, 'resource_strings', `${resource.id}:s:${string.hash}`, {
    attributes: {
      ...{ appearance_order: null, occurrences: null, tags: [] },
      ...{
        datetime_created: MOMENT,
        metadata_datetime_modified: MOMENT,
        strings_datetime_modified: string.rewordedAt ?? MOMENT,
      },
      key: string.key,
      string_hash: string.hash,
      strings: string.branches,
      pluralized: string.frame !== undefined,
      context: string.context,
      developer_comment: string.developer_comment,
      character_limit: string.character_limit,
      instructions: string.instructions,
    },
    relationships: {
      committer: related(url, 'users', 'u:maintainer'),
      language: related(url, 'languages', 'l:en'),
      resource: related(url, 'resources', resource.id),
    },
  })

export function translationItem(url, resource, string, code) {
  const translation = string.translations.get(code)
  const stringId = `${resource.id}:s:${string.hash}`
  return item(url, 'resource_translations', `${stringId}:l:${code}`, {
    attributes: {
      strings: translation?.branches ?? null,
      datetime_translated: translation?.writtenAt ?? null,
      datetime_reviewed: translation?.reviewedAt ?? null,
      datetime_proofread: null,
    },
    relationships: { resource_string: related(url, 'resource_strings', stringId) },
  })
}

export const jobItem = (url, job, status, { failure, details } = {}) =>
  item(url, job.type, job.id, {
    attributes: {
      date_created: MOMENT,
      date_modified: MOMENT,
      status,
      details,
      errors: failure ? [{ code: 'parse_error', detail: failure }] : [],
    },
    relationships: {
      resource: related(url, 'resources', job.resource.id),
      language: job.language && related(url, 'languages', `l:${job.language.code}`),
    },
  })
