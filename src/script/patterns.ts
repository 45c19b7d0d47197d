/**
 * What is known of a string: its known pieces, with an unknown part between each two. `status.${name}` is
 * `['status.', '']`, and a string that is known whole is one piece.
 */
export type Pattern = readonly string[]

export const UNKNOWN: Pattern = ['', '']

/** More alternatives than this are taken for one that is unknown, since every condition multiplies them. */
const MOST_ALTERNATIVES = 500
/** A longer string is taken for unknown, since a few constants that double one another can fill the memory. */
const MOST_CHARACTERS = 100_000

/** The string, if all of it is known. */
export const exactText = (pattern: Pattern): string | undefined => (pattern.length === 1 ? pattern[0] : undefined)

export const isUnknown = (pattern: Pattern): boolean => pattern.length > 1 && pattern.every((piece) => piece === '')

/** With `*` for each unknown part. */
export const toWildcard = (pattern: Pattern): string => pattern.join('*')

export function distinct(patterns: readonly Pattern[]): Pattern[] {
  if (patterns.length < 2) return [...patterns]
  return [...new Map(patterns.map((pattern) => [JSON.stringify(pattern), pattern])).values()]
}

/** Every string that comes of taking one alternative for each part, in order. */
export function concatenate(parts: readonly (readonly Pattern[])[]): Pattern[] {
  let heads: Pattern[] = [['']]
  for (const part of parts) {
    const tails = part.length === 0 || heads.length * part.length > MOST_ALTERNATIVES ? [UNKNOWN] : part
    heads = distinct(heads.flatMap((head) => tails.map((tail) => joinTwo(head, tail))))
  }
  return heads
}

function joinTwo(head: Pattern, tail: Pattern): Pattern {
  const pieces = [...head.slice(0, -1), `${head.at(-1)}${tail[0]}`, ...tail.slice(1)]
  if (pieces.reduce((size, piece) => size + piece.length + 1, 0) > MOST_CHARACTERS) return UNKNOWN
  // Two unknown parts that touch are one.
  return pieces.filter((piece, index) => piece !== '' || index === 0 || index === pieces.length - 1)
}
