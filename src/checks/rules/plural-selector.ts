import { plurals } from '../../icu/outline.ts'
import { listOf, quote } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

const SELECTOR = /^(zero|one|two|few|many|other|=[+-]?\d+)$/

export const pluralSelector: TextRule = ({ text }) => {
  const wrong = new Set(
    plurals(text).flatMap(({ options }) => Object.keys(options).filter((key) => !SELECTOR.test(key))),
  )
  if (wrong.size === 0) return undefined
  return {
    message: `The plural branch ${listOf([...wrong].map((key) => quote(key)))} is no plural category, so the app never shows it.`,
    fix: 'Name the branches zero, one, two, few, many, other or =1, untranslated.',
  }
}
