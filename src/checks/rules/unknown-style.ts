import { TYPE } from '@formatjs/icu-messageformat-parser'
import { IntlMessageFormat } from 'intl-messageformat'
import { type Outline, spanOf, type ValueUse } from '../../icu/outline.ts'
import { parseIcu } from '../../icu/parse.ts'
import { listOf, quote } from '../../text/words.ts'
import type { TextFault, TextRule } from '../rule.ts'

const KINDS = new Map<TYPE, 'number' | 'date' | 'time'>([
  [TYPE.number, 'number'],
  [TYPE.date, 'date'],
  [TYPE.time, 'time'],
])

const styleName = (use: ValueUse) => ('style' in use && typeof use.style === 'string' ? use.style : undefined)

/** An app can define styles of its own, so a name is judged only against a source text. */
function unknownName(use: ValueUse, source: Outline): TextFault | undefined {
  const kind = KINDS.get(use.type)
  const style = styleName(use)
  if (!kind || style === undefined) return undefined
  const ofSource = source.uses.flatMap((other) => (other.type === use.type && styleName(other)) || [])
  // "currency" has no currency, and throws, unless the app defines it.
  const builtIn = Object.keys(IntlMessageFormat.formats[kind]).filter((name) => name !== 'currency')
  const known = new Set([...ofSource, ...builtIn])
  if (known.has(style)) return undefined
  return {
    message: `The ${kind} style ${quote(style)} is neither built in nor in the source text, so the app cannot apply it to {${use.value}}.`,
    fix: `Use one of ${listOf([...known], 10)}, untranslated.`,
    at: spanOf(use),
    example: {},
  }
}

/** The parser takes any word for a currency or a unit, and Intl then throws. */
function refusedSkeleton(use: ValueUse): TextFault | undefined {
  if (use.type !== TYPE.number || !use.style || typeof use.style === 'string') return undefined
  const { style, currency, unit } = use.style.parsedOptions
  try {
    new Intl.NumberFormat('en', { style, currency, unit })
    return undefined
  } catch {
    return {
      message: `The style of {${use.value}} has no valid ${style}, so the app falls back to another text.`,
      fix: `Write it like ${style === 'unit' ? '::unit/kilometer' : '::currency/EUR'}, untranslated.`,
      at: spanOf(use),
    }
  }
}

/** The letters that stand for a part of a date. The parser passes over any other. */
const DATE_SYMBOLS = /[GyYuUrQqMLwWdDFgEecabBhHKkjJCmsSAzZOvVXx]/g

/** The parts of a skeleton that have no effect, as happens when someone translates them. */
function ignoredParts(use: ValueUse): string[] {
  const style = 'style' in use ? use.style : undefined
  if (!style || typeof style === 'string') return []
  if ('pattern' in style) return style.pattern.replace(DATE_SYMBOLS, '').match(/\p{L}+/gu) ?? []
  const parts = style.tokens.map(({ stem, options }) => [stem, ...options].join('/'))
  return parts.filter((part) => {
    const [alone] = parseIcu(`{n, number, ::${part}}`).ast ?? []
    const skeleton = alone?.type === TYPE.number && typeof alone.style === 'object' ? alone.style : undefined
    return skeleton && Object.keys(skeleton.parsedOptions).length === 0
  })
}

function ignoredSkeleton(use: ValueUse, source: Outline): TextFault | undefined {
  const part = ignoredParts(use).find((one) => !source.uses.flatMap(ignoredParts).includes(one))
  if (part === undefined) return undefined
  return {
    message: `The app does not know ${quote(part)} in the style of {${use.value}}, and passes over it.`,
    fix: 'Copy the style from the source text, untranslated.',
    at: spanOf(use),
    example: {},
  }
}

export const unknownStyle: TextRule = ({ text, source }) => {
  for (const use of text.uses) {
    const problem = refusedSkeleton(use) ?? (source && (unknownName(use, source) ?? ignoredSkeleton(use, source)))
    if (problem) return problem
  }
  return undefined
}
