import { type SelectElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { type Outline, spanOf, spanOfBranch } from '../../icu/outline.ts'
import { listOf, quote } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

function keysByValue({ uses }: Outline): Map<string, Set<string>> {
  const keys = new Map<string, Set<string>>()
  for (const use of uses) {
    if (use.type === TYPE.select)
      keys.set(use.value, new Set([...(keys.get(use.value) ?? []), ...Object.keys(use.options)]))
  }
  return keys
}

export const selectKey: TextRule = ({ text, source }) => {
  if (!source) return undefined
  const expected = keysByValue(source)
  const actual = keysByValue(text)
  const shownUse = ({ uses }: Outline, name: string) =>
    uses.find(({ type, value }) => value === name && type !== TYPE.select)
  for (const [value, keys] of expected) {
    const shown = shownUse(text, value)
    if (actual.has(value) || !shown || shownUse(source, value)) continue
    const [firstKey = ''] = keys
    return {
      message: `The select on {${value}} is gone, so the app shows the name of a branch, such as ${quote(firstKey)}.`,
      fix: `Write {${value}, select, ...} with the branches ${listOf([...keys], 10)}.`,
      at: spanOf(shown),
      example: { [value]: firstKey },
    }
  }
  for (const [value, keys] of actual) {
    const original = expected.get(value)
    if (!original) continue
    const names = (from: Set<string>, without: Set<string>) =>
      listOf([...from].filter((key) => !without.has(key)).map((key) => quote(key)))
    const added = names(keys, original)
    const lost = names(original, keys)
    if (!added && !lost) continue
    const select = text.uses.find((use) => use.type === TYPE.select && use.value === value) as SelectElement
    const addedKey = [...keys].find((key) => !original.has(key))
    const lostKey = [...original].find((key) => !keys.has(key))
    const faults = [
      added && `has ${added}, which the source text has not`,
      lost && `lacks ${lost}, for which "other" is shown`,
    ]
    return {
      message: `The select on {${value}} ${faults.filter(Boolean).join(', and ')}.`,
      fix: `Name the branches ${listOf([...original], 10)}, untranslated.`,
      at: spanOfBranch(text, select, addedKey ?? 'other'),
      example: lostKey === undefined ? undefined : { [value]: lostKey },
    }
  }
  return undefined
}
