import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { isEmpty, partsFor, selectorFor } from '../../icu/branches.ts'
import { plurals, spanOfBranch } from '../../icu/outline.ts'
import { countsByCategory } from '../../icu/plural-categories.ts'
import { quote } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

/** Categories that people mistake for numbers. Not `one`: where a language lacks it, `other` reads well for 1. */
const NUMBER_WORDS = { zero: 0, two: 2 }

export const unusedBranch: TextRule = ({ text, locale }) => {
  for (const plural of plurals(text)) {
    const name = plural.value
    const categories = countsByCategory(locale, plural.pluralType ?? 'cardinal')
    if (categories.size === 0) continue
    for (const [selector, number] of Object.entries(NUMBER_WORDS)) {
      const count = number + plural.offset
      const branch = plural.options[selector]
      if (!branch || isEmpty(branch.value) || categories.has(selector) || plural.options[`=${count}`]) continue

      const wording = (value: MessageFormatElement[]) =>
        partsFor([{ ...plural, options: { other: { value } } }], name, count, locale)
          .map((part) => (part.type === TYPE.pound || part.value === name ? number : part.value))
          .join('')
          .replace(/\s/g, '')
      const chosen = plural.options[selectorFor(plural, count, locale)]?.value ?? []
      if (wording(branch.value) === wording(chosen)) continue
      return {
        message: `This language has no plural category ${quote(selector)}, so the app never shows that branch of {${name}}.`,
        fix: `Write =${count} in place of ${selector}.`,
        at: spanOfBranch(text, plural, selector),
        example: { [name]: count },
      }
    }
  }
  return undefined
}
