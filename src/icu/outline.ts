import {
  type LiteralElement,
  type Location,
  type MessageFormatElement,
  type PluralElement,
  type PoundElement,
  type SelectElement,
  TYPE,
} from '@formatjs/icu-messageformat-parser'
import type { Span } from '../model/finding.ts'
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
  /** The text that is shown as it is, and where it is written. */
  literals: (Span & { value: string })[]
  /** Undefined if the text needed no parser. `astOf` always gives one. */
  ast?: MessageFormatElement[]
}

export const TOO_MANY_VALUES = 'TOO_MANY_VALUES'

/** Most messages with values have only plain arguments, and need no parser. */
const ONLY_ARGUMENTS = /^[^{<']*(?:(?:\{\w+\}|'(?![{}<>']))[^{<']*)*$/

export function outlineOf(text: string, syntax: Syntax = 'icu'): Outline {
  const outline: Outline = { text, syntax, uses: [], counting: [], literals: [] }
  if (!hasSyntax(text, syntax)) return { ...outline, literals: [{ value: text, start: 0, end: text.length }] }
  if (syntax !== 'legacy' && text.length < 1000 && ONLY_ARGUMENTS.test(text)) return withPlainArguments(outline)
  const { ast, error } = parseIcu(text, { syntax, withLocations: true })
  if (error) return { ...outline, error }
  outline.ast = ast
  visit(ast, undefined, outline)
  return outline.uses.length > LIMITS.icuValues ? { ...outline, error: { kind: TOO_MANY_VALUES } } : outline
}

function withPlainArguments(outline: Outline): Outline {
  const position = (offset: number) => ({ offset, line: 1, column: offset + 1 })
  let start = 0
  for (const [index, value] of outline.text.split(/\{(\w+)\}/).entries()) {
    const isArgument = index % 2 === 1
    const end = start + value.length + (isArgument ? '{}'.length : 0)
    if (!isArgument) outline.literals.push({ value, start, end })
    else outline.uses.push({ type: TYPE.argument, value, location: { start: position(start), end: position(end) } })
    start = end
  }
  return outline
}

function visit(ast: MessageFormatElement[], plural: PluralElement | undefined, outline: Outline): void {
  for (const element of ast) {
    if (element.type === TYPE.literal) outline.literals.push({ value: element.value, ...spanOf(element) })
    else if (element.type !== TYPE.pound) outline.uses.push(element)
    else if (plural) outline.counting.push(plural)
    for (const branch of branchesOf(element)) visit(branch, element.type === TYPE.plural ? element : plural, outline)
  }
}

export const astOf = ({ ast, text, syntax }: Outline): MessageFormatElement[] =>
  ast ?? parseIcu(text, { syntax }).ast ?? []

/** Where an element or a branch of an outline is written. */
export const spanOf = ({ location }: { location?: Location }): Span => ({
  start: location?.start.offset ?? 0,
  end: location?.end.offset ?? 0,
})

/** Where a branch is written, together with its selector. */
export function spanOfBranch({ text }: Outline, choice: PluralElement | SelectElement, selector: string): Span {
  const { start, end } = spanOf(choice.options[selector] ?? choice)
  const before = text.slice(0, start).trimEnd()
  return { start: before.endsWith(selector) ? before.length - selector.length : start, end }
}

/** The first match of `pattern` that starts in what is shown as it is. */
export function findInLiterals({ text, literals }: Outline, pattern: RegExp): Span | undefined {
  if (!pattern.test(text)) return undefined
  for (const { 0: match, index } of text.matchAll(new RegExp(pattern, `${pattern.flags}g`))) {
    if (literals.some(({ start, end }) => start <= index && index < end))
      return { start: index, end: index + match.length }
  }
  return undefined
}

/** As it is written in a message: `{name}` or `<b>`. */
export const spell = ({ type, value }: ValueUse): string => (type === TYPE.tag ? `<${value}>` : `{${value}}`)

export const spellAll = (uses: readonly ValueUse[]): string[] => [...new Set(uses.map(spell))]

export const plurals = ({ uses }: Outline): PluralElement[] => uses.filter((use) => use.type === TYPE.plural)
