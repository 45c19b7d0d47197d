import { Lines } from '../text/lines.ts'

/** A key and its value, as offsets into the text. */
export interface Member {
  key: string
  start: number
  keyEnd: number
  valueStart: number
  end: number
}

export interface ScannedObject {
  /** The offsets of the braces. */
  open: number
  close: number
  members: Member[]
}

const QUOTE = 0x22
const BACKSLASH = 0x5c
const SLASH = 0x2f
const COLON = 0x3a
const COMMA = 0x2c

const opens = (code: number) => code === 0x7b || code === 0x5b
const closes = (code: number) => code === 0x7d || code === 0x5d

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0
    while (text.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++
    if (backslashes % 2 === 0) return end + 1
  }
  return text.length
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === '*') {
    const close = text.indexOf('*/', start + 2)
    return close < 0 ? text.length : close + 2
  }
  let end = start
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++
  return end
}

/** The first offset from `start` that is neither white space nor a comment. */
export function skipTrivia(text: string, start: number): number {
  let offset = start
  for (;;) {
    const code = text.charCodeAt(offset)
    if (code <= 0x20) offset++
    else if (code === SLASH) offset = endOfComment(text, offset)
    else return offset
  }
}

/** How deep the text nests and how many keys it has in all. It need not be valid. */
export function measure(text: string): { depth: number; keys: number } {
  let depth = 0
  let level = 0
  let keys = 0
  for (let offset = 0; offset < text.length; ) {
    const code = text.charCodeAt(offset)
    if (code === QUOTE) offset = endOfString(text, offset)
    else if (code === SLASH) offset = endOfComment(text, offset)
    else {
      if (code === COLON) keys++
      else if (opens(code)) depth = Math.max(depth, ++level)
      else if (closes(code) && level > 0) level--
      offset++
    }
  }
  return { depth, keys }
}

function endOfValue(text: string, start: number): number {
  let level = 0
  for (let offset = start; offset < text.length; ) {
    const code = text.charCodeAt(offset)
    if (level === 0 && (code <= 0x20 || code === COMMA || code === SLASH || closes(code))) return offset
    if (code === QUOTE) offset = endOfString(text, offset)
    else if (code === SLASH) offset = endOfComment(text, offset)
    else {
      if (opens(code)) level++
      else if (closes(code)) level--
      offset++
    }
  }
  return text.length
}

/**
 * The members of one object in valid JSON, which may have comments and trailing commas. Nested values are passed over,
 * which makes this several times faster than building a syntax tree.
 */
export function scanObject(text: string, open = skipTrivia(text, 0)): ScannedObject {
  const members: Member[] = []
  let start = skipTrivia(text, open + 1)
  while (text.charCodeAt(start) === QUOTE) {
    const keyEnd = endOfString(text, start)
    const raw = text.slice(start + 1, keyEnd - 1)
    const valueStart = skipTrivia(text, skipTrivia(text, keyEnd) + 1)
    const end = endOfValue(text, valueStart)
    members.push({ key: raw.includes('\\') ? JSON.parse(`"${raw}"`) : raw, start, keyEnd, valueStart, end })
    start = skipTrivia(text, end)
    if (text.charCodeAt(start) === COMMA) start = skipTrivia(text, start + 1)
  }
  return { open, close: start, members }
}

/** Gives the line of each key of the outermost object. */
export function keyLines(text: string): (key: string) => number | undefined {
  // A minified file has one line, and scanning it would take as long as reading it.
  if (!/[\r\n]/.test(text.trimEnd())) return () => 1
  const starts = new Map(scanObject(text).members.map(({ key, start }) => [key, start]))
  const lines = new Lines(text)
  return (key) => {
    const start = starts.get(key)
    return start === undefined ? undefined : lines.lineAt(start)
  }
}
