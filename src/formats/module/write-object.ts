import type * as t from '@babel/types'
import type { ObjectSyntax } from '../../json/edit.ts'
import { type Layout, nestedLayout, spansLines } from '../../json/layout.ts'
import type { Member, ScannedObject } from '../../json/scan.ts'
import { endOf, startOf, unwrap } from '../../script/nodes.ts'
import { unicodeEscape } from '../../text/words.ts'
import type { NewValue } from '../keys/object-patch.ts'
import { keyOfProperty } from './read-object.ts'

export interface ModuleStyle {
  quote: string
  /** Keys are quoted even where they need not be. */
  quotesKeys: boolean
  trailingComma: boolean
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/

export function styleOf(root: t.ObjectExpression, text: string): ModuleStyle {
  let doubleQuotes = 0
  let quotedKeys = 0
  function survey({ properties }: t.ObjectExpression): void {
    for (const property of properties) {
      if (property.type !== 'ObjectProperty') continue
      const value = unwrap(property.value)
      if (IDENTIFIER.test(keyOfProperty(property))) quotedKeys += property.key.type === 'StringLiteral' ? 1 : -1
      if (value.type === 'StringLiteral') doubleQuotes += text[startOf(value)] === '"' ? 1 : -1
      if (value.type === 'ObjectExpression') survey(value)
    }
  }
  survey(root)
  const trailingComma = root.properties.length === 0 || root.extra?.trailingComma !== undefined
  return { quote: doubleQuotes > 0 ? '"' : "'", quotesKeys: quotedKeys > 0, trailingComma }
}

/** JavaScript's objects, as the editor of JSON objects needs to know them. */
export function objectSyntax(
  text: string,
  style: ModuleStyle,
): ObjectSyntax & { scan(object: t.ObjectExpression): ScannedObject } {
  const values = new WeakMap<Member, t.Node>()

  function scan(object: t.ObjectExpression): ScannedObject {
    const members = object.properties.map((property) => {
      const start = startOf(property)
      const member = { key: keyOfProperty(property), start, keyEnd: start, valueStart: start, end: endOf(property) }
      if (property.type !== 'ObjectProperty' || property.shorthand) return member
      member.keyEnd = endOf(property.key)
      member.valueStart = (property.value.extra?.parenStart as number | undefined) ?? startOf(property.value)
      values.set(member, unwrap(property.value))
      return member
    })
    return { open: startOf(object), close: endOf(object) - 1, members }
  }

  function renderKey(key: string, layout: Layout): string {
    // As a plain key, this one would set the object's prototype.
    if (key === '__proto__') return `[${renderString(key, style.quote, layout)}]`
    return IDENTIFIER.test(key) && !style.quotesKeys ? key : renderString(key, style.quote, layout)
  }

  function renderValue(value: NewValue, layout: Layout, replaced?: Member): string {
    if (typeof value === 'string') {
      const isTemplate = replaced && text[replaced.valueStart] === '`'
      return renderString(value, isTemplate ? '`' : style.quote, layout)
    }
    if (value.size === 0) return '{}'
    const members = [...value].map(
      ([key, inner]) => renderKey(key, layout) + layout.colon + renderValue(inner, nestedLayout(layout)),
    )
    const comma = style.trailingComma && spansLines(layout.close) ? ',' : ''
    return `{${layout.first}${members.join(`,${layout.next}`)}${comma}${layout.close}}`
  }

  function objectIn(member: Member): ScannedObject | undefined {
    const value = values.get(member)
    return value?.type === 'ObjectExpression' ? scan(value) : undefined
  }
  return { text, scan, objectIn, renderKey, renderValue, trailingComma: style.trailingComma }
}

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** As formatters do, it takes the other quotation mark where that spares escapes. */
function renderString(text: string, preferred: string, { asciiOnly }: Layout): string {
  const other = preferred === "'" ? '"' : "'"
  const quote = text.split(preferred).length > text.split(other).length ? other : preferred
  const body = text
    .replace(/[\\'"`]|\$\{/g, (found) =>
      ['\\', quote].includes(found) || (found === '${' && quote === '`') ? `\\${found}` : found,
    )
    .replace(
      asciiOnly ? /[^ -~]/g : /[\p{Cc}\p{Cs}\u2028\u2029]/gu,
      (character) => ESCAPES[character] ?? unicodeEscape(character),
    )
  return quote + body + quote
}
