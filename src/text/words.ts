export const formatNumber = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ',')

export const count = (number: number, noun: string): string =>
  `${formatNumber(number)} ${noun}${number === 1 ? '' : 's'}`

export function truncate(text: string, length: number): string {
  if (text.length <= length) return text
  // Never between the halves of a surrogate pair.
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`
}

export const quote = (text: string, length = 80): string => `"${truncate(text, length)}"`

/** `a, b and c`, or `a, b and 7 more`. */
export function listOf(items: readonly string[], most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most), `${formatNumber(items.length - most)} more`] : items
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '')
}

/** Two texts, shortened from the front where that is needed for their difference to show within `length`. */
export function focusOnDifference(left: string, right: string, length: number): [string, string] {
  let common = 0
  while (common < left.length && left[common] === right[common]) common++
  if (common < length - 20 || Math.max(left.length, right.length) <= length) return [left, right]
  const start = left.lastIndexOf(' ', common - 15) + 1 || common
  return [`…${left.slice(start)}`, `…${right.slice(start)}`]
}

export const quoteBoth = (left: string, right: string, length = 80): string[] =>
  focusOnDifference(left, right, length).map((text) => quote(text, length))

export const unicodeEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
