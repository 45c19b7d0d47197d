import { TYPE } from '@formatjs/icu-messageformat-parser'
import { spell, spellAll, type ValueUse } from '../../icu/outline.ts'
import { listOf } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

/** A tag needs a function, which the code passes only for a tag. */
const provides = (offered: ValueUse, needed: ValueUse) =>
  offered.value === needed.value && (offered.type === TYPE.tag) === (needed.type === TYPE.tag)

export const unknownValue: TextRule = ({ text, source }) => {
  if (!source) return undefined
  const unknown = text.uses.filter((use) => !source.uses.some((offered) => provides(offered, use)))
  if (unknown.length === 0) return undefined
  const names = listOf(spellAll(unknown))
  const offered = [...new Set(source.uses.map(spell))]
  return {
    message: `It needs ${names}, which the source text does not have, so the app falls back to the source text.`,
    fix:
      offered.length > 0
        ? `Use only ${listOf(offered, 10)}, untranslated.`
        : `Remove ${names}: the source text has no values.`,
  }
}
