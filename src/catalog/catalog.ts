import { UserError } from '../errors.ts'
import { type DecodedText, decodeText } from '../files/decode.ts'
import { parseJson, parseJsonFile } from '../json/parse.ts'
import { type Member, scanObject } from '../json/scan.ts'
import { groupBy, once } from '../text/collections.ts'
import { isRecord, own } from '../text/json.ts'
import { Lines } from '../text/lines.ts'
import { quote } from '../text/words.ts'
import { DESCRIPTION_FIELDS, isHeader, type Shape, TEXT_FIELDS } from './formats.ts'
import { readUsualCatalog } from './usual-catalog.ts'

export interface DuplicateKey {
  id: string
  /** In file order; the last is the one in force. */
  entries: { line: number; text: string }[]
}

/** A locale file or a source catalog. */
export interface Catalog {
  /** As shown to the user. */
  path: string
  /** Undefined if there is no such file yet. */
  bytes: Buffer | undefined
  json: DecodedText
  /** The parsed JSON, which most runs never need. */
  entries(): Record<string, unknown>
  /** Keys that are no messages. */
  headers: string[]
  /** An entry that has no text is `""`. */
  texts: Map<string, string>
  /** Undefined while the file has no entry to tell it by. */
  shape: Shape | undefined
  duplicates: DuplicateKey[]
}

/** What FormatJS and the platforms put in an entry that has no text yet. */
export const TEXTLESS_FIELDS = new Set([
  ...DESCRIPTION_FIELDS,
  'character_limit',
  'meta',
  'start',
  'end',
  'line',
  'col',
])

export function parseCatalog(bytes: Buffer | undefined, path: string): Catalog {
  const json = decodeText(bytes ?? Buffer.alloc(0), path)
  const usual = readUsualCatalog(json.text)
  if (!usual) return { path, bytes, ...readAnyCatalog(json, path) }
  return {
    path,
    bytes,
    json,
    entries: once(() => parseJsonFile(json, path).value),
    headers: [],
    duplicates: [],
    ...usual,
  }
}

export function readAnyCatalog(decoded: DecodedText, path: string): Omit<Catalog, 'path' | 'bytes'> {
  const json = parseJsonFile(decoded, path)
  const texts = new Map<string, string>()
  const headers: string[] = []
  let shape: Shape | undefined
  for (const id of Object.keys(json.value)) {
    const entry = json.value[id]
    if (isHeader(id, entry)) {
      headers.push(id)
      if (id === 'smartling') shape = { textField: 'message', ...shape, smartling: true }
      continue
    }
    const usual = shape?.textField && isRecord(entry) ? entry[shape.textField] : undefined
    const text = typeof usual === 'string' ? usual : textOf(entry)
    if (text === undefined) throw refusal(id, entry, path, json.text)
    texts.set(id, text)
    if (typeof entry === 'string') shape ??= {}
    else if (isRecord(entry) && !shape?.descriptionField) shape = learnShape(shape, entry)
  }
  const duplicates = json.hasDuplicateKeys ? findDuplicates(json.text, path) : []
  return { json, entries: () => json.value, headers, texts, shape, duplicates }
}

export const textFieldOf = (entry: Record<string, unknown>): string | undefined =>
  TEXT_FIELDS.find((field) => entry[field] !== undefined)

/** Undefined for what is no entry of any format. */
function textOf(entry: unknown): string | undefined {
  if (typeof entry === 'string') return entry
  if (entry === null) return ''
  if (!isRecord(entry)) return undefined
  const field = textFieldOf(entry)
  if (field) return isRecord(entry[field]) ? undefined : textOf(entry[field])
  const fields = Object.keys(entry).filter((key) => key !== 'file' || typeof entry.start !== 'number')
  return fields.every((key) => TEXTLESS_FIELDS.has(key)) ? '' : undefined
}

function learnShape(known: Shape | undefined, entry: Record<string, unknown>): Shape | undefined {
  const textField = textFieldOf(entry)
  if (!textField || (known && known.textField !== textField)) return known
  const descriptionField = DESCRIPTION_FIELDS.find((field) => entry[field] !== undefined)
  if (!descriptionField) return known ?? { textField }
  const fields = Object.keys(entry)
  const descriptionFirst = fields.indexOf(descriptionField) < fields.indexOf(textField)
  return { ...known, textField, descriptionField, descriptionFirst }
}

export function descriptionOf(catalog: Catalog, id: string): unknown {
  const field = catalog.shape?.descriptionField
  const entry = field && own(catalog.entries(), id)
  return field && isRecord(entry) ? entry[field] : undefined
}

/** The line of each key of a catalog's text. */
export function keyLines(text: string): (id: string) => number | undefined {
  const starts = new Map(text ? scanObject(text).members.map(({ key, start }) => [key, start]) : [])
  const lines = new Lines(text)
  return (id) => {
    const start = starts.get(id)
    return start === undefined ? undefined : lines.lineAt(start)
  }
}

export function refusal(id: string, entry: unknown, file: string, text: string): UserError {
  const where = { file, line: keyLines(text)(id) }
  const value = isRecord(entry) ? (entry[textFieldOf(entry) ?? ''] ?? entry) : entry
  if (Array.isArray(value) && value.every((element) => isRecord(element) && 'type' in element)) {
    return new UserError(
      `This is a compiled catalog: ${quote(id)} is a syntax tree, not a text.`,
      'Point lang-dir at the files that translators edit, and use compile-dir for the compiled ones.',
      where,
    )
  }
  if (isRecord(value)) {
    return new UserError(
      `This catalog is nested: ${quote(id)} holds more keys, not a text.`,
      'Flatten it to one key for each id, as in { "menu.open": "Open" }.',
      where,
    )
  }
  const found = Array.isArray(value) ? 'a list' : `the ${typeof value} ${value}`
  return new UserError(`${quote(id)} holds ${found}, not a text.`, 'Write it as one string in double quotes.', where)
}

function findDuplicates(text: string, path: string): DuplicateKey[] {
  const lines = new Lines(text)
  const describe = ({ start, valueStart, end }: Member) => {
    const json = text.slice(valueStart, end)
    return { line: lines.lineAt(start), text: textOf(parseJson(json, path)) ?? json }
  }
  const repeated = (members: Member[]) =>
    [...groupBy(members, ({ key }) => key).values()].filter((same) => same.length > 1)
  const { members } = scanObject(text)
  const ids = repeated(members).map((same) => ({ id: same[0].key, entries: same.map(describe) }))
  const fields = members
    .filter(({ valueStart }) => text[valueStart] === '{')
    .flatMap(({ key, valueStart }) =>
      repeated(scanObject(text, valueStart).members).map((same) => ({ id: key, entries: same.map(describe) })),
    )
  return [...ids, ...fields]
}
