import { Lines } from '../text/lines.ts'

/** A sign that code may still use an id which the extractor did not find. */
export interface Mention {
  /** The id as a string, its default message in a descriptor, or the fixed start or end of a computed id. */
  kind: 'literal' | 'text' | 'prefix' | 'suffix'
  fixedPart: string
  file: string
  line: number
}

export interface Sought {
  ids: ReadonlySet<string>
  /** Default message to the ids that had it, for ids that were generated and so never stood in the code. */
  texts: ReadonlyMap<string, string[]>
}

const COMPUTED = /`([^`$\s]{1,200})\$\{|(['"])([^'"\s]{1,200})\2\s*(?:\+|\.concat\()/g
const COMPUTED_START = /\bid\s*[:=]\s*\{?\s*`\$\{[^`]{0,200}\}([^`{}\s]{2,200})`/g
const IN_ID_POSITION = /(?:\bid|Id|ID)['"]?\s*[:=]\s*\{?\s*$/
const IN_TEXT_POSITION = /\bdefaultMessage['"]?\s*[:=]\s*\{?\s*$/
/** Away from an `id`, only a start such as `status.` is taken for part of one. */
const NAMESPACE = /^[\w$\x80-\uffff-]+[._:/-]/
const COMMENT_LINE = /(?:^|\n)[ \t]*(?:\/\/|\{?\/\*(?![^\n]*\*\/)|\*\s(?![^\n]*\*\/))[^\n]*$/

/** Is shown the files one by one, and then tells the first mention of each id. */
export function mentionSearch(sought: Sought) {
  const mentions = new Map<string, Mention>()
  const prefixes = new Map<string, Mention>()
  const suffixes = new Map<string, Mention>()
  const lengths = new Set([...sought.ids, ...sought.texts.keys()].map(({ length }) => length))

  function scan(file: string, text: string): void {
    const lines = new Lines(text)
    const before = (offset: number) => text.slice(Math.max(0, offset - 200), offset)
    const note = (
      known: Map<string, Mention>,
      key: string,
      kind: Mention['kind'],
      fixedPart: string,
      offset: number,
    ) => {
      if (known.has(key) || COMMENT_LINE.test((offset > 200 ? 'x' : '') + before(offset))) return
      known.set(key, { kind, fixedPart, file, line: lines.lineAt(offset) })
    }
    for (const { literal, index } of stringsOfLength(text, lengths)) {
      if (sought.ids.has(literal)) note(mentions, literal, 'literal', literal, index)
      const ids = sought.texts.get(literal)
      if (ids && IN_TEXT_POSITION.test(before(index))) for (const id of ids) note(mentions, id, 'text', literal, index)
    }
    for (const { 1: template, 3: quoted, index } of text.matchAll(COMPUTED)) {
      const prefix = template ?? quoted ?? ''
      if (NAMESPACE.test(prefix) || IN_ID_POSITION.test(before(index))) note(prefixes, prefix, 'prefix', prefix, index)
    }
    for (const { 1: suffix = '', index } of text.matchAll(COMPUTED_START))
      note(suffixes, suffix, 'suffix', suffix, index)
  }

  function found(): Map<string, Mention> {
    for (const id of sought.ids) {
      for (let length = Math.min(id.length, 200); length > 0 && !mentions.has(id); length--) {
        const mention = prefixes.get(id.slice(0, length)) ?? suffixes.get(id.slice(-length))
        if (mention) mentions.set(id, mention)
      }
    }
    return mentions
  }

  return { scan, mentions: found }
}

/** Every quote is taken for the start of a string: without a lexer, finding too much is the safe mistake. */
function stringsOfLength(text: string, lengths: ReadonlySet<number>): { literal: string; index: number }[] {
  const strings: { literal: string; index: number }[] = []
  for (const quote of '\'"`') {
    let index = text.indexOf(quote)
    let escaped = false
    for (let end = text.indexOf(quote, index + 1); index >= 0 && end >= 0; end = text.indexOf(quote, end + 1)) {
      if (text[end - 1] === '\\' && text[end - 2] !== '\\') {
        escaped = true
        continue
      }
      if (escaped) strings.push({ literal: text.slice(index + 1, end).replace(/\\(['"`\\])/g, '$1'), index })
      else if (lengths.has(end - index - 1)) strings.push({ literal: text.slice(index + 1, end), index })
      index = end
      escaped = false
    }
  }
  return strings
}
