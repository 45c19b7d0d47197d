import {
  type LiteralElement,
  type MessageFormatElement,
  type PluralElement,
  type PoundElement,
  TYPE,
} from '@formatjs/icu-messageformat-parser'
import { LIMITS } from '../model/limits.ts'
import { branchesOf, hasSyntax, type IcuError, parseIcu } from './parse.ts'
import type { Syntax } from './syntax.ts'

/** An argument or a tag. */
export type ValueUse = Exclude<MessageFormatElement, LiteralElement | PoundElement>

/** What the rules need to know of a message, without its structure, which translations are free to change. */
export interface Outline {
  text: string
  syntax: Syntax
  error?: IcuError
  uses: ValueUse[]
  /** The plurals that show their count with `#`. */
  counting: PluralElement[]
  /** The text that is shown as it is. */
  literals: string[]
}

export const TOO_MANY_VALUES = 'TOO_MANY_VALUES'

/** Most messages with values have only plain arguments, and need no parser. */
const ONLY_ARGUMENTS = /^[^{<']*(?:(?:\{\w+\}|'(?![{}<>']))[^{<']*)*$/

export function outlineOf(text: string, syntax: Syntax = 'icu'): Outline {
  const outline: Outline = { text, syntax, uses: [], counting: [], literals: [] }
  if (!hasSyntax(text, syntax)) return outline
  if (syntax !== 'legacy' && text.length < 1000 && ONLY_ARGUMENTS.test(text)) {
    for (const [, value = ''] of text.matchAll(/\{(\w+)\}/g)) outline.uses.push({ type: TYPE.argument, value })
    return outline
  }
  const { ast, error } = parseIcu(text, { syntax })
  if (error) return { ...outline, error }
  visit(ast, undefined, outline)
  return outline.uses.length > LIMITS.icuValues ? { ...outline, error: { kind: TOO_MANY_VALUES } } : outline
}

function visit(ast: MessageFormatElement[], plural: PluralElement | undefined, outline: Outline): void {
  for (const element of ast) {
    if (element.type === TYPE.literal) outline.literals.push(element.value)
    else if (element.type !== TYPE.pound) outline.uses.push(element)
    else if (plural) outline.counting.push(plural)
    for (const branch of branchesOf(element)) visit(branch, element.type === TYPE.plural ? element : plural, outline)
  }
}

/** As it is written in a message: `{name}` or `<b>`. */
export const spell = ({ type, value }: ValueUse): string => (type === TYPE.tag ? `<${value}>` : `{${value}}`)

export const spellAll = (uses: readonly ValueUse[]): string[] => [...new Set(uses.map(spell))]

export const plurals = ({ uses }: Outline): PluralElement[] => uses.filter((use) => use.type === TYPE.plural)
