import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { parseIcu } from '../icu/parse.ts'
import { quoteLiteral, type Syntax } from '../icu/syntax.ts'

const HTML = /(<\/?[a-z][^<>]*>|&#?\w+;)/i

export interface PseudoText {
  /** For FormatJS, which reads only today's syntax. */
  message: string
  /** Turns the tree that FormatJS made of `message` into a text in the project's syntax. */
  restore(ast: MessageFormatElement[]): string
}

/** Hides all but the words behind numbered values, so that HTML, too, comes through a pseudo-locale unharmed. */
export function hideSyntax(text: string, syntax: Syntax): PseudoText {
  const hidden: MessageFormatElement[] = []

  function hide(element: MessageFormatElement): string {
    const number = hidden.push(element) - 1
    if (element.type !== TYPE.plural && element.type !== TYPE.select) return `{${number}}`
    const branches = Object.values(element.options).map(({ value }, index) => `b${index} {${hideAll(value)}}`)
    return `{${number}, select, ${branches.join(' ')} other {}}`
  }

  const hideHtml = (literal: string) =>
    literal
      .split(HTML)
      .map((part, index) => (index % 2 === 1 ? hide({ type: TYPE.literal, value: part }) : quoteLiteral(part, 'icu')))
      .join('')

  const hideAll = (ast: MessageFormatElement[]): string =>
    ast.map((element) => (element.type === TYPE.literal ? hideHtml(element.value) : hide(element))).join('')

  function restore(ast: MessageFormatElement[], inPlural = false): string {
    let restored = ''
    let literal = ''
    for (const element of ast) {
      const isHidden = element.type === TYPE.argument || element.type === TYPE.select
      const original = (isHidden && hidden[Number(element.value)]) || element
      if (original.type === TYPE.literal) {
        literal += original.value
        continue
      }
      restored += quoteLiteral(literal, syntax, inPlural) + restoreValue(original, element)
      literal = ''
    }
    return restored + quoteLiteral(literal, syntax, inPlural)
  }

  function restoreValue(original: MessageFormatElement, standIn: MessageFormatElement): string {
    if (standIn.type !== TYPE.select || (original.type !== TYPE.plural && original.type !== TYPE.select)) {
      return text.slice(original.location?.start.offset, original.location?.end.offset)
    }
    const isPlural = original.type === TYPE.plural
    const branches = Object.keys(original.options).map(
      (selector, index) => `${selector} {${restore(standIn.options[`b${index}`]?.value ?? [], isPlural)}}`,
    )
    const kind = !isPlural ? 'select' : original.pluralType === 'ordinal' ? 'selectordinal' : 'plural'
    const offset = isPlural && original.offset ? `offset:${original.offset} ` : ''
    return `{${original.value}, ${kind}, ${offset}${branches.join(' ')}}`
  }

  return { message: hideAll(parseIcu(text, { syntax, withLocations: true }).ast ?? []), restore }
}
