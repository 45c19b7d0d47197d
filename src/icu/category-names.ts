import { toBcp47 } from '../locales/names.ts'
import { countsByCategory } from './plural-categories.ts'

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other']

export const inUsualOrder = (categories: readonly string[]): string[] =>
  CATEGORIES.filter((name) => categories.includes(name))

/** All cardinal categories of a locale, also those that only fractions or millions reach. Empty for an unknown locale. */
export function categoriesOf(locale: string): string[] {
  if (countsByCategory(locale, 'cardinal').size === 0) return []
  return new Intl.PluralRules(toBcp47(locale)).resolvedOptions().pluralCategories
}
