export type Comparator = (left: string, right: string) => number

/** The one order that is the same on every machine. */
export const byCodeUnit: Comparator = (left, right) => (left < right ? -1 : left > right ? 1 : 0)
