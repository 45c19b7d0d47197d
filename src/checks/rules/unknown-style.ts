import { TYPE } from '@formatjs/icu-messageformat-parser'
import { IntlMessageFormat } from 'intl-messageformat'
import { type Outline, spanOf, type ValueUse } from '../../icu/outline.ts'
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

export const unknownStyle: TextRule = ({ text, source }) => {
  for (const use of text.uses) {
    const problem = refusedSkeleton(use) ?? (source && unknownName(use, source))
    if (problem) return problem
  }
  return undefined
}
