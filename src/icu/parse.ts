import { type Location, type MessageFormatElement, parse, TYPE } from '@formatjs/icu-messageformat-parser'
import { messageOf } from '../model/errors.ts'
import type { Span } from '../model/finding.ts'
import { LIMITS } from '../model/limits.ts'
import { parseLegacy } from './parse-legacy.ts'
import type { Syntax } from './syntax.ts'

export interface IcuError {
  /** The parser's name for it, such as UNCLOSED_TAG. */
  kind: string
  at?: Span
}

export type ParsedIcu = { ast: MessageFormatElement[]; error?: undefined } | { ast?: undefined; error: IcuError }

export const TOO_DEEP = 'TOO_DEEP'

/** Without these, a text always parses and has no values. */
export function hasSyntax(text: string, syntax: Syntax = 'icu'): boolean {
  if (syntax === 'legacy') return /[{}\\\x7f]|[^\t\n\r -\uffff]/.test(text)
  return text.includes('{') || (syntax === 'icu' && text.includes('<'))
}

export interface ParseOptions {
  syntax?: Syntax
  /** Decides only what the hour symbol `j` in a time skeleton means. */
  locale?: string
  /** Give each element and branch a `location`, whose offsets count UTF-16 units. */
  withLocations?: boolean
}

/** Parses as the app's runtime does. */
export function parseIcu(text: string, { syntax = 'icu', locale = 'en', withLocations }: ParseOptions = {}): ParsedIcu {
  try {
    const ast =
      syntax === 'legacy'
        ? parseLegacy(text)
        : parse(text, {
            ignoreTag: syntax === 'no-tags',
            captureLocation: withLocations,
            locale: text.includes('::') ? intlLocale(locale) : undefined,
          })
    return text.length > LIMITS.icuDepth && depthOf(ast) > LIMITS.icuDepth ? { error: { kind: TOO_DEEP } } : { ast }
  } catch (error) {
    const kind = messageOf(error)
    const { location } = error as { location?: Location }
    const at = location && { start: location.start.offset, end: location.end.offset }
    return { error: { kind: /call stack/i.test(kind) ? TOO_DEEP : kind, at } }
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
