import {
  type Location,
  type MessageFormatElement,
  type PluralOrSelectOption,
  TYPE,
} from '@formatjs/icu-messageformat-parser'

const SPACE = /[ \t\n\r]*/y
const WHOLE_NUMBER = /0|[1-9]\d*/y
const NAME = /[^ \t\n\r,.+={}#]+/y
const KIND = /number|date|time|plural|selectordinal|select/y
const OFFSET = /offset:[ \t\n\r]*(?:0|[1-9]\d*)/y
const EXACT_SELECTOR = /=(?:0|[1-9]\d*)/y
const WORD = /(?:[^{}\\\0- \x7f]|\\[\\#{}]|\\u[\da-fA-F]{4})+/y
/** Text up to the next `#`, which may stand for a count. */
const TEXT = /(?:[^{}\\#\0- \x7f]|[ \t\n\r]|\\[\\#{}]|\\u(?!0023)[\da-fA-F]{4})+/y
const POUND = /#|\\u0023/y

const SIMPLE_TYPES = { number: TYPE.number, date: TYPE.date, time: TYPE.time } as const

/** The backslash of `\#` stays for now, as it does in react-intl 2, which drops it only when it looks for counts. */
const unquote = (written: string) =>
  written.replace(/\\(?:u(.{4})|([\\{}]))/g, (_, hex, character) => character ?? String.fromCharCode(+`0x${hex}`))

/**
 * Parses as intl-messageformat 2 does, into today's syntax tree. Like today's parser, and with its names for faults, it
 * throws an error that has a `location`. A test holds it to the real parser, which is no longer kept up.
 */
export function parseLegacy(text: string): MessageFormatElement[] {
  let at = 0

  const since = (start: number): Location => ({
    start: { offset: start, line: 1, column: start + 1 },
    end: { offset: at, line: 1, column: at + 1 },
  })

  function fail(kind: string, start = at): never {
    throw Object.assign(new SyntaxError(kind), { location: since(start) })
  }

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at
    const found = pattern.exec(text)?.[0]
    at += found?.length ?? 0
    return found
  }

  function takeMark(mark: string): boolean {
    take(SPACE)
    if (text[at] !== mark) return false
    at++
    return true
  }

  function message(inPlural: boolean): MessageFormatElement[] {
    const elements: MessageFormatElement[] = []
    while (at < text.length && text[at] !== '}') {
      const start = at
      const last = elements.at(-1)
      const before = last?.type === TYPE.literal ? last : undefined
      if (text[at] === '{') {
        elements.push(argument())
        continue
      }
      const pound = take(POUND)
      const isQuoted = pound !== undefined && before?.value.endsWith('\\') === true
      // Of two `#` in a row, react-intl 2 replaces only the first.
      if (pound && inPlural && !isQuoted && last?.type !== TYPE.pound) {
        elements.push({ type: TYPE.pound, location: since(start) })
        continue
      }
      const written = pound ?? take(TEXT) ?? fail(text[at] === '\\' ? 'STRAY_BACKSLASH' : 'CONTROL_CHARACTER')
      const added = unquote(written).replaceAll('\\#', '#')
      if (before) {
        before.value = (isQuoted ? before.value.slice(0, -1) : before.value) + added
        before.location = since(before.location?.start.offset ?? start)
      } else elements.push({ type: TYPE.literal, value: added, location: since(start) })
    }
    return elements
  }

  function argument(): MessageFormatElement {
    const start = at++
    take(SPACE)
    const value =
      take(WHOLE_NUMBER) ?? take(NAME) ?? fail(text[at] === '}' ? 'EMPTY_ARGUMENT' : 'MALFORMED_ARGUMENT', start)
    const element: MessageFormatElement = takeMark(',') ? formatted(value) : { type: TYPE.argument, value }
    if (!takeMark('}')) fail(at < text.length ? 'MALFORMED_ARGUMENT' : 'EXPECT_ARGUMENT_CLOSING_BRACE', start)
    return { ...element, location: since(start) }
  }

  function formatted(value: string): MessageFormatElement {
    take(SPACE)
    const kind = take(KIND) ?? fail('INVALID_ARGUMENT_TYPE')
    const hasMore = takeMark(',')
    take(SPACE)
    if (kind === 'number' || kind === 'date' || kind === 'time') {
      const style = hasMore ? unquote(take(WORD) ?? fail('EXPECT_ARGUMENT_STYLE')) : null
      return { type: SIMPLE_TYPES[kind], value, style }
    }
    if (!hasMore) fail('EXPECT_SELECT_ARGUMENT_OPTIONS')
    if (kind === 'select') return { type: TYPE.select, value, options: branches(false) }
    const offset = Number(take(OFFSET)?.slice('offset:'.length) ?? 0)
    const pluralType = kind === 'plural' ? 'cardinal' : 'ordinal'
    return { type: TYPE.plural, value, offset, pluralType, options: branches(true) }
  }

  /** `other` may be left out, and of two branches with one name the last counts. */
  function branches(inPlural: boolean): Record<string, PluralOrSelectOption> {
    const found: [string, PluralOrSelectOption][] = []
    take(SPACE)
    do {
      const selector = take(EXACT_SELECTOR) ?? take(WORD) ?? fail('EXPECT_SELECT_ARGUMENT_SELECTOR')
      if (!takeMark('{')) fail('EXPECT_SELECT_ARGUMENT_SELECTOR_FRAGMENT')
      const start = at - 1
      take(SPACE)
      const value = message(inPlural)
      if (!takeMark('}')) fail('EXPECT_ARGUMENT_CLOSING_BRACE', start)
      found.push([unquote(selector), { value, location: since(start) }])
      take(SPACE)
    } while (at < text.length && text[at] !== '}')
    return Object.fromEntries(found)
  }

  const ast = message(false)
  return at < text.length ? fail('STRAY_BRACE') : ast
}
