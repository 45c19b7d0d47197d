import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { hoistSelectors } from '@formatjs/icu-messageformat-parser/manipulator.js'
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js'
import { flattensBeyondLimits } from './flatten.ts'
import { hasSyntax, parseIcu } from './parse.ts'

// Each entry point of the parser declares an enum of its own, with the same values.
const printToday = (ast: MessageFormatElement[]): string => printAST(ast as never)

/** The text that babel-plugin-formatjs and @formatjs/unplugin hash when they flatten. */
export const flattenLikePlugins = (text: string): string => flatten(text, printToday)

/** The text that @formatjs/cli 6.14 hashes: its branches stay in their order, and it quotes less. */
export const flattenLikeOlderTools = (text: string): string => flatten(text, (ast) => printInOrder(ast, false))

function flatten(text: string, print: (ast: MessageFormatElement[]) => string): string {
  if (!(hasSyntax(text) || text.includes("'")) || flattensBeyondLimits(text)) return text
  const { ast } = parseIcu(text)
  try {
    return ast ? print(hoistSelectors(ast as never) as never) : text
  } catch {
    // A plural or select inside a tag cannot be moved outward.
    return text
  }
}

function printInOrder(ast: MessageFormatElement[], inPlural: boolean): string {
  const printed = ast.map((element, index) => {
    switch (element.type) {
      case TYPE.literal:
        return quoteText(element.value, { inPlural, follows: index > 0, precedes: index < ast.length - 1 })
      case TYPE.tag:
        return `<${element.value}>${printInOrder(element.children, false)}</${element.value}>`
      case TYPE.select:
        return `{${element.value},select,${printBranches(element.options, false)}}`
      case TYPE.plural: {
        const kind = element.pluralType === 'ordinal' ? 'selectordinal' : 'plural'
        const offset = element.offset ? `offset:${element.offset} ` : ''
        return `{${element.value},${kind},${offset}${printBranches(element.options, true)}}`
      }
      default:
        return printToday([element])
    }
  })
  return printed.join('')
}

function printBranches(branches: Record<string, { value: MessageFormatElement[] }>, inPlural: boolean): string {
  return Object.entries(branches)
    .map(([name, { value }]) => `${name}{${printInOrder(value, inPlural)}}`)
    .join(' ')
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
