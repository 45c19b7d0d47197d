import { UserError } from '../../model/errors.ts'
import { isRecord } from '../../text/json.ts'
import { type Connection, send } from './connection.ts'
import { type Item, itemOf, linkFrom, listAll, patchAll, runJob } from './documents.ts'
import { TRY_LATER, Unavailable, unexpectedAnswer } from './refusals.ts'
import { idOfKey, type RemoteResource, type RemoteString, unescapeText } from './remote-resource.ts'

const FORMATS = new Map<string, RemoteResource['format']>([
  ['KEYVALUEJSON', 'key-value'],
  ['STRUCTURED_JSON', 'structured'],
])

const reference = (type: string, id: string) => ({ data: { type, id } })
const textOf = (value: unknown) => (typeof value === 'string' ? value : '')

export async function readResource(connection: Connection, id: string): Promise<RemoteResource> {
  const purpose = `read ${id}`
  const { relationships, attributes } = itemOf(await send(connection, { purpose, target: `/resources/${id}` }), purpose)
  // The API need not say. A resource of another format finds no string in a key-value file, and refuses the upload.
  const formatName = relationships?.i18n_format?.data?.id ?? (textOf(attributes?.i18n_type) || 'KEYVALUEJSON')
  const format = FORMATS.get(formatName)
  if (!format) {
    throw new UserError(
      `The format of ${id} is ${formatName}, which g11n-sync does not exchange.`,
      'Set transifex-resource to a resource of the type Key-Value JSON or Structured JSON.',
    )
  }
  return { id, format, strings: await readStrings(connection, id) }
}

export async function readStrings(connection: Connection, resource: string): Promise<RemoteResource['strings']> {
  const query = new URLSearchParams({ 'filter[resource]': resource, limit: '1000' })
  const purpose = `list the strings of ${resource}`
  const items = await listAll(connection, { purpose, target: `/resource_strings?${query}` })
  return new Map(items.map((item) => toRemoteString(item, resource, purpose)).map((string) => [string.id, string]))
}

function toRemoteString({ id: handle, attributes = {} }: Item, resource: string, purpose: string): RemoteString {
  if (typeof attributes.key !== 'string' || !isRecord(attributes.strings)) throw unexpectedAnswer(purpose)
  const id = idOfKey(attributes.key)
  if (id === undefined) {
    throw new UserError(
      `${resource} was made from a nested file (it has the key ${attributes.key}), and FormatJS catalogs are flat.`,
      'Set transifex-resource to a resource made from a flat file. Transifex would take flat keys for new strings.',
    )
  }
  const branches = new Map(Object.entries(attributes.strings).map(([name, raw]) => [name, unescapeText(textOf(raw))]))
  const modifiedAt = Date.parse(textOf(attributes.strings_datetime_modified))
  return {
    handle,
    id,
    text: attributes.pluralized ? undefined : branches.get('other'),
    branches,
    rewordedAt: modifiedAt > Date.parse(textOf(attributes.datetime_created)) ? modifiedAt : undefined,
    context: textOf(attributes.context),
    comment: textOf(attributes.developer_comment),
    instructions: textOf(attributes.instructions),
    characterLimit: Number(attributes.character_limit) || undefined,
  }
}

/** The plural categories of each target language of the project, by its code. Undefined if the API will not say. */
export async function readLanguages(
  connection: Connection,
  resource: string,
): Promise<Map<string, string[]> | undefined> {
  const project = resource.replace(/:r:[^:]+$/, '')
  const call = { purpose: `list the languages of ${project}`, target: `/projects/${project}/languages` }
  try {
    const languages = await listAll(connection, call)
    return new Map(
      languages.map(({ id, attributes }) => [id.replace(/^l:/, ''), Object.keys(attributes?.plural_rules ?? {})]),
    )
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error
    connection.log(`${error.message} Asking for the language of each locale.`)
    return undefined
  }
}

export async function downloadLanguage(
  connection: Connection,
  { resource, code, mode, cancel }: { resource: string; code: string; mode: string; cancel: AbortSignal },
): Promise<Buffer> {
  const purpose = `download ${code} from ${resource}`
  const type = 'resource_translations_async_downloads'
  const relationships = { language: reference('languages', `l:${code}`), resource: reference('resources', resource) }
  const body = { data: { type, attributes: { content_encoding: 'text', file_type: 'default', mode }, relationships } }
  const fix = `Mend what it names in Transifex's editor. ${TRY_LATER}`
  const reply = await runJob(connection, { purpose, target: `/${type}`, method: 'POST', body, cancel }, fix)
  const file = linkFrom(reply, reply.headers.get('location'), purpose)
  return (await send(connection, { purpose, target: file.href, isFile: true, cancel })).body
}

export interface UploadCounts {
  added: number
  changed: number
  removed: number
}

/** Returns what Transifex says it did, if it says. */
export async function uploadSource(
  connection: Connection,
  { resource, content, keepTranslations }: { resource: string; content: string; keepTranslations: boolean },
): Promise<UploadCounts | undefined> {
  const purpose = `upload to ${resource}`
  const type = 'resource_strings_async_uploads'
  const attributes = {
    content,
    content_encoding: 'text',
    keep_translations: keepTranslations,
    // Without these two, what was edited or added in Transifex's editor would stay, unlike the plan says.
    replace_edited_strings: true,
    purge_added_strings: true,
  }
  const body = { data: { type, attributes, relationships: { resource: reference('resources', resource) } } }
  const fix =
    'Mend the message it names. `g11n-sync transifex push --dry-run` lists all the plurals that Transifex cannot take.'
  const reply = await runJob(connection, { purpose, target: `/${type}`, method: 'POST', body }, fix)
  const details = itemOf(reply, purpose).attributes?.details
  if (!isRecord(details)) return undefined
  const count = (name: string) => Number(details[`strings_${name}`])
  return { added: count('created'), changed: count('updated'), removed: count('deleted') }
}

export async function setInstructions(
  connection: Connection,
  resource: string,
  changes: readonly { handle: string; instructions: string }[],
): Promise<void> {
  const items = changes.map(({ handle, instructions }) => ({ id: handle, attributes: { instructions } }))
  await patchAll(connection, `set the instructions in ${resource}`, 'resource_strings', items)
}
