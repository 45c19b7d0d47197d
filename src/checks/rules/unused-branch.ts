import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { partsFor, selectorFor } from '../../icu/branches.ts'
import { isEmpty } from '../../icu/empty.ts'
import { plurals, spanOfBranch } from '../../icu/outline.ts'
import { categoriesOf, countsByCategory } from '../../icu/plural-categories.ts'
import { listOf, quote } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

/**
 * Categories that people take at their word, each with a count that they would expect it for. Not `one`: where a
 * language lacks it, `other` reads well for 1.
 */
const EXPECTED_FOR = { zero: 0, two: 2, few: 3, many: 100 }

export const unusedBranch: TextRule = ({ text, locale }) => {
  for (const plural of plurals(text)) {
    const name = plural.value
    const categories =
      plural.pluralType === 'ordinal' ? [...countsByCategory(locale, 'ordinal').keys()] : categoriesOf(locale)
    if (categories.length === 0) continue
    for (const [selector, number] of Object.entries(EXPECTED_FOR)) {
      const count = number + plural.offset
      const branch = plural.options[selector]
      if (!branch || isEmpty(branch.value) || categories.includes(selector) || plural.options[`=${count}`]) continue

      const wording = (value: MessageFormatElement[] = []) =>
        partsFor([{ ...plural, options: { other: { value } } }], name, count, locale)
          .map((part) => (part.type === TYPE.pound || part.value === name ? number : part.value))
          .join('')
          .replace(/\s/g, '')
      const chosen = plural.options[selectorFor(plural, count, locale)]
      if (wording(branch.value) === wording(chosen?.value)) continue
      const isOneNumber = selector === 'zero' || selector === 'two'
      return {
        message: `This language has no plural category ${quote(selector)}, so the app never shows that branch of {${name}}.`,
        fix: isOneNumber
          ? `Write =${count} in place of ${selector}.`
          : `Remove it. The categories are ${listOf(categories.toSorted(), 6)}.`,
        at: spanOfBranch(text, plural, selector),
        example: { [name]: count },
      }
    }
  }
  return undefined
}
