import { findInLiterals, type Outline } from '../../icu/outline.ts'
import type { Span } from '../../model/finding.ts'
import type { TextFault, TextRule } from '../rule.ts'

const ENTITY =
  /&(?:amp|lt|gt|quot|apos|nbsp|[lr][sda]quo|hellip|[mn]dash|[a-zA-Z](?:acute|grave|uml|circ|tilde|cedil)|#\d+|#x[\da-fA-F]+);/
const TAG = /<\/?[a-z][a-z\d]*(?: [^<>]*)?\/?>/i
/** Half of a tag's bracket, left over beside a tag or at the end of a branch. */
const ANGLE = /(?<=<\/?\w+> ?)>|<(?= ?(?:<\/?\w+>|\}))/

/** Each has its opening forms and its closing forms. Chinese and Japanese mix full-width brackets with plain ones. */
const BRACES = ['{', '}'] as const
const SQUARE = ['[［【', ']］】'] as const
const ROUND = ['(（', ')）'] as const
type Brackets = readonly [string, string]

/** A text without any of these characters has no stray markup. */
export const mayHaveMarkup = (text: string): boolean => /[&<{}[\]()\\]/.test(text)

const stray = (text: Outline, at: Span, fix: string): TextFault => ({
  message: `The app shows ${text.text.slice(at.start, at.end)} as it is written, and the source text has nothing like it.`,
  fix,
  at,
  example: {},
})

function strayHtml(text: Outline, source: Outline): TextFault | undefined {
  // A source text with HTML in it is evidently shown as HTML.
  if (findInLiterals(source, ENTITY) || findInLiterals(source, TAG)) return undefined
  const entity = findInLiterals(text, ENTITY)
  if (entity) return stray(text, entity, 'Write the character itself.')
  const tag = findInLiterals(text, TAG)
  return tag && stray(text, tag, 'Remove the tag.')
}

/** The first bracket in the shown text that has no partner. */
function loneBracket({ text, literals }: Outline, [opening, closing]: Brackets): Span | undefined {
  const opened: number[] = []
  for (const { start, end } of literals) {
    for (let at = start; at < end; at++) {
      if (opening.includes(text.charAt(at))) opened.push(at)
      else if (closing.includes(text.charAt(at)) && opened.pop() === undefined) return { start: at, end: at + 1 }
    }
  }
  const [start] = opened
  return start === undefined ? undefined : { start, end: start + 1 }
}

function strayBracket(text: Outline, source: Outline): TextFault | undefined {
  // A lone round bracket is common in a smiley or a list, so it counts only where the source text has a pair.
  for (const brackets of source.text.includes('(') ? [BRACES, SQUARE, ROUND] : [BRACES, SQUARE]) {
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
  return (
    at &&
    stray(
      text,
      { start: at.start, end: at.start + 1 },
      'Remove the backslash, or write the character that it stands for.',
    )
  )
}

export const strayMarkup: TextRule = ({ text, source }) =>
  source && (strayHtml(text, source) ?? strayBracket(text, source) ?? strayBackslash(text, source))
