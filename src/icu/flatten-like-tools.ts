import {
  type MessageFormatElement,
  type PluralElement,
  type SelectElement,
  TYPE,
} from '@formatjs/icu-messageformat-parser'
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js'
import { flattensBeyondLimits, printFlattened } from './flatten.ts'
import { hasSyntax, parseIcu } from './parse.ts'

type Message = MessageFormatElement[]
type Choice = PluralElement | SelectElement

/** Flattening prints a text anew, which can change its quoting even if it has no plural or select. */
export const mayChangeWhenFlattened = (text: string): boolean => hasSyntax(text) || text.includes("'")

/** The text that babel-plugin-formatjs and @formatjs/unplugin hash when they flatten. */
export function flattenLikePlugins(text: string): string {
  return printFlattened(parseToFlatten(text)) ?? text
}

/** The text that @formatjs/cli 6.14 hashes: its branches stay in their order, and it quotes less. */
export function flattenLikeOlderTools(text: string): string {
  const ast = parseToFlatten(text)
  return ast ? printSentences(ast, false) : text
}

const parseToFlatten = (text: string): Message | undefined =>
  mayChangeWhenFlattened(text) && !flattensBeyondLimits(text) ? parseIcu(text).ast : undefined

const isChoice = (element: MessageFormatElement): element is Choice =>
  element.type === TYPE.plural || element.type === TYPE.select

/** Prints the first plural or select, with the rest of the message in each of its branches. */
function printSentences(message: Message, inPlural: boolean): string {
  const choice = message.find(isChoice)
  if (!choice) return printPlain(message, inPlural)
  const before = message.slice(0, message.indexOf(choice))
  const after = message.slice(before.length + 1)
  const isPlural = choice.type === TYPE.plural
  const branches = Object.entries(choice.options).map(([name, { value }]) => {
    // Inside the branches of a later plural, `#` would be that one's count.
    const branch = isPlural && after.some(isChoice) ? withCountNamed(value, choice.value) : value
    return `${name}{${printSentences([...before, ...branch, ...after], isPlural)}}`
  })
  if (!isPlural) return `{${choice.value},select,${branches.join(' ')}}`
  if (choice.offset) branches.unshift(`offset:${choice.offset}`)
  return `{${choice.value},${choice.pluralType === 'ordinal' ? 'selectordinal' : 'plural'},${branches.join(' ')}}`
}

/** With `{name, number}` for each `#`, at any depth. */
function withCountNamed(message: Message, name: string): Message {
  const revive = (_key: string, value: Partial<MessageFormatElement> | null) =>
    value?.type === TYPE.pound ? { type: TYPE.number, value: name } : value
  return JSON.parse(JSON.stringify(message), revive)
}

function printPlain(message: Message, inPlural: boolean): string {
  const printed = message.map((element, index) => {
    if (element.type === TYPE.tag) return `<${element.value}>${printPlain(element.children, false)}</${element.value}>`
    if (element.type !== TYPE.literal) return printAST([element] as never)
    return quoteText(element.value, { inPlural, follows: index > 0, precedes: index < message.length - 1 })
  })
  return printed.join('')
}

/** Doubles an apostrophe that touches another element, and quotes from the first brace to the last, and the first `#`. */
function quoteText(literal: string, place: { inPlural: boolean; follows: boolean; precedes: boolean }): string {
  let text = literal
  if (place.follows && text.startsWith("'")) text = `'${text}`
  if (place.precedes && text.endsWith("'")) text = `${text}'`
  const first = text.search(/[{}]/)
  const end = Math.max(text.lastIndexOf('{'), text.lastIndexOf('}')) + 1
  if (first >= 0) text = `${text.slice(0, first)}'${text.slice(first, end)}'${text.slice(end)}`
  return place.inPlural ? text.replace('#', "'#'") : text
}
