import { plurals, spanOfBranch } from '../../icu/outline.ts'
import { listOf, quote } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

const SELECTOR = /^(zero|one|two|few|many|other|=[+-]?\d+)$/

export const pluralSelector: TextRule = ({ text }) => {
  const wrong = plurals(text).flatMap((plural) =>
    Object.keys(plural.options)
      .filter((key) => !SELECTOR.test(key))
      .map((key) => ({ plural, key })),
  )
  const [first] = wrong
  if (!first) return undefined
  return {
    message: `The plural branch ${listOf([...new Set(wrong.map(({ key }) => quote(key)))])} is no plural category, so the app never shows it.`,
    fix: 'Name the branches zero, one, two, few, many, other or =1, untranslated.',
    at: spanOfBranch(text, first.plural, first.key),
    example: { [first.plural.value]: 1 },
  }
}
