import { getNodeValue, type Node, parseTree } from 'jsonc-parser'
import { UserError } from '../errors.ts'
import { decodeText, encodeText } from '../files/decode.ts'
import { conflictSides, findConflict } from '../json/conflict.ts'
import { type Change, editJson, type Patch } from '../json/edit.ts'
import { type JsonFile, parseJsonFile, refuseDeepJson } from '../json/parse.ts'
import { append } from '../text/collections.ts'
import { isRecord, own, sameJson } from '../text/json.ts'
import { byCodeUnit } from '../text/order.ts'
import { quote } from '../text/words.ts'
import { keyLines } from './catalog.ts'

/** A message in the tree of ids. docs/extracted-file.md lists its keys. */
export type Leaf = Record<string, unknown> & { __id__: string }

export interface ExtractedFile {
  path: string
  bytes: Buffer | undefined
  json: JsonFile
  /** After a merge, an id may have a leaf from each side. */
  leaves: Map<string, Leaf[]>
  /** A merge left conflict markers or a key twice, so the file is written anew. */
  conflicted: boolean
}

/** Deeper ids keep the rest of their path as one key. */
const DEEPEST_BRANCH = 50

const isLeaf = (value: unknown): value is Leaf => isRecord(value) && typeof value.__id__ === 'string'

export function parseExtractedFile(bytes: Buffer | undefined, path: string): ExtractedFile {
  const decoded = bytes ? decodeText(bytes, path) : { text: '', bom: false }
  const leaves = new Map<string, Leaf[]>()
  const hasMarkers = decoded.text.includes('<<<<<<<') && findConflict(decoded.text) !== undefined
  const json = hasMarkers ? undefined : parseJsonFile(decoded, path)
  if (json && !json.hasDuplicateKeys) {
    collectLeaves(json.value, leaves)
    if (leaves.size === 0) refuseOtherJson(json, path)
    return { path, bytes, json, leaves, conflicted: false }
  }
  for (const side of hasMarkers ? conflictSides(decoded.text) : [decoded.text]) {
    refuseDeepJson(side, path)
    // A side may lack a comma, so faults are passed over.
    salvageLeaves(parseTree(side), leaves)
  }
  if (json && leaves.size === 0) refuseOtherJson(json, path)
  const text = decoded.text.includes('\r\n') ? '{}\r\n' : ''
  return { path, bytes, json: { ...decoded, text, value: {}, hasDuplicateKeys: false }, leaves, conflicted: true }
}

/** g11n-cli puts an id that extends another inside the shorter one's leaf, so leaves are searched too. */
function collectLeaves(node: Record<string, unknown>, leaves: Map<string, Leaf[]>): void {
  if (isLeaf(node)) append(leaves, node.__id__, node)
  for (const child of Object.values(node)) if (isRecord(child)) collectLeaves(child, leaves)
}

function salvageLeaves(node: Node | undefined, leaves: Map<string, Leaf[]>): void {
  const members = node?.children?.map((property) => property.children ?? []) ?? []
  if (node?.type !== 'object') return
  if (members.some(([key, value]) => key?.value === '__id__' && value?.type === 'string')) {
    const leaf: unknown = getNodeValue(node)
    if (isLeaf(leaf)) append(leaves, leaf.__id__, leaf)
  }
  for (const [, value] of members) salvageLeaves(value, leaves)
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

type Branch = Map<string, Branch | Leaf>

/** The file with exactly these leaves; its own bytes if it has them already. */
export function writeExtractedFile(file: ExtractedFile, leaves: ReadonlyMap<string, Leaf>): Buffer {
  const patch = patchTowards(file.json.value, buildTree(leaves))
  if (!patch && file.json.text && file.bytes && !file.conflicted) return file.bytes
  return encodeText({ text: editJson(file.json.text, patch ?? { changes: new Map() }), bom: file.json.bom })
}

function buildTree(leaves: ReadonlyMap<string, Leaf>): Branch {
  const root: Branch = new Map()
  for (const [id, leaf] of [...leaves].sort(([left], [right]) => byCodeUnit(left, right))) {
    let branch = root
    let start = 0
    for (let depth = 0; depth < DEEPEST_BRANCH; depth++) {
      const dot = id.indexOf('.', start)
      if (dot < 0 || leaves.has(id.slice(0, dot))) break
      const key = id.slice(start, dot)
      if (!branch.has(key)) branch.set(key, new Map())
      branch = branch.get(key) as Branch
      start = dot + 1
    }
    branch.set(id.slice(start), leaf)
  }
  return root
}

/** Undefined if `stored` already has the wanted content, in whatever order. */
function patchTowards(stored: Record<string, unknown>, wanted: Branch | Record<string, unknown>): Patch | undefined {
  const changes = new Map<string, Change>()
  const isBranch = wanted instanceof Map
  const keys = isBranch ? [...wanted.keys()] : Object.keys(wanted)
  for (const key of keys) {
    const value = isBranch ? wanted.get(key) : wanted[key]
    const old = own(stored, key)
    if (old === value) continue
    if (isRecord(old) && isRecord(value)) {
      const patch = patchTowards(old, value)
      if (patch) changes.set(key, { patch })
    } else if (!sameJson(old, value)) changes.set(key, { value })
  }
  for (const key of Object.keys(stored)) {
    if (!(isBranch ? wanted.has(key) : Object.hasOwn(wanted, key))) changes.set(key, null)
  }
  if (changes.size === 0) return undefined
  const ranks = new Map(keys.map((key, index) => [key, index]))
  return { changes, order: () => (left, right) => (ranks.get(left) ?? 0) - (ranks.get(right) ?? 0) }
}
