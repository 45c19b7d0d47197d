import { type DecodedText, decodeText } from '../../files/decode.ts'
import { parseJson, parseJsonFile } from '../../json/parse.ts'
import { type Member, scanObject } from '../../json/scan.ts'
import type { DuplicateEntry, DuplicateKey } from '../../model/catalog.ts'
import { groupBy, once } from '../../text/collections.ts'
import { isRecord } from '../../text/json.ts'
import { Lines } from '../../text/lines.ts'
import type { ParseContext } from '../format.ts'
import { readQuickly } from './read-quickly.ts'
import { DESCRIPTION_FIELDS, isHeader, type Shape, TEXT_FIELDS } from './shapes.ts'

/** What a JSON catalog holds. */
export interface JsonEntries {
  decoded: DecodedText
  /** The parsed object, which most runs never need. */
  values(): Record<string, unknown>
  /** Keys that are no messages. */
  headers: string[]
  texts: Map<string, string>
  /** Undefined while the file has no entry to tell it by. */
  shape: Shape | undefined
  duplicates: DuplicateKey[]
  /** Keys that hold neither a text nor an entry, which makes this a tree of keys, or no catalog. */
  others: string[]
  /** Some entry is an object. */
  hasObjects: boolean
  /** Set if all entries are known to be written alike. */
  isUniform?: boolean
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

/** A quick reading depends on the bytes alone, so the commits that share a file share its entries too. */
const quickReadings = new WeakMap<Buffer, JsonEntries>()

export function readEntries(content: Buffer | undefined, path: string, context: ParseContext = {}): JsonEntries {
  const bytes = content ?? Buffer.alloc(0)
  const known = quickReadings.get(bytes)
  if (known) return known
  const decoded = decodeText(bytes, path)
  const quick = readQuickly(decoded.text)
  if (!quick) return readInFull(decoded, path, context)
  const entries: JsonEntries = {
    decoded,
    values: once(() => parseJsonFile(decoded, path).value),
    headers: [],
    duplicates: [],
    others: [],
    hasObjects: !!quick.shape.textField,
    isUniform: true,
    ...quick,
  }
  quickReadings.set(bytes, entries)
  return entries
}

export function readInFull(decoded: DecodedText, path: string, context: ParseContext = {}): JsonEntries {
  const json = parseJsonFile(decoded, path)
  const texts = new Map<string, string>()
  const headers: string[] = []
  const others: string[] = []
  let hasObjects = false
  let shape: Shape | undefined
  for (const id of Object.keys(json.value)) {
    const entry = json.value[id]
    if (isHeader(id, json.value, context)) {
      headers.push(id)
      if (id === 'smartling') shape = { textField: 'message', ...shape, smartling: true }
      continue
    }
    const usual = shape?.textField && isRecord(entry) ? entry[shape.textField] : undefined
    const text = typeof usual === 'string' ? usual : textOf(entry)
    if (text === undefined) {
      others.push(id)
      continue
    }
    texts.set(id, text)
    hasObjects ||= isRecord(entry)
    if (typeof entry === 'string') shape ??= {}
    else if (isRecord(entry) && !shape?.descriptionField) shape = learnShape(shape, entry)
  }
  const duplicates = json.hasDuplicateKeys && others.length === 0 ? findDuplicates(json.text, path) : []
  return { decoded: json, values: () => json.value, headers, texts, shape, duplicates, others, hasObjects }
}

/** The field that holds an entry's text: the one that the file's other entries use, else the likeliest. */
export function textFieldOf(entry: Record<string, unknown>, shape?: Shape): string | undefined {
  if (shape?.textField && typeof entry[shape.textField] === 'string') return shape.textField
  return TEXT_FIELDS.find((field) => entry[field] !== undefined)
}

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

function findDuplicates(text: string, path: string): DuplicateKey[] {
  const lines = new Lines(text)
  function describe({ start, valueStart, end }: Member): DuplicateEntry {
    const json = text.slice(valueStart, end)
    const line = lines.lineAt(start)
    const entryText = textOf(parseJson(json, path))
    return entryText === undefined ? { line, text: json, isNoText: true } : { line, text: entryText }
  }
  function describeField(member: Member): DuplicateEntry {
    const isText = TEXT_FIELDS.some((field) => field === member.key)
    return isText ? describe(member) : { ...describe(member), isNoText: true }
  }
  const repeated = (members: Member[]) =>
    [...groupBy(members, ({ key }) => key).values()].filter((same) => same.length > 1)
  const { members } = scanObject(text)
  const ids = repeated(members).map((same) => ({ id: same[0].key, entries: same.map(describe) }))
  const fields = members
    .filter(({ valueStart }) => text[valueStart] === '{')
    .flatMap(({ key, valueStart }) =>
      repeated(scanObject(text, valueStart).members).map((same) => ({ id: key, entries: same.map(describeField) })),
    )
  return [...ids, ...fields]
}
