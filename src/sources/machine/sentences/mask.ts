import { quoteLiteral, type Syntax } from '../../../icu/syntax.ts'
import type { Piece, Sentence } from './split-message.ts'

export interface Masked {
  /** The sentence with all but its words as `<x id="0"/>`, or as `<x id="0">…</x>` around words or a count. */
  xml: string
  /** Without words there is nothing to send, and `xml` is its own translation. */
  hasWords: boolean
  /** The sentence in the project's syntax. Undefined if the engine has lost, doubled or tangled a tag. */
  restore(translated: string): string | undefined
}

/** These are text to the app, but no words to translate. */
const NO_WORDS = {
  html: /<\/?[a-zA-Z][^<>]*>|&#?\w+;/,
  quotedPlaceholder: /\{[^{}]*\}/,
  code: /`[^`\n]+`/,
  url: /https?:\/\/[^\s<>]*[^\s<>.,;:!?)]/,
  emailOrMention: /(?<![\w.+-])[\w.+-]*@\w[\w.-]*\w/,
  lineBreak: /\r?\n/,
}
const TAG = /(<x\s+id=["']\d+["']\s*\/?>|<\/x>)/
const NUMBER = /\p{Nd}(?:[\p{Nd}.,\u00a0\u202f]*\p{Nd})?/u
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }

/** `terms` are hidden too, and come back as the glossary has them. */
export function maskSentence(
  { pieces, inPlural }: Sentence,
  syntax: Syntax,
  terms: ReadonlyMap<string, string>,
): Masked {
  const hidden: Piece[] = []
  const untouchable = untouchablePattern(terms)
  let hasWords = false

  function hide(piece: Piece, content?: () => string): string {
    const id = hidden.push(piece) - 1
    return content ? `<x id="${id}">${content()}</x>` : `<x id="${id}"/>`
  }

  function maskWords(part: string, index: number): string {
    if (index % 2 === 1) return hide({ kind: 'words', text: terms.get(part) ?? part })
    hasWords ||= /\p{L}/u.test(part)
    return part.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
  }

  function mask(piece: Piece): string {
    if (piece.kind === 'words') return piece.text.split(untouchable).map(maskWords).join('')
    if (piece.kind === 'tag') return hide(piece, () => piece.pieces.map(mask).join(''))
    return hide(piece, piece.count === undefined ? undefined : () => String(piece.count))
  }

  // Engines drop or add white space at the ends, where it may be what parts this text from the next.
  const whole = pieces.map(mask).join('')
  const xml = whole.trim()
  const start = whole.indexOf(xml)

  function restore(translated: string): string | undefined {
    const restored = unmask(whole.slice(0, start) + translated.trim() + whole.slice(start + xml.length), hidden)
    return restored && print(restored, syntax, inPlural)
  }
  return { xml, hasWords, restore }
}

function untouchablePattern(terms: ReadonlyMap<string, string>): RegExp {
  const longestFirst = [...terms.keys()].sort((left, right) => right.length - left.length)
  const wholeWords = longestFirst.map(
    (term) => `(?<![\\p{L}\\p{N}])${term.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}(?![\\p{L}\\p{N}])`,
  )
  const noWords = Object.values(NO_WORDS).map(({ source }) => source)
  return new RegExp(`(${[...noWords, ...wholeWords].join('|')})`, 'u')
}

function unmask(xml: string, hidden: readonly Piece[]): Piece[] | undefined {
  const unused = new Set(hidden.keys())
  const root: Piece[] = []
  const open: { original: Piece; pieces: Piece[] }[] = []
  const add = (...pieces: Piece[]) => (open.at(-1)?.pieces ?? root).push(...pieces)

  for (const [index, token] of xml.split(TAG).entries()) {
    if (index % 2 === 0) {
      if (/<\/?[a-z]/i.test(token)) return undefined
      if (token) add({ kind: 'words', text: decodeEntities(token) })
      continue
    }
    if (token !== '</x>') {
      const id = Number(/\d+/.exec(token)?.[0])
      const original = hidden[id]
      if (!original || !unused.delete(id)) return undefined
      open.push({ original, pieces: [] })
    }
    if (token !== '</x>' && !token.endsWith('/>')) continue
    const closed = open.pop()
    const pieces = closed && inPlaceOfTag(closed.original, closed.pieces)
    if (!pieces) return undefined
    add(...pieces)
  }
  return open.length === 0 && unused.size === 0 ? root : undefined
}

const isEmpty = (pieces: readonly Piece[]) => pieces.every((piece) => piece.kind === 'words' && !piece.text.trim())

function inPlaceOfTag(original: Piece, content: Piece[]): Piece[] | undefined {
  if (original.kind === 'tag') {
    // A link around nothing cannot be clicked.
    return isEmpty(content) && !isEmpty(original.pieces) ? undefined : [{ ...original, pieces: content }]
  }
  if (original.kind === 'words' || original.count === undefined) return [original, ...content]

  // The engine may have pulled a word or an ordinal's ending into the tag, beside the number.
  const [words, ...others] = content
  const number = words?.kind === 'words' ? NUMBER.exec(words.text) : null
  if (!number) return undefined
  const before: Piece = { kind: 'words', text: number.input.slice(0, number.index) }
  const after: Piece = { kind: 'words', text: number.input.slice(number.index + number[0].length) }
  return [before, original, after, ...others]
}

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,6})|#x([\da-f]{1,5})|(amp|lt|gt|quot|apos|nbsp));/g, (_, decimal, hex, name) =>
    name ? (ENTITIES[name] ?? '') : String.fromCodePoint(decimal ? Number(decimal) : Number.parseInt(hex, 16)),
  )
}

function print(pieces: readonly Piece[], syntax: Syntax, inPlural: boolean): string {
  let printed = ''
  let words = ''
  for (const piece of pieces) {
    if (piece.kind === 'words') {
      words += piece.text
      continue
    }
    printed += quoteLiteral(words, syntax, inPlural)
    printed +=
      piece.kind === 'value' ? piece.written : `<${piece.name}>${print(piece.pieces, syntax, inPlural)}</${piece.name}>`
    words = ''
  }
  return printed + quoteLiteral(words, syntax, inPlural)
}
