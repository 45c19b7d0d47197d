import { encodeText } from '../files/decode.ts'
import { type Change, editJson } from '../json/edit.ts'
import { sortOrderOf } from '../json/key-order.ts'
import { isRecord, sameJson } from '../text/json.ts'
import { byCodeUnit, type Comparator } from '../text/order.ts'
import { type Catalog, textFieldOf } from './catalog.ts'
import { type Shape, SMARTLING_HEADER, shapeFor } from './formats.ts'

export interface EntryEdit {
  /** Undefined for a message that has no text: an entry keeps the one it has. */
  text: string | undefined
  /** Written with a new entry; an existing entry keeps its own unless the edit mirrors the code. */
  description?: string | object
  /** The id that the message had: a new entry takes over the other fields of that one, such as a translator's note. */
  formerly?: string
  /** Other fields to set in an existing entry. Undefined removes one. */
  fields?: Record<string, unknown>
  /** Mirrors the code: the description and these fields of FormatJS's default format. Undefined removes a field. */
  mirror?: Record<string, unknown>
}

/** Null removes an entry. */
export type CatalogEdits = Iterable<readonly [id: string, edit: EntryEdit | null]>

export function editCatalog(
  catalog: Catalog,
  edits: CatalogEdits,
  shape = shapeFor(catalog.shape, undefined, []),
): Buffer {
  return applyChanges(catalog, catalogChanges(catalog, edits, shape), shape)
}

/** What the edits come to in this file. An edit that changes nothing is left out. */
export function catalogChanges(catalog: Catalog, edits: CatalogEdits, shape: Shape): Map<string, Change> {
  const changes = new Map<string, Change>()
  for (const [id, edit] of edits) {
    const exists = catalog.texts.has(id)
    if (!edit && !exists) continue
    const change = edit && (exists ? changeEntry(catalog.entries()[id], edit, shape) : newEntry(catalog, edit, shape))
    if (change !== undefined) changes.set(id, change)
  }
  return changes
}

export function applyChanges(catalog: Catalog, changes: ReadonlyMap<string, Change>, shape: Shape): Buffer {
  const { text, bom } = catalog.json
  if (text && changes.size === 0 && catalog.bytes) return catalog.bytes
  const needsHeader = shape.smartling && !catalog.headers.includes('smartling')
  const all = needsHeader ? new Map([...changes, ['smartling', { value: SMARTLING_HEADER }]]) : changes
  const headers = new Set(catalog.headers)
  if (needsHeader) headers.add('smartling')
  const order = (keys: string[]): Comparator | undefined => {
    const sorted = sortOrderOf(keys.filter((key) => !headers.has(key)))
    if (headers.size === 0) return sorted
    return (left, right) => Number(headers.has(right)) - Number(headers.has(left)) || (sorted?.(left, right) ?? 0)
  }
  return encodeText({ text: editJson(text, { changes: all, order }), bom })
}

function newEntry(catalog: Catalog, edit: EntryEdit, shape: Shape): Change | undefined {
  const { formerly } = edit
  const former = shape.textField && formerly !== undefined && catalog.texts.has(formerly) && catalog.entries()[formerly]
  if (!isRecord(former)) return changeEntry(undefined, edit, shape)
  const own = Object.entries(fieldsOf(edit, shape)).filter(([, value]) => edit.mirror || value !== undefined)
  return { value: { ...former, ...Object.fromEntries(own) } }
}

function changeEntry(entry: unknown, edit: EntryEdit, shape: Shape): Change | undefined {
  if (isRecord(entry)) {
    const usual = shape.textField && typeof entry[shape.textField] === 'string' ? shape.textField : undefined
    const textField = usual ?? textFieldOf(entry) ?? shape.textField ?? 'defaultMessage'
    const wanted = edit.mirror ? fieldsOf(edit, { ...shape, textField }) : { ...edit.fields, [textField]: edit.text }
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
function fieldsOf({ text, description, mirror }: EntryEdit, shape: Shape): Record<string, unknown> {
  const { textField = 'defaultMessage', descriptionField = 'description' } = shape
  // Only the default format has room for an object as the description, and for more fields.
  const isDefaultFormat = textField === 'defaultMessage'
  const note = typeof description === 'object' && !isDefaultFormat ? JSON.stringify(description) : description
  const fields: Record<string, unknown> = {}
  if (shape.descriptionFirst ?? descriptionField < textField) fields[descriptionField] = note
  fields[textField] = text
  fields[descriptionField] = note
  const more = isDefaultFormat && mirror ? Object.entries(mirror) : []
  if (more.length === 0) return fields
  return Object.fromEntries([...Object.entries(fields), ...more].sort(([left], [right]) => byCodeUnit(left, right)))
}

/** Some formatters write an empty description where FormatJS's own write none. */
const sameField = (stored: unknown, wanted: unknown) =>
  sameJson(stored, wanted) || (wanted === undefined && (stored === '' || stored === null))
