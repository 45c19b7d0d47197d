import type { PluralElement } from '@formatjs/icu-messageformat-parser'
import { categoryOf, countsByCategory } from '../../../icu/plural-categories.ts'

/** One branch of the plural to be built. */
export interface PluralSample {
  selector: string
  /** The number that the engine is shown, so that it picks the right form of the words. */
  count: number
  /** The selector of the branch that the source text shows for that number. */
  from: string
}

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other']

/** In Polish or Russian only fractions reach `other`. */
const FRACTION = 1.5

/**
 * A sample for each exact branch of a plural, and for each category of the target language. `showsCount` tells whether a
 * branch of the source text has the number in it.
 */
export function pluralSamples(
  { options, offset, pluralType = 'cardinal' }: PluralElement,
  locales: { source: string; target: string },
  showsCount: (selector: string) => boolean,
): PluralSample[] {
  const has = (selector: string) => Object.hasOwn(options, selector)
  function branchFor(count: number): string {
    const category = categoryOf(count, locales.source, pluralType)
    return has(category) ? category : 'other'
  }
  const sample = (selector: string, count: number) => ({ selector, count, from: branchFor(count) })

  const exact = Object.keys(options)
    .filter((selector) => selector.startsWith('='))
    .map((selector) => ({ selector, count: Number(selector.slice(1)) - offset, from: selector }))
  const categories: PluralSample[] = []
  const inTarget = countsByCategory(locales.target, pluralType)

  for (const category of CATEGORIES) {
    const counts = (inTarget.get(category) ?? []).filter((count) => !has(`=${count + offset}`))
    const [first] = counts
    const general = counts.find((count) => branchFor(count) === 'other')
    if (first === undefined) {
      if (category === 'other') categories.push(sample(category, inTarget.size > 0 ? FRACTION : 2))
    } else if (general !== undefined && first !== general && !showsCount(branchFor(first)) && showsCount('other')) {
      // Russian `one` is also for 21, where the translation of "One file" would be wrong.
      exact.push(sample(`=${first + offset}`, first))
      categories.push(sample(category, general))
    } else categories.push(sample(category, category === 'other' ? (general ?? first) : first))
  }
  return [...exact, ...categories]
}
