import { encodeText } from '../../files/decode.ts'
import { type Change, editJson, type Patch } from '../../json/edit.ts'
import type { CatalogEdits, EditedFile, EntryEdit, IdChanges } from '../../model/catalog.ts'
import { byCodeUnit } from '../../text/collections.ts'
import { isRecord, sameJson } from '../../text/json.ts'
import type { JsonEntries } from './read-entries.ts'
import { textFieldOf } from './read-entries.ts'
import { type Shape, SMARTLING_HEADER } from './shapes.ts'

/** `shape` is how a new entry is written. */
export function editEntries(
  json: JsonEntries,
  bytes: Buffer | undefined,
  edits: CatalogEdits,
  shape: Shape,
): EditedFile {
  const changes = new Map<string, Change>()
  const formerKeys = new Map<string, string>()
  for (const [id, edit] of edits) {
    if (json.headers.includes(id)) continue
    if (edit?.formerId !== undefined) formerKeys.set(id, edit.formerId)
    const change = changeFor(json, id, edit, shape)
    if (change !== undefined) changes.set(id, change)
  }
  const ids: IdChanges = { added: [], removed: [], updated: [] }
  for (const id of [...changes.keys()].sort()) {
    if (changes.get(id) === null) ids.removed.push(id)
    else if (json.texts.has(id)) ids.updated.push(id)
    else ids.added.push(id)
  }
  const isRight = changes.size === 0 && json.decoded.text !== ''
  return { ...ids, bytes: isRight && bytes ? bytes : applyChanges(json, { changes, formerKeys }, shape) }
}

/** Undefined for an edit that changes nothing. */
function changeFor(json: JsonEntries, id: string, edit: EntryEdit | null, shape: Shape): Change | undefined {
  if (!json.texts.has(id)) return edit ? newEntry(json, edit, shape) : undefined
  return edit && changeEntry(json.values()[id], edit, shape)
}

function applyChanges(json: JsonEntries, { changes, formerKeys }: Patch, shape: Shape): Buffer {
  const { text, bom } = json.decoded
  const needsHeader = shape.smartling && !json.headers.includes('smartling')
  const all = needsHeader ? new Map([...changes, ['smartling', { value: SMARTLING_HEADER }]]) : changes
  const headers = new Set(json.headers)
  if (needsHeader) headers.add('smartling')
  return encodeText({ text: editJson(text, { changes: all, formerKeys, headers }), bom })
}

function newEntry({ texts, values }: JsonEntries, edit: EntryEdit, shape: Shape): Change | undefined {
  const { formerId } = edit
  const inThisFile = formerId !== undefined && texts.has(formerId)
  const former = shape.textField && (inThisFile ? values()[formerId] : edit.fields)
  if (!isRecord(former)) return changeEntry(undefined, edit, shape)
  const own = Object.entries(fieldsOf(edit, shape)).filter(([, value]) => edit.fromCode || value !== undefined)
  const fields = Object.fromEntries(own)
  return { value: inThisFile ? { ...former, ...fields } : { ...fields, ...former, ...fields } }
}

function changeEntry(entry: unknown, edit: EntryEdit, shape: Shape): Change | undefined {
  if (isRecord(entry)) {
    const textField = textFieldOf(entry, shape) ?? shape.textField ?? 'defaultMessage'
    const wanted = edit.fromCode ? fieldsOf(edit, { ...shape, textField }) : { ...edit.fields, [textField]: edit.text }
    const changes = new Map<string, Change>()
    for (const [field, value] of Object.entries(wanted)) {
      if (field === textField && value === undefined) continue
      if (!sameField(entry[field], value)) changes.set(field, value === undefined ? null : { value })
    }
    return changes.size > 0 ? { patch: { changes } } : undefined
  }
  if (typeof entry === 'string' || !shape.textField) {
    return edit.text === undefined || edit.text === entry ? undefined : { value: edit.text }
  }
  return { value: fieldsOf(edit, shape) }
}

/** Undefined for a field that the entry should not have. */
function fieldsOf({ text, description, fromCode }: EntryEdit, shape: Shape): Record<string, unknown> {
  const { textField = 'defaultMessage', descriptionField = 'description' } = shape
  // Only the default format has room for an object as the description, and for more fields.
  const isDefaultFormat = textField === 'defaultMessage'
  const note = typeof description === 'object' && !isDefaultFormat ? JSON.stringify(description) : description
  const fields: Record<string, unknown> = {}
  if (shape.descriptionFirst ?? descriptionField < textField) fields[descriptionField] = note
  fields[textField] = text
  fields[descriptionField] = note
  const more = isDefaultFormat && fromCode ? Object.entries(fromCode) : []
  if (more.length === 0) return fields
  return Object.fromEntries([...Object.entries(fields), ...more].sort(([left], [right]) => byCodeUnit(left, right)))
}

/** Some formatters write an empty description where FormatJS's own write none. */
const sameField = (stored: unknown, wanted: unknown) =>
  sameJson(stored, wanted) || (wanted === undefined && (stored === '' || stored === null))
