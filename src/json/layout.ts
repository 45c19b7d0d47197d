import { unicodeEscape } from '../text/words.ts'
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

const nestedLayouts = new WeakMap<Layout, Layout>()

export function nestedLayout(parent: Layout): Layout {
  let layout = nestedLayouts.get(parent)
  if (!layout) {
    layout = oneLevelDown(parent)
    nestedLayouts.set(parent, layout)
  }
  return layout
}

function oneLevelDown(parent: Layout): Layout {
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

/** A Map is written as an object that keeps its order and may have any key. Only a Map may hold a Map. */
export function renderJson(value: unknown, layout: Layout): string {
  if (typeof value !== 'object' || value === null) return escaped(JSON.stringify(value), layout)
  const usual = value instanceof Map ? undefined : stringify(value, layout)
  if (usual !== undefined) return escaped(usual, layout)
  const inner = nestedLayout(layout)
  const items: string[] = []
  if (Array.isArray(value)) for (const item of value) items.push(renderJson(item, inner))
  else if (value instanceof Map) for (const [key, item] of value) items.push(renderMember(key, item, layout, inner))
  else
    for (const [key, item] of Object.entries(value))
      if (item !== undefined) items.push(renderMember(key, item, layout, inner))
  const body = items.length > 0 ? layout.first + items.join(`,${layout.next}`) + layout.close : ''
  return Array.isArray(value) ? `[${body}]` : `{${body}}`
}

export const renderMember = (key: string, value: unknown, layout: Layout, inner: Layout): string =>
  renderJson(key, layout) + layout.colon + renderJson(value, inner)

/** JSON.stringify is several times faster, and lays out a plain object as we would if the layout is a usual one. */
function stringify(value: object, { first, next, close, colon, indent }: Layout): string | undefined {
  if (colon === ':' && first + next + close === '') return JSON.stringify(value)
  const isUsual = colon === ': ' && first === next && next === close + indent && indent !== '' && indent.length <= 10
  // replaceAll would return a chain of pieces, which takes twice the memory of one string.
  return isUsual && spansLines(close) ? JSON.stringify(value, null, indent).split('\n').join(close) : undefined
}

const escaped = (json: string, { asciiOnly }: Layout) =>
  asciiOnly ? json.replace(/[\x80-\uffff]/g, unicodeEscape) : json
