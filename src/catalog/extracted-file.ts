import { getNodeValue, type Node, parseTree, visit } from 'jsonc-parser'
import { decodeText, encodeText } from '../files/decode.ts'
import { conflictSides, findConflict } from '../json/conflict.ts'
import { type Change, editJson, type Patch } from '../json/edit.ts'
import { type JsonFile, parseJsonFile, refuseDeepJson } from '../json/parse.ts'
import { keyLines } from '../json/scan.ts'
import type { EditedFile, StoredFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import type { MessageRecord } from '../model/record.ts'
import { append, byCodeUnit, once } from '../text/collections.ts'
import { compareEntries, isRecord, own, sameJson } from '../text/json.ts'
import { quote } from '../text/words.ts'
import type { StoredRecord } from './record-layout.ts'
import { isStoredRecord, parseRecord, storeRecord } from './record-layout.ts'

/** The file that records what the last run knew: a tree of ids, split on dots, with a record for each message. */
export interface ExtractedFile extends StoredFile {
  /** While branches are merged, an id may have a record from each side. */
  records: ReadonlyMap<string, MessageRecord[]>
  /** It holds two versions, as after a merge conflict, and is written anew. */
  hasTwoSides: boolean
  isBlank: boolean
  lineOf(id: string): number | undefined
  /** What `writeExtractedFile` edits. */
  stored: { json: JsonFile; records: StoredRecords }
}

type StoredRecords = Map<string, StoredRecord[]>

/** Deeper ids keep the rest of their path as one key. */
const DEEPEST_LEVEL = 50

/** `versions` stand in for the file's own bytes: one from each branch that is being merged. */
export function parseExtractedFile(file: StoredFile, versions?: readonly Buffer[]): ExtractedFile {
  const decoded = decodeText(file.bytes ?? Buffer.alloc(0), file.path)
  const records: StoredRecords = new Map()
  const hasMarkers = decoded.text.includes('<<<<<<<') && findConflict(decoded.text) !== undefined
  const single = hasMarkers || versions ? undefined : parseJsonFile(decoded, file.path)

  // A key that stands twice is what remains when someone deletes the conflict markers and keeps both sides.
  const hasTwoSides = !single || single.hasDuplicateKeys
  if (hasTwoSides) {
    const texts = versions?.map((bytes) => decodeText(bytes, file.path).text)
    for (const side of texts ?? (hasMarkers ? conflictSides(decoded.text) : [decoded.text])) {
      refuseDeepJson(side, file.path)
      // A side may lack a comma, so faults are passed over.
      salvageRecords(parseTree(side), records)
    }
  } else collectRecords(single.value, records)
  if (single && records.size === 0) refuseOtherJson(single, file.path)

  const emptyText = decoded.text.includes('\r\n') ? '{}\r\n' : ''
  const json = hasTwoSides ? { ...decoded, text: emptyText, value: {}, hasDuplicateKeys: false } : single
  const lines = once(() => recordLines(json.text))
  return {
    ...file,
    records: new Map([...records].map(([id, sides]) => [id, sides.map(parseRecord)])),
    hasTwoSides,
    isBlank: single?.text === '',
    lineOf: (id) => lines().get(id),
    stored: { json, records },
  }
}

function recordLines(text: string): Map<string, number> {
  const lines = new Map<string, number>()
  let key: string | undefined
  visit(text, {
    onObjectProperty(name) {
      key = name
    },
    onLiteralValue(value, _offset, _length, line) {
      if (key === '__id__') lines.set(value, line + 1)
    },
  })
  return lines
}

/** g11n-cli puts an id that extends another inside the shorter one's record, so records are searched too. */
function collectRecords(node: Record<string, unknown>, records: StoredRecords): void {
  if (isStoredRecord(node)) append(records, node.__id__, node)
  for (const child of Object.values(node)) if (isRecord(child)) collectRecords(child, records)
}

function salvageRecords(node: Node | undefined, records: StoredRecords): void {
  const members = node?.children?.map((property) => property.children ?? []) ?? []
  if (node?.type !== 'object') return
  if (members.some(([key, value]) => key?.value === '__id__' && value?.type === 'string')) {
    const record: unknown = getNodeValue(node)
    if (isStoredRecord(record)) append(records, record.__id__, record)
  }
  for (const [, value] of members) salvageRecords(value, records)
}

/** Taking someone's catalog for an extracted file would overwrite it, or read it as "no messages". */
function refuseOtherJson({ value, text }: JsonFile, file: string): void {
  const hasData = (node: unknown): boolean => !isRecord(node) || Object.values(node).some(hasData)
  const key = Object.keys(value).find((candidate) => hasData(value[candidate]))
  if (key === undefined) return
  throw new UserError(
    `This is not an extracted file: ${quote(key)} leads to no message with an "__id__".`,
    'Check extracted-file-name and extra. For a file that `formatjs extract` writes, use source-catalog.',
    { file, line: keyLines(text)(key) },
  )
}

type Subtree = Map<string, Subtree | StoredRecord>

/** The file with exactly these records. It keeps its own bytes if it has them already. */
export function writeExtractedFile(file: ExtractedFile, records: readonly MessageRecord[]): EditedFile {
  const { json } = file.stored
  const wanted = new Map(records.map((record) => [record.id, storeRecord(record)]))
  const patch = patchTowards(json.value, buildTree(wanted))
  if (!patch && json.text && file.bytes && !file.hasTwoSides) {
    return { bytes: file.bytes, added: [], removed: [], updated: [] }
  }
  const text = editJson(json.text, patch ?? { changes: new Map() })
  return { bytes: encodeText({ text, bom: json.bom }), ...compareEntries(comparableRecords(file), wanted) }
}

/** A value for each id that is equal for two files exactly if their records of it are. */
export const comparableRecords = ({ stored }: ExtractedFile): Map<string, unknown> =>
  new Map([...stored.records].map(([id, [first]]) => [id, first]))

function buildTree(records: ReadonlyMap<string, StoredRecord>): Subtree {
  const root: Subtree = new Map()
  for (const [id, record] of [...records].sort(([left], [right]) => byCodeUnit(left, right))) {
    let subtree = root
    let start = 0
    for (let depth = 0; depth < DEEPEST_LEVEL; depth++) {
      const dot = id.indexOf('.', start)
      if (dot < 0 || records.has(id.slice(0, dot))) break
      const key = id.slice(start, dot)
      if (!subtree.has(key)) subtree.set(key, new Map())
      subtree = subtree.get(key) as Subtree
      start = dot + 1
    }
    subtree.set(id.slice(start), record)
  }
  return root
}

/** Undefined if `stored` already has the wanted content, in whatever order. */
function patchTowards(stored: Record<string, unknown>, wanted: Subtree | Record<string, unknown>): Patch | undefined {
  const changes = new Map<string, Change>()
  const isSubtree = wanted instanceof Map
  const keys = isSubtree ? [...wanted.keys()] : Object.keys(wanted)
  for (const key of keys) {
    const value = isSubtree ? wanted.get(key) : wanted[key]
    const old = own(stored, key)
    if (old === value) continue
    if (isRecord(old) && isRecord(value)) {
      const patch = patchTowards(old, value)
      if (patch) changes.set(key, { patch })
    } else if (!sameJson(old, value)) changes.set(key, { value })
  }
  for (const key of Object.keys(stored)) {
    if (!(isSubtree ? wanted.has(key) : Object.hasOwn(wanted, key))) changes.set(key, null)
  }
  if (changes.size === 0) return undefined
  const ranks = new Map(keys.map((key, index) => [key, index]))
  return { changes, order: () => (left, right) => (ranks.get(left) ?? 0) - (ranks.get(right) ?? 0) }
}
