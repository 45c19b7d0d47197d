import type { PluralElement } from '@formatjs/icu-messageformat-parser'
import { plurals } from '../../icu/outline.ts'
import { countsByCategory } from '../../icu/plural-categories.ts'
import { listOf } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

const hasBranchFor = (plural: PluralElement, count: number) =>
  Object.hasOwn(plural.options, `=${count + plural.offset}`)

export const pluralCategory: TextRule = ({ text, source, locale }) => {
  for (const plural of plurals(text)) {
    const original = source && plurals(source).find(({ value }) => value === plural.value)
    // Where the source text has no singular, its author knows that the count is never one.
    const neverOne = original && !Object.hasOwn(original.options, 'one') && !hasBranchFor(original, 1)
    const missing = [...countsByCategory(locale, plural.pluralType ?? 'cardinal')].flatMap(([category, counts]) => {
      if (Object.hasOwn(plural.options, category)) return []
      const example = counts.find((count) => !hasBranchFor(plural, count) && !(neverOne && count <= 1))
      return example === undefined ? [] : [{ category, example: example + plural.offset }]
    })
    if (missing.length === 0) continue
    const categories = listOf(missing.map(({ category }) => `"${category}"`))
    return {
      message: `The plural of {${plural.value}} has no ${categories} branch, so the "other" form is shown for ${listOf(missing.map(({ example }) => String(example)))}.`,
      fix: `Add ${listOf(missing.map(({ category }) => `${category} {...}`))}.`,
    }
  }
  return undefined
}
