import { isRecord } from '../text/json.ts'
import type { ScannedObject } from './scan.ts'

/** The white space of one object. */
export interface Layout {
  /** Before the first key, before each later key, and before the closing brace. */
  first: string
  next: string
  close: string
  colon: string
  /** What one more level adds to the indent. */
  indent: string
  asciiOnly: boolean
}

const LAST_LINE = /(\r\n|\n|\r)[ \t]*$/

export function defaultLayout(text = ''): Layout {
  const lineEnd = /\r\n|\n|\r/.exec(text)?.[0] ?? '\n'
  // A file that escapes every letter beyond ASCII comes from a tool that would escape ours too.
  const asciiOnly = /\\u(?!00[0-7])[\da-f]{4}/i.test(text) && !/[\x80-\uffff]/.test(text)
  return { first: `${lineEnd}  `, next: `${lineEnd}  `, close: lineEnd, colon: ': ', indent: '  ', asciiOnly }
}

export const spansLines = (text: string): boolean => text.includes('\n') || text.includes('\r')

export function nestedLayout(parent: Layout): Layout {
  if (!spansLines(parent.next)) return { ...parent, first: inline(parent.first), close: inline(parent.close) }
  const inner = parent.next + parent.indent
  return { ...parent, first: inner, next: inner, close: parent.next }
}

const inline = (space: string) => (spansLines(space) ? '' : space)

/** The layout that an object has; `fallback` gives what it does not show. */
export function layoutOf(text: string, { open, close, members }: ScannedObject, fallback: Layout): Layout {
  const [head, second] = members
  const tail = members.at(-1)
  if (!head || !tail) return fallback
  const spaceBefore = (start: number, end: number) => {
    const gap = text.slice(start, end)
    const space = gap.slice(gap.trimEnd().length)
    return LAST_LINE.exec(space)?.[0] ?? space
  }
  const gap = text.slice(head.keyEnd, head.valueStart)
  const colon = /^ ?:( ?|\t)$/.test(gap) ? gap : ': '
  const first = spaceBefore(open + 1, head.start)
  const closing = spaceBefore(tail.end, close)
  const alone = spansLines(first) ? first : colon.endsWith(' ') ? ' ' : ''
  const next = second ? spaceBefore(head.end, second.start) : alone
  const indent = spansLines(next) && next.startsWith(closing) && closing ? next.slice(closing.length) : fallback.indent
  return { first, next, close: closing, colon, indent, asciiOnly: fallback.asciiOnly }
}

/** A Map is written as an object that keeps its order and may have any key. */
export function renderJson(value: unknown, layout: Layout): string {
  if (Array.isArray(value)) return renderList('[]', value, layout, renderJson)
  if (value instanceof Map || isRecord(value)) {
    const entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value)
    return renderList('{}', entries, layout, ([key, item], inner) => renderMember(key, item, layout, inner))
  }
  const json = JSON.stringify(value)
  if (!layout.asciiOnly) return json
  return json.replace(/[\x80-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export const renderMember = (key: string, value: unknown, layout: Layout, inner: Layout): string =>
  renderJson(key, layout) + layout.colon + renderJson(value, inner)

function renderList<T>(
  brackets: string,
  items: readonly T[],
  layout: Layout,
  render: (item: T, inner: Layout) => string,
): string {
  if (items.length === 0) return brackets
  const inner = nestedLayout(layout)
  const body = items.map((item) => render(item, inner)).join(`,${layout.next}`)
  return brackets.charAt(0) + layout.first + body + layout.close + brackets.charAt(1)
}
