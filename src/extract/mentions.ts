import type { Mention } from '../model/message.ts'
import { Lines } from '../text/lines.ts'
import { matchesWildcard } from '../text/wildcard.ts'
import { findComputedIds } from './computed-ids.ts'

export interface Sought {
  ids: ReadonlySet<string>
  /** Default message to the ids that had it, since a generated id never stands in the code. */
  texts: ReadonlyMap<string, string[]>
}

const IN_TEXT_POSITION = /\bdefaultMessage['"]?\s*[:=]\s*\{?\s*$/
const AFTER_COMMENT_START = /\n[ \t]*(?:\/\/|\{?\/\*(?![^\n]*\*\/))[^\n]*$/
const IN_BLOCK_COMMENT = /\n[ \t]*\/\*(?:(?!\*\/)[\s\S])*\n[ \t]*\*\s(?![^\n]*\*\/)[^\n]*$/

/** Only on a line that is plainly a comment: without a lexer, anything else could be a string that looks like one. */
function isCommentedOut(text: string, offset: number): boolean {
  const before = offset < 1000 ? `\n${text.slice(0, offset)}` : text.slice(offset - 1000, offset)
  return AFTER_COMMENT_START.test(before) || IN_BLOCK_COMMENT.test(before)
}

/** Is shown the files one by one, and then tells the first mention of each id. */
export function mentionSearch(sought: Sought) {
  const found = {
    literal: new Map<string, Mention>(),
    text: new Map<string, Mention>(),
    computed: new Map<string, Mention>(),
  }
  const lengths = new Set([...sought.ids, ...sought.texts.keys()].map(({ length }) => length))

  function scan(file: string, source: string, isExtracted: (offset: number) => boolean = () => false): void {
    const lines = new Lines(source)
    function note(kind: keyof typeof found, text: string, offset: number): void {
      if (found[kind].has(text) || isCommentedOut(source, offset)) return
      found[kind].set(text, { kind, text, file, line: lines.lineAt(offset) })
    }
    for (const { literal, index } of stringsOfLength(source, lengths)) {
      if (sought.ids.has(literal)) note('literal', literal, index)
      if (!sought.texts.has(literal) || isExtracted(index)) continue
      if (IN_TEXT_POSITION.test(source.slice(Math.max(0, index - 100), index))) note('text', literal, index)
    }
    for (const { pattern, offset } of findComputedIds(source)) note('computed', pattern, offset)
  }

  function mentions(): Map<string, Mention> {
    const byText = [...found.text].flatMap(
      ([text, mention]) => sought.texts.get(text)?.map((id) => [id, mention] as const) ?? [],
    )
    const all = new Map([...byText, ...found.literal])
    const open = [...found.computed.values()].filter(({ text }) => text.startsWith('*'))
    for (const id of sought.ids) {
      let mention = all.get(id)
      for (let length = Math.min(id.length, 200); length > 0; length--)
        mention ??= found.computed.get(`${id.slice(0, length)}*`)
      mention ??= open.find(({ text }) => matchesWildcard(text, id))
      if (mention) all.set(id, mention)
    }
    return all
  }

  return { scan, mentions }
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
