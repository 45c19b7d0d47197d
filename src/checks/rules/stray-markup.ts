import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { findInLiterals, type Outline, spanOf } from '../../icu/outline.ts'
import type { Span } from '../../model/finding.ts'
import type { TextFault, TextRule } from '../rule.ts'

const ENTITY = /&(?:[a-zA-Z][a-z]{1,7}\d{0,2};|#\d+;|#[xX][\da-fA-F]+;|nbsp)/
const ESCAPED_TWICE = /&amp;#?\w+;/
/** The placeholder of another library, or one of ours in full-width braces. */
const DEAD_PLACEHOLDER = /%(?:\d\$)?[sd]\b|｛\w+｝/
const TAG = /<\/?[a-z][a-z\d]*(?: [^<>]*)?\/?>/i
/** Half of a tag's bracket, left over beside a tag or at the end of a branch. */
const ANGLE = /(?<=<\/?\w+>)>|(?<=<\/?\w+> )>(?! )|<(?= ?(?:<\/?\w+>|\}))/

/** Each has its opening forms and its closing forms. Chinese and Japanese mix full-width brackets with plain ones. */
const BRACES = ['{', '}'] as const
const SQUARE = ['[［【', ']］】'] as const
const ROUND = ['(（', ')）'] as const
type Brackets = readonly [string, string]

/** A text without any of these characters has no stray markup. */
export const mayHaveMarkup = (text: string): boolean => /[&<{}[\]()\\%]/.test(text)

const stray = (text: Outline, at: Span, fix: string): TextFault => ({
  message: `The app shows ${text.text.slice(at.start, at.end)} as it is written, and the source text has nothing like it.`,
  fix,
  at,
  example: {},
})

function strayHtml(text: Outline, source: Outline): TextFault | undefined {
  const twice = findInLiterals(source, ESCAPED_TWICE) ? undefined : findInLiterals(text, ESCAPED_TWICE)
  if (twice) return stray(text, twice, 'Write the character itself.')
  // A source text with HTML in it is evidently shown as HTML.
  if (findInLiterals(source, ENTITY) || findInLiterals(source, TAG)) return undefined
  const entity = findInLiterals(text, ENTITY)
  if (entity) return stray(text, entity, 'Write the character itself.')
  const tag = findInLiterals(text, TAG)
  return tag && stray(text, tag, 'Remove the tag.')
}

/** What is shown as it is if every plural and select takes the branch with this selector, or else `other`. */
function literalsFor(ast: MessageFormatElement[], selector: string): Span[] {
  return ast.flatMap((element) => {
    if (element.type === TYPE.literal) return spanOf(element)
    if (element.type === TYPE.tag) return literalsFor(element.children, selector)
    if (!('options' in element)) return []
    const { options } = element
    return literalsFor((Object.hasOwn(options, selector) ? options[selector] : options.other)?.value ?? [], selector)
  })
}

/** The first bracket that has no partner in one of the sentences that a text can show. */
function loneBracket(outline: Outline, brackets: Brackets): Span | undefined {
  const { text, uses, ast, literals } = outline
  if (![...brackets.join('')].some((bracket) => text.includes(bracket))) return undefined
  const selectors = new Set(uses.flatMap((use) => ('options' in use ? Object.keys(use.options) : [])))
  const sentences = ast && selectors.size > 0 ? [...selectors].map((one) => literalsFor(ast, one)) : [literals]
  const start = sentences.map((spans) => loneIn(text, spans, brackets)).find((offset) => offset !== undefined)
  return start === undefined ? undefined : { start, end: start + 1 }
}

/** What stands before the `)` of a smiley, or of an item in a list: `1)` or `a)`. */
const BEFORE_HARMLESS_BRACKET = /(?:[:;=]-?|(?:^|\s)(?:\d\d?|\p{L})\.?)$/u

function loneIn(text: string, spans: readonly Span[], [opening, closing]: Brackets): number | undefined {
  const opened: number[] = []
  for (const { start, end } of spans) {
    for (let at = start; at < end; at++) {
      const character = text.charAt(at)
      const before = () => text.slice(Math.max(0, at - 5), at)
      if (opening.includes(character)) {
        if (character !== '(' || !/(?:^|\s)[:;]-?$/.test(before())) opened.push(at)
      } else if (closing.includes(character) && opened.pop() === undefined) {
        if (character !== ')' || !BEFORE_HARMLESS_BRACKET.test(before())) return at
      }
    }
  }
  return opened[0]
}

function strayBracket(text: Outline, source: Outline): TextFault | undefined {
  for (const brackets of [BRACES, SQUARE, ROUND]) {
    const at = loneBracket(text, brackets)
    if (!at || loneBracket(source, brackets)) continue
    const message = `The app shows a ${text.text[at.start]} that has no partner.`
    return { message, fix: 'Remove it, or add its partner.', at, example: {} }
  }
  const angle = findInLiterals(source, /[<>]/) ? undefined : findInLiterals(text, ANGLE)
  return angle && stray(text, angle, 'Remove it.')
}

/** What is left when a text has been escaped once too often. In the legacy syntax, backslashes have a meaning. */
function strayBackslash(text: Outline, source: Outline): TextFault | undefined {
  if (text.syntax === 'legacy' || source.text.includes('\\')) return undefined
  const at = findInLiterals(text, /\\(?:[n"'{<]|u[\da-fA-F]{4})/)
  const fix = 'Remove the backslash, or write the character that it stands for.'
  return at && stray(text, { start: at.start, end: at.start + 1 }, fix)
}

function strayPlaceholder(text: Outline, source: Outline): TextFault | undefined {
  const at = /[%｛]/.test(source.text) ? undefined : findInLiterals(text, DEAD_PLACEHOLDER)
  return at && stray(text, at, 'Remove it, or write the value as the source text does.')
}

export const strayMarkup: TextRule = ({ text, source }) =>
  source &&
  (strayHtml(text, source) ??
    strayBracket(text, source) ??
    strayBackslash(text, source) ??
    strayPlaceholder(text, source))
