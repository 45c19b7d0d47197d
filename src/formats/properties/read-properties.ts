import { lineAt } from '../../text/lines.ts'
import { type Block, linesOf } from '../keys/blocks.ts'
import { syntaxError } from '../keys/read-text.ts'

/** Its block starts with its comment, unless that is a heading. */
export interface Property extends Block {
  value: string
  /** The comment lines straight above it, without their marks. */
  comments: string[]
  commentStart: number
  /** Where the line with the key starts, and where the value does. */
  lineStart: number
  valueStart: number
  /** What stands between the key and the value. */
  separator: string
  /** The file ends in a backslash, which would join the next line to this value. */
  isOpenEnded: boolean
}

const COMMENT = /^[ \t\f]*[#!] ?/
/** A backslash alone continues nothing. */
const BLANK = /^[ \t\f]*\\?$/
const CONTINUATION = String.raw`\\(?:\r\n|\n|\r)[ \t\f]*`
const SPACE = String.raw`(?:[ \t\f]|${CONTINUATION})*`
const KEY_AND_SEPARATOR = new RegExp(
  String.raw`^${SPACE}((?:${CONTINUATION}|\\.|[^\\=: \t\f\r\n])*)(${SPACE}[=:]?${SPACE})`,
  's',
)
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' }

/** Reads as java.util.Properties does. `text` ends with a line end. */
export function readProperties(text: string, file: string): Property[] {
  const properties: Property[] = []
  let comments: string[] = []
  let commentStart: number | undefined
  let lineStart: number | undefined
  for (const { content, start, end } of linesOf(text)) {
    if (lineStart === undefined && COMMENT.test(content)) {
      commentStart ??= start
      comments.push(content.replace(COMMENT, ''))
      continue
    }
    if (lineStart !== undefined || !BLANK.test(content)) {
      lineStart ??= start
      const isOpenEnded = goesOn(content)
      if (isOpenEnded && end < text.length) continue
      const entry = readEntry(text, lineStart, end, file)
      commentStart ??= lineStart
      properties.push({ ...entry, start: commentStart, end, comments, commentStart, lineStart, isOpenEnded })
    }
    comments = []
    commentStart = lineStart = undefined
  }
  for (const [index, property] of properties.entries()) {
    if (isUnderHeading(property, properties[index - 1], properties[index + 1])) property.start = property.lineStart
  }
  return properties
}

function goesOn(line: string): boolean {
  let backslashes = 0
  while (line[line.length - 1 - backslashes] === '\\') backslashes++
  return backslashes % 2 === 1
}

/** A comment that opens a paragraph of entries, of which the next has none, is about all of them. */
const isUnderHeading = (property: Property, previous: Property | undefined, next: Property | undefined) =>
  previous?.end !== property.commentStart && next?.lineStart === property.end

function readEntry(text: string, start: number, end: number, file: string) {
  const lines = text.slice(start, end)
  const [head = '', key = '', separator = ''] = KEY_AND_SEPARATOR.exec(lines) ?? []
  function decode(written: string): string {
    const joined = written.replace(/\\(?:(\r\n|\n|\r)[ \t\f]*|.)|[\r\n]/gs, (found, lineEnd) =>
      lineEnd || found[0] !== '\\' ? '' : found,
    )
    return joined.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) => {
      if (code === 'u') {
        throw syntaxError('.properties', '\\u is not followed by four hexadecimal digits', file, lineAt(text, start))
      }
      return code.length > 2 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code)
    })
  }
  return { key: decode(key), value: decode(lines.slice(head.length)), valueStart: start + head.length, separator }
}
