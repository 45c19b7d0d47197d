import { TYPE } from '@formatjs/icu-messageformat-parser'
import { type Outline, plurals, type ValueUse } from '../../icu/outline.ts'
import { listOf } from '../../text/words.ts'
import type { TextRule } from '../rule.ts'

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

const formatsOf = ({ uses }: Outline, name: string) =>
  new Set(uses.filter(({ value }) => value === name).flatMap(formatOf))
const isSpecial = (format: string) => format !== PLAIN && format !== NUMBER
const isMoment = (format: string) => format === 'a date' || format === 'a time'

export const valueFormat: TextRule = ({ text, source }) => {
  if (!source || source.uses.every(({ type }) => type === TYPE.argument || type === TYPE.tag)) return undefined
  for (const name of new Set(text.uses.map(({ value }) => value))) {
    const expected = formatsOf(source, name)
    const actual = formatsOf(text, name)
    // Plain and number are one to us, and of a plain value nothing is known. One skeleton may show both date and time.
    const lost = [...expected].some(
      (format) =>
        isSpecial(format) &&
        !actual.has(format) &&
        !(isMoment(format) && expected.size > 1 && [...actual].some(isMoment)),
    )
    const gained =
      !expected.has(PLAIN) &&
      [...actual].some(
        (format) => isSpecial(format) && !expected.has(format) && !(isMoment(format) && [...expected].some(isMoment)),
      )
    if (expected.size > 0 && actual.size > 0 && (lost || gained)) {
      return {
        message: `It shows {${name}} as ${listOf([...actual])}, where the source text shows ${listOf([...expected])}.`,
        fix: `Copy the type and style of {${name}} from the source text.`,
      }
    }
  }
  for (const original of plurals(source)) {
    const own = plurals(text).filter(({ value }) => value === original.value)
    const isUsed = text.uses.some(({ value }) => value === original.value)
    const offsets =
      own.length > 0 ? own.map(({ offset }) => offset) : isUsed && source.counting.includes(original) ? [0] : []
    if (offsets.length === 0 || offsets.includes(original.offset)) continue
    return {
      message: `It counts {${original.value}} with an offset of ${offsets[0]}, where the source text has ${original.offset}, so the number shown is off.`,
      fix: original.offset ? `Write {${original.value}, plural, offset:${original.offset} ...}.` : 'Remove the offset.',
    }
  }
  return undefined
}
