import { toBcp47 } from '../locales/names.ts'
import { groupBy, memoize } from '../text/collections.ts'

/** Every category that CLDR has for whole numbers below a million shows in these. Zero is last, being the poorest example. */
const SAMPLE_COUNTS = [
  ...Array.from({ length: 26 }, (_, index) => index + 1),
  40,
  80,
  100,
  101,
  102,
  103,
  1000,
  100_000,
  0,
]

const rulesFor = memoize((key: string): Intl.PluralRules | undefined => {
  const [type, locale = ''] = key.split('\0') as [Intl.PluralRuleType, string]
  const tag = toBcp47(locale)
  try {
    // For a locale that it does not know, Intl would quietly use the machine's.
    return Intl.PluralRules.supportedLocalesOf(tag).length > 0 ? new Intl.PluralRules(tag, { type }) : undefined
  } catch {
    return undefined
  }
})

const sample = memoize(
  (rules: Intl.PluralRules | undefined): ReadonlyMap<string, number[]> =>
    rules ? groupBy(SAMPLE_COUNTS, (count) => rules.select(count)) : new Map(),
)

/** The plural categories that a locale needs, each with counts that fall in it. Empty for an unknown locale. */
export const countsByCategory = (locale: string, type: Intl.PluralRuleType) => sample(rulesFor(`${type}\0${locale}`))

/** All cardinal categories of a locale, also those that only fractions or millions reach. Empty for an unknown locale. */
export const categoriesOf = (locale: string): string[] =>
  rulesFor(`cardinal\0${locale}`)?.resolvedOptions().pluralCategories ?? []

/** Asking Intl is slow, and the same few counts are asked about for every plural. */
const categorizer = memoize((key: string) => memoize((count: number) => rulesFor(key)?.select(count) ?? 'other'))

export const categoryOf = (count: number, locale: string, type: Intl.PluralRuleType): string =>
  categorizer(`${type}\0${locale}`)(count)

/** CLDR gives these languages a category whose form is, after a numeral, normally that of `other`. */
const OPTIONAL_CATEGORIES = new Map([
  ['one', ['az', 'bn', 'fa', 'hu', 'ka', 'kk', 'ky', 'mn', 'tk', 'tr', 'uz']],
  ['two', ['he']],
  ['zero', ['ar']],
])

/** Whether a cardinal plural with these selectors reads right without a branch for `category`. */
export function otherMayStandFor(locale: string, category: string, selectors: readonly string[]): boolean {
  const [language = ''] = toBcp47(locale).split('-')
  if (OPTIONAL_CATEGORIES.get(category)?.includes(language)) return true
  // In Polish or Russian only fractions reach `other`, so "one, few, other" has a form for every whole number.
  return category === 'many' && selectors.includes('few') && !countsByCategory(locale, 'cardinal').has('other')
}
