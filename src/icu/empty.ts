import {
  type MessageFormatElement,
  type PluralElement,
  type SelectElement,
  TYPE,
} from '@formatjs/icu-messageformat-parser'
import { branchesOf, hasSyntax, parseIcu } from './parse.ts'

const VISIBLE = /[^\s\p{Default_Ignorable_Code_Point}]/u

/** Whether these elements, which may be a branch or a whole message, show no character for any value. */
export const isEmpty = (ast: MessageFormatElement[]): boolean =>
  ast.every((element) => {
    if (element.type === TYPE.literal) return !VISIBLE.test(element.value)
    const branches = branchesOf(element)
    return branches.length > 0 && branches.every(isEmpty)
  })

/** How a text must start to show nothing. Most do not, and need not be parsed. */
const MAY_SHOW_NOTHING =
  /^(?:[\s\p{Default_Ignorable_Code_Point}]*$|\s*[{<].*[{>][\s\p{Default_Ignorable_Code_Point}]*[}<])/su

/** Of the Latin alphabet. Every entry is asked about several times, and this is much quicker than any pattern. */
function startsWithLetter(text: string): boolean {
  const first = text.charAt(0)
  return (first >= 'A' && first <= 'Z') || (first >= 'a' && first <= 'z')
}

/** Only white space, or a frame with nothing in it: `{n, plural, one {} other {}}` or `<b></b>`. */
export function showsNothing(text: string): boolean {
  if (startsWithLetter(text) || !MAY_SHOW_NOTHING.test(text)) return false
  const { ast } = parseIcu(text)
  return ast !== undefined && isEmpty(ast)
}

export const hasOnlyWords = (choice: PluralElement | SelectElement): boolean =>
  branchesOf(choice).every((branch) => branch.every(({ type }) => type === TYPE.literal))

/** As in `{n, plural, one {} other {s}}`. Another language may need no ending, or one for other counts. */
export function isEnding(choice: PluralElement | SelectElement): boolean {
  const singular = choice.options.one ?? choice.options['=1']
  return singular !== undefined && isEmpty(singular.value) && hasOnlyWords(choice)
}

/** A word or two out of a sentence, such as `of the` or `The`, or a text with no letters. */
const FRAGMENT = /^\P{L}*(?:\p{Ll}+(?: \p{L}+)?|\p{L}{1,3})?\P{L}*$/u

/** Whether a language may rightly have nothing for this source text: an ending, a small word, or a tag that is an icon. */
export function mayBeLeftOut(source: string): boolean {
  if (!hasSyntax(source)) return source.length < 30 && FRAGMENT.test(source)
  const { ast = [] } = parseIcu(source)
  return ast.every((element) => isEmpty([element]) || ('options' in element && isEnding(element)))
}
