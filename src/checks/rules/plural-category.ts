import { type PluralElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { type Outline, plurals, spanOfBranch } from '../../icu/outline.ts'
import { countsByCategory, otherMayStandFor } from '../../icu/plural-categories.ts'
import { listOf } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

const has = ({ options }: PluralElement, selector: string) => Object.hasOwn(options, selector)
const hasExact = (plural: PluralElement, count: number) => has(plural, `=${count + plural.offset}`)
const hasSingular = (plural: PluralElement) => has(plural, 'one') || hasExact(plural, 1)

const mayShowNumber = ({ counting, uses }: Outline) =>
  counting.length > 0 || uses.some(({ type }) => type === TYPE.argument || type === TYPE.number)

export const pluralCategory: TextRule = ({ text, source, locale }) => {
  for (const plural of plurals(text)) {
    const type = plural.pluralType ?? 'cardinal'
    const original = source && plurals(source).find(({ value }) => value === plural.value)
    // With no numeral to agree with, as in "Delete the files", a singular and a plural are all it takes.
    if (type === 'cardinal' && source && !mayShowNumber(source) && !mayShowNumber(text) && hasSingular(plural)) continue
    // Where the source text has no singular, its author knows that the count is never one.
    const leastCount = original && !hasSingular(original) ? 2 : 0
    const missing = [...countsByCategory(locale, type)].flatMap(([category, counts]) => {
      if (has(plural, category)) return []
      if (type === 'cardinal' && otherMayStandFor(locale, category, Object.keys(plural.options))) return []
      const example = counts.find((count) => count >= leastCount && !hasExact(plural, count))
      return example === undefined ? [] : [{ category, example: String(example + plural.offset) }]
    })
    if (!missing[0]) continue
    const categories = listOf(missing.map(({ category }) => `"${category}"`))
    const examples = listOf(missing.map(({ example }) => example))
    return {
      message: `The plural of {${plural.value}} lacks ${categories}, so the app shows the "other" form for ${examples}.`,
      fix: `Add ${listOf(missing.map(({ category }) => `${category} {...}`))}.`,
      at: spanOfBranch(text, plural, 'other'),
      example: { [plural.value]: Number(missing[0].example) },
    }
  }
  return undefined
}
