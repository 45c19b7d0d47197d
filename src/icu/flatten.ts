import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { hoistSelectors } from '@formatjs/icu-messageformat-parser/manipulator.js'
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js'
import { LIMITS } from '../model/limits.ts'
import { branchesOf, parseIcu, TOO_DEEP } from './parse.ts'

const SELECTOR = /,\s*(plural|select|selectordinal)\s*,/

/** Whether flattening would pass the limits. Each plural or select multiplies the sentences of those beside it. */
export function flattensBeyondLimits(text: string): boolean {
  const { ast, error } = parseIcu(text)
  if (error) return error.kind === TOO_DEEP
  const sentences = countSentences(ast)
  return (
    sentences > LIMITS.flattenedSentences || (sentences > 1 && sentences * text.length > LIMITS.flattenedCharacters)
  )
}

function countSentences(ast: MessageFormatElement[]): number {
  let product = 1
  for (const element of ast) {
    const branches = branchesOf(element).map(countSentences)
    // A select with one branch still copies the sentence around it.
    const least = element.type === TYPE.plural || element.type === TYPE.select ? 1.5 : 1
    product *= Math.max(
      least,
      branches.reduce((sum, count) => sum + count, 0),
    )
  }
  return product
}

/** The same for a text and its flattened form, since the two show the same. */
export function flattenedForm(text: string): string {
  if (!SELECTOR.test(text) || flattensBeyondLimits(text)) return text
  return printFlattened(parseIcu(text).ast) ?? text
}

/** Undefined for a message that cannot be flattened. */
export function printFlattened(ast: MessageFormatElement[] | undefined): string | undefined {
  try {
    // Each entry point of the parser declares an enum of its own, with the same values.
    return ast && printAST(hoistSelectors(ast as never) as never)
  } catch {
    // A plural or select inside a tag cannot be moved outward.
    return undefined
  }
}
