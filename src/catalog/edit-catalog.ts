import { encodeText } from '../files/decode.ts'
import { type Change, editJson } from '../json/edit.ts'
import { sortOrderOf } from '../json/key-order.ts'
import { isRecord, own, sameJson } from '../text/json.ts'
import { byCodeUnit, type Comparator } from '../text/order.ts'
import { type Catalog, textFieldOf } from './catalog.ts'
import { isHeader, type Shape, SMARTLING_HEADER, shapeFor } from './formats.ts'

export interface EntryEdit {
  /** Undefined for a message that has no text: an entry keeps the one it has. */
  text: string | undefined
  /** Written with a new entry; an existing entry keeps its own unless the edit mirrors the code. */
  description?: string | object
  /** Mirrors the code: the description and these fields of FormatJS's default format. Undefined removes a field. */
  mirror?: Record<string, unknown>
}

/** Null removes an entry. */
export type CatalogEdits = ReadonlyMap<string, EntryEdit | null>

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
    const entry = own(catalog.json.value, id)
    const change = edit ? changeEntry(entry, edit, shape) : entry === undefined ? undefined : null
    if (change !== undefined) changes.set(id, change)
  }
  return changes
}

export function applyChanges(catalog: Catalog, changes: ReadonlyMap<string, Change>, shape: Shape): Buffer {
  const { text, bom, value } = catalog.json
  if (text && changes.size === 0 && catalog.bytes) return catalog.bytes
  const needsHeader = shape.smartling && !Object.hasOwn(value, 'smartling')
  const all = needsHeader ? new Map([...changes, ['smartling', { value: SMARTLING_HEADER }]]) : changes
  const isFirst = (key: string) => isHeader(key, own(value, key) ?? (needsHeader ? SMARTLING_HEADER : undefined))
  const order = (keys: string[]): Comparator => {
    const sorted = sortOrderOf(keys.filter((key) => !isFirst(key)))
    return (left, right) => Number(isFirst(right)) - Number(isFirst(left)) || (sorted?.(left, right) ?? 0)
  }
  return encodeText({ text: editJson(text, { changes: all, order }), bom })
}

function changeEntry(entry: unknown, edit: EntryEdit, shape: Shape): Change | undefined {
  if (isRecord(entry)) {
    const textField = textFieldOf(entry) ?? shape.textField ?? 'defaultMessage'
    const wanted = edit.mirror ? fieldsOf(edit, shape) : new Map<string, unknown>()
    if (shape.textField) wanted.delete(shape.textField)
    if (edit.text !== undefined) wanted.set(textField, edit.text)
    const changes = new Map<string, Change>()
    for (const [field, value] of wanted) {
      if (!sameField(entry[field], value)) changes.set(field, value === undefined ? null : { value })
    }
    return changes.size > 0 ? { patch: { changes } } : undefined
  }
  if (typeof entry === 'string' || !shape.textField) {
    return edit.text === undefined || edit.text === entry ? undefined : { value: edit.text }
  }
  const fields = [...fieldsOf(edit, shape)].filter(([, value]) => value !== undefined)
  const direction = shape.descriptionFirst ? -1 : 1
  const rank = (field: string) => (shape.descriptionFirst === undefined ? 0 : Number(field === shape.descriptionField))
  fields.sort(([left], [right]) => direction * (rank(left) - rank(right)) || byCodeUnit(left, right))
  return { value: new Map(fields) }
}

function fieldsOf({ text, description, mirror }: EntryEdit, shape: Shape): Map<string, unknown> {
  const isDefaultFormat = shape.textField === 'defaultMessage'
  const fields = new Map(isDefaultFormat && mirror ? Object.entries(mirror) : [])
  if (shape.textField) fields.set(shape.textField, text)
  // Only the default format has room for a description that is an object.
  const flat = typeof description === 'object' && !isDefaultFormat ? JSON.stringify(description) : description
  if (shape.descriptionField) fields.set(shape.descriptionField, flat)
  return fields
}

/** Some formatters write an empty description where FormatJS's own write none. */
const sameField = (stored: unknown, wanted: unknown) =>
  sameJson(stored, wanted) || (wanted === undefined && (stored === '' || stored === null))
