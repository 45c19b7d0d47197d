import { type Outline, spanOf, spell, spellAll, type ValueUse } from '../../icu/outline.ts'
import type { Span } from '../../model/finding.ts'
import { listOf } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

/** Of a plural or select, which may be the whole text, only the name is wrong. */
function spanOfName({ text }: Outline, use: ValueUse): Span {
  if (!('options' in use)) return spanOf(use)
  const start = text.indexOf(use.value, spanOf(use).start)
  return { start, end: start + use.value.length }
}

export const unknownValue: TextRule = ({ text, source, passed = [] }) => {
  if (!source) return undefined
  // A tag needs a function, which the code passes only for a tag: <b> and {b} differ.
  const offered = new Set(source.uses.map(spell))
  const unknown = text.uses.filter((use) => !offered.has(spell(use)) && !passed.includes(spell(use)))
  if (!unknown[0]) return undefined
  const names = listOf(spellAll(unknown))
  return {
    message: `It needs ${names}, which the source text does not have, so the app falls back to the source text.`,
    fix:
      offered.size > 0
        ? `Use only ${listOf([...offered], 10)}, untranslated.`
        : `Remove ${names}: the source text has no values.`,
    at: spanOfName(text, unknown[0]),
  }
}
