import { isAbsolute, resolve } from 'node:path'
import type { PathPattern } from '../files/glob.ts'
import { LEVELS, type Level, RULE_NAMES, type RuleName } from '../model/rule-names.ts'
import { isRecord } from '../text/json.ts'
import { didYouMean } from '../text/nearest.ts'

/** How a setting's value is written, as a string (flag, input) or as JSON (file), and what it becomes. */
export interface Kind<T> {
  /** Shown in help after the flag; a switch has none. */
  placeholder?: string
  schema: object
  choices?: readonly string[]
  /** Its flag may be given several times. */
  isList?: true
  /** `folder` is what a relative path starts from. Throws InvalidValue. */
  parse(value: unknown, folder: string): T
}

/** The message says what was expected. */
export class InvalidValue extends Error {}

export interface Exemption {
  rule: RuleName
  ids: string[] | undefined
  locales: string[] | undefined
}

export const STRING_SCHEMA = { type: 'string', minLength: 1 }
const LIST_SCHEMA = { anyOf: [{ type: 'string' }, { type: 'array', items: STRING_SCHEMA }] }
const PERCENT_SCHEMA = { type: 'number', minimum: 0, maximum: 100 }

function parseText(value: unknown): string {
  if (typeof value !== 'string' || value === '' || value.includes('\0')) throw new InvalidValue('Give it some text.')
  return value
}

function parseList(value: unknown): string[] {
  if (typeof value === 'string') return splitList(value).map(parseText)
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value.map(parseText)
  throw new InvalidValue('Give it a string or a list of strings.')
}

function parseChoice<T extends string>(value: unknown, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === value)
  if (choice) return choice
  throw new InvalidValue(`${didYouMean(String(value), choices) ?? ''} Use one of: ${choices.join(', ')}.`.trim())
}

function parsePairs(value: unknown, example: string): [string, unknown][] {
  if (isRecord(value)) return Object.entries(value)
  return parseList(value).map((item) => {
    const [, key, rest] = /^([^=]+)=(.+)$/.exec(item) ?? []
    if (!key || !rest) throw new InvalidValue(`Write pairs such as ${example}.`)
    return [key.trim(), rest.trim()]
  })
}

function parsePercent(value: unknown): number {
  const percent = typeof value === 'string' && /^\d+(\.\d+)?%?$/.test(value) ? Number.parseFloat(value) : value
  if (typeof percent === 'number' && percent >= 0 && percent <= 100) return percent
  throw new InvalidValue('Give it a percentage from 0 to 100, or one for each locale, as in de=100,*=50.')
}

export const text = (placeholder: string, rule?: { pattern: RegExp; expected: string }): Kind<string> => ({
  placeholder,
  schema: STRING_SCHEMA,
  parse(value) {
    const parsed = parseText(value)
    if (rule && !rule.pattern.test(parsed)) throw new InvalidValue(rule.expected)
    return parsed
  },
})

export const path = (rule?: Parameters<typeof text>[1]): Kind<string> => ({
  ...text('path'),
  parse: (value, folder) => resolve(folder, text('path', rule).parse(value, folder)),
})

export const patterns: Kind<PathPattern[]> = {
  placeholder: 'globs',
  isList: true,
  schema: LIST_SCHEMA,
  parse: (value, folder) =>
    parseList(value).map((item) => {
      const pattern = process.platform === 'win32' ? item.replaceAll('\\', '/') : item
      return { folder, pattern: isAbsolute(pattern) ? pattern : pattern.replace(/^(\.\/+)+(?=.)/, '') }
    }),
}

export const list = (placeholder: string, item: Kind<string> = text(placeholder)): Kind<string[]> => ({
  placeholder,
  isList: true,
  schema: LIST_SCHEMA,
  parse: (value, folder) => [...new Set(parseList(value).map((entry) => item.parse(entry, folder)))],
})

export const toggle: Kind<boolean> = {
  schema: { type: 'boolean' },
  parse(value) {
    if (typeof value === 'boolean') return value
    if (typeof value === 'string' && /^(true|false)$/i.test(value)) return value.toLowerCase() === 'true'
    throw new InvalidValue('Use true or false.')
  },
}

export const positiveNumber: Kind<number> = {
  placeholder: 'number',
  schema: { type: 'integer', minimum: 1 },
  parse(value) {
    const isWhole = (typeof value === 'string' || typeof value === 'number') && /^[1-9]\d{0,8}$/.test(String(value))
    if (isWhole) return Number(value)
    throw new InvalidValue('Give a whole number from 1 up.')
  },
}

export const oneOf = <const T extends string>(...choices: T[]): Kind<T> => ({
  placeholder: 'choice',
  choices,
  schema: { enum: choices },
  parse: (value) => parseChoice(value, choices),
})

export const someOf = <const T extends string>(placeholder: string, choices: readonly T[]): Kind<T[]> => ({
  placeholder,
  isList: true,
  schema: { anyOf: [{ type: 'string' }, { type: 'array', items: { enum: choices } }] },
  // People write extensions with their dot.
  parse: (value) => [...new Set(parseList(value).map((item) => parseChoice(item.replace(/^\./, ''), choices)))],
})

export const pairs = (example: string): Kind<Map<string, string>> => ({
  placeholder: 'from=to,...',
  isList: true,
  schema: { type: 'object', additionalProperties: STRING_SCHEMA },
  parse: (value) => new Map(parsePairs(value, example).map(([key, item]) => [key, parseText(item)])),
})

export const ruleLevels: Kind<Map<RuleName, Level>> = {
  placeholder: 'rule=level,...',
  isList: true,
  schema: {
    type: 'object',
    additionalProperties: false,
    properties: Object.fromEntries(RULE_NAMES.map((name) => [name, { enum: LEVELS }])),
  },
  parse: (value) =>
    new Map(
      parsePairs(value, 'stale=error').map(([rule, level]) => [
        parseChoice(rule, RULE_NAMES),
        parseChoice(level, LEVELS),
      ]),
    ),
}

/** Locale pattern to percent. */
export const percentages: Kind<Map<string, number>> = {
  placeholder: 'percent',
  schema: { anyOf: [PERCENT_SCHEMA, { type: 'object', additionalProperties: PERCENT_SCHEMA }] },
  parse(value) {
    if (!isRecord(value) && !String(value).includes('=')) return new Map([['*', parsePercent(value)]])
    return new Map(parsePairs(value, 'de=100,*=50').map(([locale, percent]) => [locale, parsePercent(percent)]))
  },
}

export const exemptions: Kind<Exemption[]> = {
  schema: {
    type: 'array',
    items: {
      type: 'object',
      required: ['rule'],
      additionalProperties: false,
      properties: { rule: { enum: RULE_NAMES }, ids: LIST_SCHEMA, locales: LIST_SCHEMA },
    },
  },
  parse(value) {
    if (!Array.isArray(value) || !value.every(isRecord)) {
      throw new InvalidValue('Give it a list such as [{ "rule": "untranslated", "ids": ["brand.*"] }].')
    }
    return value.map((item) => {
      for (const key of Object.keys(item)) parseChoice(key, ['rule', 'ids', 'locales'])
      return {
        rule: parseChoice(item.rule, RULE_NAMES),
        ids: item.ids === undefined ? undefined : parseList(item.ids),
        locales: item.locales === undefined ? undefined : parseList(item.locales),
      }
    })
  },
}

/** Splits at commas and line ends, but not at a comma inside a glob's braces. */
export function splitList(text: string): string[] {
  const items: string[] = []
  for (const line of text.split(/\r?\n/)) {
    let depth = 0
    let start = 0
    for (let index = 0; index < line.length; index++) {
      if (line[index] === '{') depth++
      else if (line[index] === '}' && depth > 0) depth--
      else if (line[index] === ',' && depth === 0) {
        items.push(line.slice(start, index))
        start = index + 1
      }
    }
    items.push(line.slice(start))
  }
  return items.map((item) => item.trim()).filter(Boolean)
}
