import { TYPE } from '@formatjs/icu-messageformat-parser'
import { type Outline, plurals, type ValueUse } from '../../icu/outline.ts'
import { listOf } from '../../text/words.ts'
import type { Problem, TextRule } from '../rule.ts'

const PLAIN = 'plain text'
const NUMBER = 'a number'

function formatOf(use: ValueUse): string[] {
  if (use.type === TYPE.argument) return [PLAIN]
  if (use.type === TYPE.date) return ['a date']
  if (use.type === TYPE.time) return ['a time']
  if (use.type === TYPE.plural) return [NUMBER]
  if (use.type !== TYPE.number) return []
  const style = typeof use.style === 'string' ? use.style : use.style?.parsedOptions.style
  if (style === 'percent') return ['a percentage']
  return [style === 'currency' ? 'an amount of money' : style === 'unit' ? 'a measure' : NUMBER]
}

const formatsOf = ({ uses }: Outline, name: string) => [
  ...new Set(uses.filter(({ value }) => value === name).flatMap(formatOf)),
]
const isSpecial = (format: string) => format !== PLAIN && format !== NUMBER
const isMoment = (format: string) => format === 'a date' || format === 'a time'

/** Plain and number are one to us, and of a plain value nothing is known. One skeleton may show both date and time. */
function differs(expected: string[], actual: string[]): boolean {
  const standsIn = (format: string, others: string[]) => isMoment(format) && others.some(isMoment)
  const isLost = (format: string) => !actual.includes(format) && !(expected.length > 1 && standsIn(format, actual))
  const isNew = (format: string) =>
    !expected.includes(format) && !expected.includes(PLAIN) && !standsIn(format, expected)
  return expected.filter(isSpecial).some(isLost) || actual.filter(isSpecial).some(isNew)
}

function changedFormat(text: Outline, source: Outline): Problem | undefined {
  for (const name of new Set(text.uses.map(({ value }) => value))) {
    const expected = formatsOf(source, name)
    const actual = formatsOf(text, name)
    if (expected.length === 0 || actual.length === 0 || !differs(expected, actual)) continue
    return {
      message: `It shows {${name}} as ${listOf(actual)}, where the source text shows ${listOf(expected)}.`,
      fix: `Copy the type and style of {${name}} from the source text.`,
    }
  }
  return undefined
}

function changedOffset(text: Outline, source: Outline): Problem | undefined {
  for (const original of plurals(source)) {
    const { value: name, offset } = original
    const offsets = plurals(text).flatMap((plural) => (plural.value === name ? plural.offset : []))
    // Without a plural, the translation shows the whole count where the source text shows `#`.
    const showsCount = source.counting.includes(original) && text.uses.some(({ value }) => value === name)
    if (offsets.length === 0 && showsCount) offsets.push(0)
    if (offsets.length === 0 || offsets.includes(offset)) continue
    return {
      message: `It counts {${name}} with an offset of ${offsets[0]}, where the source text has ${offset}, so the number shown is off.`,
      fix: offset ? `Write {${name}, plural, offset:${offset} ...}.` : 'Remove the offset.',
    }
  }
  return undefined
}

export const valueFormat: TextRule = ({ text, source }) => {
  if (!source || source.uses.every(({ type }) => type === TYPE.argument || type === TYPE.tag)) return undefined
  return changedFormat(text, source) ?? changedOffset(text, source)
}
