import { isAscii, isUtf8 } from 'node:buffer'
import { decodeText, encodeText, utf16Encoding } from '../../files/decode.ts'
import type { StoredFile } from '../../model/catalog.ts'
import type { Description } from '../../model/message.ts'
import { unicodeEscape } from '../../text/words.ts'
import { areSpaced, editBlocks, lineEndOf, withFinalLineEnd } from '../keys/blocks.ts'
import { asComment } from '../keys/description.ts'
import { keyedFormat } from '../keys/keyed-file.ts'
import { readText } from '../keys/read-text.ts'
import type { Container, ContainerPatch, KeyDocument, TextChange, TextMember } from '../keys/tree.ts'
import { type Property, readProperties } from './read-properties.ts'

/** Java's `key = value` lines. The comment above an entry is its description. */
export const propertiesFormat = keyedFormat((file) => new PropertiesDocument(file))

interface Style {
  lineEnd: string
  separator: string
  /** Letters beyond ASCII are written as `\uXXXX`. */
  escapesLetters: boolean
}

class PropertiesDocument implements KeyDocument {
  readonly text: string
  readonly root: Container
  readonly canNest = false
  readonly #properties: Property[]
  readonly #encode: (text: string) => Buffer
  /** As far as the file shows it. */
  readonly #style: Partial<Style>

  constructor(file: StoredFile) {
    const inLatin1 = file.bytes !== undefined && isLatin1(file.bytes)
    const { text, bom } = readText(
      file,
      inLatin1 ? (bytes) => ({ text: bytes.toString('latin1'), bom: false }) : decodeText,
    )
    const padded = withFinalLineEnd(text, lineEndOf(text))
    this.text = padded.text
    this.#encode = (edited) =>
      inLatin1 ? Buffer.from(padded.restore(edited), 'latin1') : encodeText({ text: padded.restore(edited), bom })
    this.#properties = readProperties(this.text, file.path)
    this.root = { members: this.#properties.map(asMember) }
    const isUnicode = !inLatin1 && text !== '' && !isAscii(file.bytes as Buffer)
    this.#style = {
      lineEnd: text === '' ? undefined : lineEndOf(text),
      separator: this.#properties.find(({ separator, value }) => value && /^ ?[=:] ?$/.test(separator))?.separator,
      escapesLetters: isUnicode ? false : inLatin1 || /\\u(?!00[0-7])/.test(text) || undefined,
    }
  }

  needsDescription({ description = '' }: TextMember, wanted: Description): boolean {
    const comment = asComment(wanted)
    return comment !== '' && ![description, description.split('\n').at(-1)].map(asComment).includes(comment)
  }

  write(patch: ContainerPatch, siblings: readonly KeyDocument[]): Buffer {
    const { text } = this
    const properties = this.#properties
    const styles = [this, ...siblings].flatMap((other) => (other instanceof PropertiesDocument ? other.#style : []))
    const shown = <Name extends keyof Style>(name: Name) => styles.find((each) => each[name] !== undefined)?.[name]
    // Escapes are the default because a reader of either encoding gets them right.
    const style = {
      lineEnd: shown('lineEnd') ?? '\n',
      separator: shown('separator') ?? '=',
      escapesLetters: shown('escapesLetters') ?? true,
    }

    const last = properties.at(-1)
    const start = properties[0]?.commentStart ?? text.length
    const changes = new Map(patch.changes)
    if (last?.isOpenEnded && !changes.has(last.key)) changes.set(last.key, { text: last.value })
    const edited = editBlocks(
      text,
      start,
      properties,
      { ...patch, changes },
      {
        separator: areSpaced(text, properties) ? style.lineEnd : '',
        create: (key, change, former) => newProperty(key, change as TextChange, former, style),
        change: (property, change) => changedProperty(text, property, change as TextChange, style),
      },
    )
    // Without a blank line, a comment at the top of the file would become the first entry's description.
    const gap = !last && edited !== '' && /\S[ \t]*(\r\n|\n|\r)$/.test(text) ? style.lineEnd : ''
    return this.#encode(text.slice(0, start) + gap + edited + text.slice(last?.end ?? text.length))
  }
}

/** Signs of another encoding: bytes that are no letters in Latin-1, whole words beyond ASCII, and pieces of UTF-8. */
const NOT_LATIN_1 = /[\x80-\x9f]|[\xa1-\xff]{5}|[\xc2\xc3][\xa1-\xbf]|^\xef\xbb\xbf/

/** Latin-1 is the format's original encoding. */
function isLatin1(bytes: Buffer): boolean {
  return !isUtf8(bytes) && !utf16Encoding(bytes) && !NOT_LATIN_1.test(bytes.toString('latin1'))
}

function asMember({ key, start, lineStart, value, comments }: Property): TextMember {
  const description = comments.length > 0 ? comments.map(unescapeLetters).join('\n') : undefined
  // A comment that is a heading stays where it is, so it does not travel with the entry.
  const comment = start < lineStart ? description : undefined
  return { kind: 'text', key, start: lineStart, text: value, description, fields: { comment } }
}

const unescapeLetters = (comment: string) =>
  comment.replace(/\\u([\da-fA-F]{4})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))

function newProperty(key: string, change: TextChange, former: Property | undefined, style: Style): string {
  const inherited = former && former.start < former.lineStart ? former.comments.join('\n') : ''
  const own = String(change.fields?.comment ?? '')
  const comment = commentLines(own || asComment(change.description) || inherited, style)
  return comment + escaped(key, SPECIAL_IN_KEY, style) + style.separator + valueLine(change.text, style)
}

function changedProperty(text: string, property: Property, change: TextChange, style: Style): string {
  const { start, lineStart, valueStart, end, separator, key } = property
  let comment = text.slice(start, lineStart)
  if (change.description !== undefined) comment = commentLines(asComment(change.description), style)
  else if (change.fields && 'comment' in change.fields)
    comment = commentLines(String(change.fields.comment ?? ''), style)
  if (change.text === property.value && !property.isOpenEnded) return comment + text.slice(lineStart, end)
  // An empty value shows nothing of how the file separates a key from its value.
  const keepsSeparator = property.value !== '' && /[=:]/.test(separator)
  const head = keepsSeparator
    ? text.slice(lineStart, valueStart)
    : escaped(key, SPECIAL_IN_KEY, style) + style.separator
  return comment + head + valueLine(change.text, style)
}

const valueLine = (value: string, style: Style) => escaped(value, /^ /g, style) + style.lineEnd

function commentLines(comment: string, style: Style): string {
  if (comment === '') return ''
  return comment
    .split(/\r\n|\n|\r/)
    .map((line) => `# ${escapeLetters(line, style)}${style.lineEnd}`)
    .join('')
}

/** A key that starts with `<` or `>` could look like one of git's conflict markers. */
const SPECIAL_IN_KEY = /[ =:]|^[#!<>]/g
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r', '\f': '\\f' }

/** `special` finds the characters that would end or change a key or a value at their place. */
function escaped(text: string, special: RegExp, style: Style): string {
  const plain = text.replace(/[\\\t\n\r\f]/g, (character) => ESCAPES[character] as string).replace(special, '\\$&')
  return escapeLetters(plain, style)
}

const escapeLetters = (text: string, { escapesLetters }: Style) =>
  text.replace(escapesLetters ? /[^ -~]/g : /[\p{Cc}\p{Cs}\ufeff\u2028\u2029]/gu, unicodeEscape)
