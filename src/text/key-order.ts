import { byCodeUnit, type Comparator, once } from './collections.ts'

const isIndex = (key: string) => /^(0|[1-9]\d{0,8})$/.test(key)

// Named outright, so that the machine's language has no say.
const collator = once(() => new Intl.Collator('en'))

const SORT_ORDERS: Comparator[] = [
  byCodeUnit,
  // JSON.stringify moves keys that are whole numbers to the front.
  (left, right) => {
    if (isIndex(left) && isIndex(right)) return Number(left) - Number(right)
    return Number(isIndex(right)) - Number(isIndex(left)) || byCodeUnit(left, right)
  },
  (left, right) => byCodeUnit(left.toLowerCase(), right.toLowerCase()),
  (left, right) => collator().compare(left, right),
]

/** The order that these keys are sorted in, if it is one that tools use. */
export function sortOrderOf(keys: readonly string[]): Comparator | undefined {
  return SORT_ORDERS.find((order) => keys.every((key, index) => index === 0 || order(keys[index - 1] ?? '', key) <= 0))
}
