import { type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser'
import { messageOf } from '../model/errors.ts'
import { LIMITS } from '../model/limits.ts'

export interface IcuError {
  /** The parser's name for it, such as UNCLOSED_TAG. */
  kind: string
  offset?: number
}

export type ParsedIcu = { ast: MessageFormatElement[]; error?: undefined } | { ast?: undefined; error: IcuError }

export const TOO_DEEP = 'TOO_DEEP'

/** Without these, a text always parses and has no values. */
export const hasSyntax = (text: string): boolean => text.includes('{') || text.includes('<')

/** Parses as react-intl does. The locale decides only what the hour symbol `j` in a time skeleton means. */
export function parseIcu(text: string, locale = 'en'): ParsedIcu {
  try {
    const ast = parse(text, text.includes('::') ? { locale: intlLocale(locale) } : undefined)
    return text.length > LIMITS.icuDepth && depthOf(ast) > LIMITS.icuDepth ? { error: { kind: TOO_DEEP } } : { ast }
  } catch (error) {
    const kind = messageOf(error)
    const { location } = error as { location?: { start: { offset: number } } }
    return { error: { kind: /call stack/i.test(kind) ? TOO_DEEP : kind, offset: location?.start.offset } }
  }
}

function intlLocale(tag: string): Intl.Locale {
  try {
    return new Intl.Locale(tag)
  } catch {
    return new Intl.Locale('en')
  }
}

/** The messages nested in an element: a tag's content, or the branches of a plural or select. */
export function branchesOf(element: MessageFormatElement): MessageFormatElement[][] {
  if (element.type === TYPE.tag) return [element.children]
  if (element.type !== TYPE.plural && element.type !== TYPE.select) return []
  return Object.values(element.options).map(({ value }) => value)
}

function depthOf(ast: MessageFormatElement[]): number {
  let deepest = 0
  for (const element of ast) for (const branch of branchesOf(element)) deepest = Math.max(deepest, 1 + depthOf(branch))
  return deepest
}
