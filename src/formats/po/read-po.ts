import { lineAt } from '../../text/lines.ts'
import { type Block, linesOf } from '../keys/blocks.ts'
import { syntaxError } from '../keys/read-text.ts'
import { readString } from './strings.ts'

/** Its key is its msgid. */
export interface PoEntry extends Block {
  context: string | undefined
  /** Its msgstr, or the first of its plural forms. */
  text: string
  isPlural: boolean
  /** Commented out with `#~`. */
  isObsolete: boolean
  /** Whole lines, with their marks. */
  comments: string[]
  /** The offsets of the first line that is no comment, of the msgid's, and of the msgstr's. */
  bodyStart: number
  idStart: number
  textStart: number
}

/** A keyword and the strings that follow it. */
interface Field {
  keyword: string
  value: string
  start: number
  end: number
  isObsolete: boolean
  /** The comment lines straight above it. */
  comments: string[]
  commentStart: number
}

const KEYWORD = /^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)\s*(?=")/
const OBSOLETE = /^#~(?!\|)\s*/

type Fail = (cause: string, offset: number) => never

/** All entries, the header too. `text` ends with a line end. */
export function readPo(text: string, file: string): PoEntry[] {
  const fail: Fail = (cause, offset) => {
    throw syntaxError('PO', cause, file, lineAt(text, offset))
  }
  const fields = readFields(text, fail)
  const entries: PoEntry[] = []
  let next = 0
  const take = (keyword: RegExp) => (keyword.test(fields[next]?.keyword ?? '') ? fields[next++] : undefined)
  for (let first = fields[0]; first; first = fields[next]) {
    const context = take(/^msgctxt$/)
    const id = take(/^msgid$/)
    const plural = id && take(/^msgid_plural$/)
    const translation = id && take(plural ? /^msgstr\[/ : /^msgstr$/)
    if (!id || !translation) {
      if (!first.isObsolete) fail(id ? 'this msgid has no msgstr' : `this ${first.keyword} has no msgid`, first.start)
      if (fields[next] === first) next++
      continue
    }
    while (plural && take(/^msgstr\[/));
    entries.push({
      key: id.value,
      context: context?.value,
      text: translation.value,
      isPlural: plural !== undefined,
      isObsolete: first.isObsolete,
      comments: first.comments,
      start: first.commentStart,
      bodyStart: first.start,
      idStart: id.start,
      textStart: translation.start,
      end: (fields[next - 1] as Field).end,
    })
  }
  return entries
}

function readFields(text: string, fail: Fail): Field[] {
  const fields: Field[] = []
  let comments: string[] = []
  let commentStart: number | undefined
  for (const { content, start, end } of linesOf(text)) {
    const isObsolete = OBSOLETE.test(content.trimStart())
    const line = content.trim().replace(OBSOLETE, '')
    const [head = '', keyword] = KEYWORD.exec(line) ?? []
    const string = keyword || line.startsWith('"') ? readString(line.slice(head.length)) : undefined
    const previous = fields.at(-1)
    if (string && 'value' in string && keyword) {
      fields.push({
        keyword,
        value: string.value,
        start,
        end,
        isObsolete,
        comments,
        commentStart: commentStart ?? start,
      })
    } else if (string && 'value' in string && previous?.isObsolete === isObsolete && comments.length === 0) {
      previous.value += string.value
      previous.end = end
    } else if (isObsolete || line.startsWith('#')) {
      commentStart ??= start
      comments.push(content)
      continue
    } else if (line !== '') {
      fail(string && 'fault' in string ? string.fault : 'a comment, a msgid or a msgstr is expected here', start)
    }
    comments = []
    commentStart = undefined
  }
  return fields
}
