import { CST, type Document, parseDocument, visit } from 'yaml'

/** Each costs another parse of the file. */
const MOST_UNINDENTED = 50

/** A whole text in quotes, after which its line has at most a comment. */
const QUOTED = /(?:'(?:[^']|'')*'|"(?:[^"\\]|\\.)*")(?=[ \t]*(?:[ \t]#[^\n]*)?\r?\n)/sy
/** Such a line inside quotes is more likely the next entry, after a quotation mark that was forgotten. */
const ENTRY_OR_MARKER = /\n(?:[ \t]*\S+:|---|\.\.\.)\s/

const parse = (text: string) => parseDocument(text, { uniqueKeys: false, keepSourceTokens: true, prettyErrors: false })

/**
 * Also takes a text in quotes whose further lines are not indented. YAML forbids that, but the parsers that apps use
 * allow it. The text is put on one line of the same length for the parser, so that every offset stays right.
 */
export function parseLeniently(text: string): Document.Parsed {
  const values = new Map<number, string>()
  let joined = text
  let document = parse(joined)
  for (let count = 0; count < MOST_UNINDENTED; count++) {
    const found = findUnindented(document, text)
    if (!found) break
    const { start, source, value } = found
    values.set(start, value)
    joined = joined.slice(0, start) + source.replace(/[\r\n]/g, ' ') + joined.slice(start + source.length)
    document = parse(joined)
  }
  if (values.size === 0) return document
  visit(document, {
    Scalar(_, scalar) {
      const value = values.get(scalar.range?.[0] ?? -1)
      if (value !== undefined) Object.assign(scalar, { value, source: value })
    },
  })
  return document
}

/** The text in quotes that the first error is about, if its only fault is the indentation. */
function findUnindented(document: Document.Parsed, text: string) {
  const start = startOfUnclosedQuote(document)
  if (start === undefined) return undefined
  QUOTED.lastIndex = start
  const source = QUOTED.exec(text)?.[0]
  if (source === undefined || ENTRY_OR_MARKER.test(source)) return undefined
  const value = foldedValue(source)
  return value === undefined ? undefined : { start, source, value }
}

function startOfUnclosedQuote(document: Document.Parsed): number | undefined {
  const [error] = document.errors
  if (error?.code !== 'MISSING_CHAR') return undefined
  let start: number | undefined
  visit(document, {
    Scalar(_, { type, range }) {
      const isQuoted = type === 'QUOTE_SINGLE' || type === 'QUOTE_DOUBLE'
      if (isQuoted && range?.[1] === error.pos[0]) start = range[0]
    },
  })
  return start
}

/** Undefined if the text has an escape that YAML does not know. */
function foldedValue(source: string): string | undefined {
  const type = source.startsWith('"') ? 'double-quoted-scalar' : 'single-quoted-scalar'
  let isValid = true
  const { value } = CST.resolveAsScalar({ type, source, offset: 0, indent: 0 }, true, () => {
    isValid = false
  })
  return isValid ? value : undefined
}
