import { TYPE } from '@formatjs/icu-messageformat-parser'
import { type Formatters, IntlMessageFormat } from 'intl-messageformat'
import { toBcp47 } from '../locales/names.ts'
import { astOf, type Outline, type ValueUse } from './outline.ts'

export type Values = Record<string, string | number>

const SAMPLE_DATE = Date.UTC(2025, 2, 14, 9, 30)
const SAMPLE_NUMBER = 5

/** Nothing is taken from the machine: neither its time zone, nor its language where Intl does not know the locale. */
const FORMATTERS: Formatters = {
  getNumberFormat: (locales, options) => new Intl.NumberFormat(locales, options as Intl.NumberFormatOptions),
  getDateTimeFormat: (locales, options) => new Intl.DateTimeFormat(locales, { ...options, timeZone: 'UTC' }),
  getPluralRules: (locales, options) => new Intl.PluralRules(locales, options),
}

/** A value for each of these uses. One that is only shown stands for itself: ‹name›. */
export function sampleValues(uses: readonly ValueUse[]): Values {
  const values = new Map<string, string | number>(uses.map(({ value }) => [value, `‹${value}›`]))
  for (const { type, value } of uses) {
    if (type === TYPE.number || type === TYPE.plural) values.set(value, SAMPLE_NUMBER)
    if (type === TYPE.date || type === TYPE.time) values.set(value, SAMPLE_DATE)
  }
  return Object.fromEntries(values)
}

/** What the app shows, by the real runtime. Tags show only their content. Undefined if the runtime throws. */
export function render(outline: Outline, locale: string, given: Values): string | undefined {
  const tags = outline.uses.filter(({ type }) => type === TYPE.tag)
  const values = {
    ...sampleValues(outline.uses),
    ...given,
    ...Object.fromEntries(tags.map(({ value }) => [value, (parts: string[]) => parts.join('')])),
  }
  try {
    const message = new IntlMessageFormat(astOf(outline), [toBcp47(locale), 'en'], undefined, {
      formatters: FORMATTERS,
    })
    // Versions of Node differ in the kind of space that they put into a time.
    return [message.format<string>(values)].flat().join('').replaceAll('\u202f', ' ')
  } catch {
    return undefined
  }
}
