import { append, byCodeUnit, type Comparator } from './collections.ts'
import { sortOrderOf } from './key-order.ts'

export interface KeyChanges {
  added: readonly string[]
  isRemoved(key: string): boolean
  /** For a new key, the one that it is renamed from. */
  formerKeys?: ReadonlyMap<string, string>
  /** Whether a key is no message. Such a key says nothing about the order, and a new one goes first. */
  isHeader?(key: string): boolean
  /** The order to keep. By default it is the one that the keys are sorted in, if any. */
  order?: Comparator
}

/** Where new keys go, by the index of an existing key. */
export interface Placement {
  /** The index after the last stands for the end. */
  before: Map<number, string[]>
  /** The renamed keys that take the place of a removed one. */
  insteadOf: Map<number, string>
}

interface IndexedKey {
  key: string
  index: number
}

/**
 * Sorted keys stay sorted. Among others, a renamed key keeps its place and a new one goes beside its nearest neighbour.
 * If new keys went to the end, any two branches that add one would conflict there.
 */
export function placeKeys(keys: readonly string[], changes: KeyChanges): Placement {
  const placement: Placement = { before: new Map(), insteadOf: new Map() }
  if (changes.added.length === 0) return placement
  const { isHeader = () => false, isRemoved } = changes
  const messages = keys.map((key, index) => ({ key, index })).filter(({ key }) => !isHeader(key))
  const staying = messages.filter(({ key }) => !isRemoved(key))

  if (!changes.order) placement.insteadOf = placeRenamed(messages, changes)
  const renamed = new Set(placement.insteadOf.values())
  const added = changes.added.filter((key) => !isHeader(key) && !renamed.has(key))
  for (const header of changes.added.filter(isHeader))
    append(placement.before, staying[0]?.index ?? keys.length, header)

  const order = changes.order ?? sortOrderOf(staying.map(({ key }) => key))
  const positions = order ? inOrder(staying, added, order) : besideNeighbours(staying, added)
  for (const [key, position] of positions) append(placement.before, staying[position]?.index ?? keys.length, key)
  return placement
}

function placeRenamed(messages: IndexedKey[], { added, formerKeys, isRemoved }: KeyChanges): Map<number, string> {
  const insteadOf = new Map<number, string>()
  if (!formerKeys?.size || sortOrderOf(messages.map(({ key }) => key))) return insteadOf
  const removed = new Map(messages.filter(({ key }) => isRemoved(key)).map(({ key, index }) => [key, index]))
  for (const key of added.toSorted(byCodeUnit)) {
    const former = formerKeys.get(key)
    const index = former === undefined ? undefined : removed.get(former)
    if (index !== undefined && !insteadOf.has(index)) insteadOf.set(index, key)
  }
  return insteadOf
}

/** A new key, and how many of the keys that stay come before it. */
type Position = [key: string, position: number]

function inOrder(staying: IndexedKey[], added: string[], order: Comparator): Position[] {
  let position = 0
  return added
    .toSorted((left, right) => order(left, right) || byCodeUnit(left, right))
    .map((key) => {
      while (position < staying.length && order(key, (staying[position] as IndexedKey).key) >= 0) position++
      return [key, position]
    })
}

/** Of the two keys between which a new one would be sorted, the nearer is the one that starts more like it. */
function besideNeighbours(staying: IndexedKey[], added: string[]): Position[] {
  const sorted = staying
    .map(({ key }, position) => ({ key, position }))
    .sort((left, right) => byCodeUnit(left.key, right.key))
  const following: Position[] = []
  const leading: Position[] = []
  let rank = 0
  for (const key of added.toSorted(byCodeUnit)) {
    let next = sorted[rank]
    while (next && next.key < key) next = sorted[++rank]
    const previous = sorted[rank - 1]
    const isNextNearer = !previous || (next && commonStart(next.key, key) > commonStart(previous.key, key))
    if (isNextNearer) leading.push([key, next?.position ?? 0])
    else following.push([key, previous.position + 1])
  }
  return [...following, ...leading]
}

function commonStart(left: string, right: string): number {
  let length = 0
  while (length < left.length && left[length] === right[length]) length++
  return length
}
