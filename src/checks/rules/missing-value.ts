import { TYPE } from '@formatjs/icu-messageformat-parser'
import { spanOf, spellAll } from '../../icu/outline.ts'
import { listOf } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

export const missingValue: TextRule = ({ text, source }) => {
  if (!source) return undefined
  // A plural that only picks a word is structure, which a language may do without.
  const needed = source.uses.filter((use) => use.type !== TYPE.plural || source.counting.includes(use))
  const used = new Set(text.uses.map(({ value }) => value))
  const missing = needed.filter(({ value }) => !used.has(value))
  if (!missing[0]) return undefined
  const names = listOf(spellAll(missing))
  return {
    message: `It leaves out ${names} of the source text, so users of this language do not see it.`,
    fix: `Put ${names} into the translation.`,
    atSource: spanOf(missing[0]),
    example: {},
  }
}
