export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key)
  if (group) group.push(value)
  else groups.set(key, [value])
}

/** Map.groupBy, which Node 20 lacks. */
export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, [V, ...V[]]> {
  const groups = new Map<K, [V, ...V[]]>()
  for (const value of values) append(groups, keyOf(value), value)
  return groups
}

/** Splits items into runs of at most `count`, whose sizes add up to at most `size`. A larger item is a run by itself. */
export function inBatches<T>(
  items: readonly T[],
  most: { count: number; size: number },
  sizeOf: (item: T) => number,
): T[][] {
  const batches: T[][] = []
  let room = 0
  for (const item of items) {
    const size = sizeOf(item)
    const last = batches.at(-1)
    if (last && last.length < most.count && size <= room) last.push(item)
    else {
      batches.push([item])
      room = most.size
    }
    room -= size
  }
  return batches
}

export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined && !known.has(key)) {
      value = compute(key)
      known.set(key, value)
    }
    return value as V
  }
}

export function once<V>(compute: () => V): () => V {
  let known: { value: V } | undefined
  return () => {
    known ??= { value: compute() }
    return known.value
  }
}

export type Comparator = (left: string, right: string) => number

/** The one order that is the same on every machine. */
export const byCodeUnit: Comparator = (left, right) => (left < right ? -1 : left > right ? 1 : 0)
