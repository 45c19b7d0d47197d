import { type PluralElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { type Outline, plurals, spanOf, type ValueUse } from '../../icu/outline.ts'
import { groupBy } from '../../text/collections.ts'
import { listOf } from '../../text/words.ts'
import type { TextFault, TextRule } from '../rule.ts'

const PLAIN = 'plain text'
const NUMBER = 'a number'
const PERCENTAGE = 'a percentage'

function formatOf(use: ValueUse): string[] {
  if (use.type === TYPE.argument) return [PLAIN]
  if (use.type === TYPE.date) return ['a date']
  if (use.type === TYPE.time) return ['a time']
  if (use.type === TYPE.plural) return [NUMBER]
  if (use.type !== TYPE.number) return []
  const style = typeof use.style === 'string' ? use.style : use.style?.parsedOptions.style
  if (style === 'percent') return [PERCENTAGE]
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

function changedFormat(text: Outline, source: Outline): TextFault | undefined {
  for (const [name, [use]] of groupBy(text.uses, ({ value }) => value)) {
    const expected = formatsOf(source, name)
    const actual = formatsOf(text, name)
    if (expected.length === 0 || actual.length === 0 || !differs(expected, actual)) continue
    return {
      message: `It shows {${name}} as ${listOf(actual)}, where the source text shows ${listOf(expected)}.`,
      fix: `Copy the type and style of {${name}} from the source text.`,
      at: spanOf(use),
      example: expected.includes(PERCENTAGE) ? { [name]: 0.5 } : {},
    }
  }
  return undefined
}

function changedOffset(text: Outline, source: Outline): TextFault | undefined {
  for (const original of plurals(source)) {
    const { value: name, offset } = original
    const offsets = plurals(text).flatMap((plural) => (plural.value === name ? plural.offset : []))
    // Without a plural, the translation shows the whole count where the source text shows `#`.
    const use = text.uses.find(({ value }) => value === name)
    if (offsets.length === 0 && source.counting.includes(original)) offsets.push(0)
    if (!use || offsets.length === 0 || offsets.includes(offset)) continue
    return {
      message: `It counts {${name}} with an offset of ${offsets[0]}, where the source text has ${offset}, so the number shown is off.`,
      fix: offset ? `Write {${name}, plural, offset:${offset} ...}.` : 'Remove the offset.',
      at: spanOf(use),
      example: { [name]: 5 },
    }
  }
  return undefined
}

/** The currency or unit of a number's skeleton. */
function unitOf(use: ValueUse): string | undefined {
  if (use.type !== TYPE.number || typeof use.style === 'string') return undefined
  return use.style?.parsedOptions.currency?.toUpperCase() ?? use.style?.parsedOptions.unit
}

function changedUnit(text: Outline, source: Outline): TextFault | undefined {
  for (const use of text.uses) {
    const unit = unitOf(use)
    if (unit === undefined) continue
    const expected = source.uses.flatMap((other) => (other.value === use.value && unitOf(other)) || [])
    if (expected.length === 0 || expected.includes(unit)) continue
    return {
      message: `It shows {${use.value}} in ${unit}, where the source text has ${expected[0]}. The amount is not converted.`,
      fix: `Copy the type and style of {${use.value}} from the source text.`,
      at: spanOf(use),
      example: {},
    }
  }
  return undefined
}

const MONEY_STYLE = /^[A-Z]{3}$|[Cc]urrency|[Mm]oney|[Pp]rice/

/** What a number's style does that another one cannot stand in for: it multiplies, or is the app's own for money. */
function effectOf(use: ValueUse): string | undefined {
  if (use.type !== TYPE.number || !use.style) return undefined
  if (typeof use.style === 'string') return MONEY_STYLE.test(use.style) ? `the style ${use.style}` : undefined
  const { scale = 1 } = use.style.parsedOptions
  return scale === 1 ? undefined : `a scale of ${scale}`
}

function lostEffect(text: Outline, source: Outline): TextFault | undefined {
  for (const original of source.uses) {
    const effect = effectOf(original)
    const uses = text.uses.filter(({ value }) => value === original.value)
    if (!effect || !uses[0] || uses.some((use) => effectOf(use) === effect)) continue
    return {
      message: `It shows {${original.value}} without ${effect}, which the source text has.`,
      fix: `Copy the type and style of {${original.value}} from the source text.`,
      at: spanOf(uses[0]),
      example: {},
    }
  }
  return undefined
}

/** Undefined also for a choice among exact numbers and `other`, where every kind picks the same branch. */
function choiceKind(use: ValueUse): string | undefined {
  if (use.type !== TYPE.plural && use.type !== TYPE.select) return undefined
  if (Object.keys(use.options).every((key) => key === 'other' || /^=?\d+$/.test(key))) return undefined
  return use.type === TYPE.select ? 'select' : pluralKind(use)
}

const pluralKind = ({ pluralType }: PluralElement) => (pluralType === 'ordinal' ? 'selectordinal' : 'plural')

/** A select on a number picks no category, and a plural on a word always picks `other`. */
function changedKind(text: Outline, source: Outline): TextFault | undefined {
  const kindsOf = ({ uses }: Outline, name: string) =>
    uses.flatMap((use) => (use.value === name && choiceKind(use)) || [])
  for (const use of text.uses) {
    const kind = choiceKind(use)
    if (!kind) continue
    const originals = plurals(source).filter(({ value }) => value === use.value)
    const expected = [...kindsOf(source, use.value), ...originals.map(pluralKind)]
    if (!expected[0] || kindsOf(text, use.value).some((one) => expected.includes(one))) continue
    return {
      message: `It has a ${kind} on {${use.value}}, where the source text has a ${expected[0]}, so the app picks the wrong branch.`,
      fix: `Write {${use.value}, ${expected[0]}, ...}.`,
      at: spanOf(use),
      example: expected[0] === 'select' ? undefined : { [use.value]: 1 },
    }
  }
  return undefined
}

/** Of a plain value only the name tells whether it is a number. These are the last words of names that hold text. */
const TEXT_WORDS = new Set(
  `name username filename nickname title label email url link path address text message description subject reason error
  query keyword user author owner sender recipient who city country place language company team file folder`.split(
    /\s+/,
  ),
)

function holdsText(name: string, source: Outline): boolean {
  const uses = source.uses.filter(({ value }) => value === name)
  if (uses.flatMap(formatOf).some((format) => format !== PLAIN)) return false
  const words = name.split(/_|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase())
  // `numFile` and `totalUser` are counts, whatever their last word.
  const isCount = words.some((word) => /^(n|num|number|count|total|max|min)$/.test(word))
  const isChosenByWord = uses.some((use) => use.type === TYPE.select && choiceKind(use) && !use.options.one)
  return isChosenByWord || (TEXT_WORDS.has(words.at(-1) ?? '') && !isCount)
}

function formattedText(text: Outline, source: Outline): TextFault | undefined {
  for (const use of text.uses) {
    const [format = PLAIN] = formatOf(use)
    if (format === PLAIN || (use.type === TYPE.plural && !text.counting.includes(use))) continue
    if (!holdsText(use.value, source)) continue
    return {
      message: `It shows {${use.value}} as ${format}, where the source text shows it as plain text.`,
      fix: `Write {${use.value}}.`,
      at: spanOf(use),
      example: { [use.value]: 'text' },
    }
  }
  return undefined
}

export const valueFormat: TextRule = ({ text, source }) => {
  const isPlain = ({ uses }: Outline) => uses.every(({ type }) => type === TYPE.argument || type === TYPE.tag)
  if (!source || (isPlain(source) && isPlain(text))) return undefined
  for (const check of [changedFormat, changedOffset, changedUnit, lostEffect, changedKind, formattedText]) {
    const fault = check(text, source)
    if (fault) return fault
  }
  return undefined
}
