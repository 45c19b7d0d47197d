import { TYPE } from '@formatjs/icu-messageformat-parser'
import { type Outline, plurals, spanOf, TOO_MANY_VALUES } from '../../icu/outline.ts'
import { type IcuError, TOO_DEEP } from '../../icu/parse.ts'
import { countsByCategory } from '../../icu/plural-categories.ts'
import { quoteLiteral, type Syntax } from '../../icu/syntax.ts'
import type { Span } from '../../model/finding.ts'
import { LIMITS } from '../../model/limits.ts'
import type { TextRule } from '../rule.ts'

const BRANCH = 'Write each branch as a name and a text in braces: one {# file}.'

/** By the parser's name for the error: the cause, and the fix. */
const EXPLANATIONS: [RegExp, string, string][] = [
  [/CLOSING_BRACE/, 'a brace is not closed', "Add the missing }, or write '{' for a brace that is text."],
  [/EMPTY_ARGUMENT/, 'there is nothing between two braces', "Name the value, or write '{}' for braces that are text."],
  [
    /MALFORMED_ARGUMENT/,
    'what follows a brace is not the name of a value',
    'Use the name from the source text, untranslated and in one pair of braces.',
  ],
  [
    /ARGUMENT_TYPE/,
    'the word after the comma is no ICU type',
    'Use plural, select, selectordinal, number, date or time, untranslated.',
  ],
  [/MISSING_OTHER/, 'a plural or select has no "other" branch', 'Add other {...}; that word is never translated.'],
  [/DUPLICATE/, 'a branch appears twice', 'Rename or remove one of the two.'],
  [/STRAY_BRACE/, 'a brace closes nothing', 'Remove it, or write \\} for a brace that is text.'],
  [/STRAY_BACKSLASH/, 'a backslash quotes nothing', 'Remove it, or write \\\\ for a backslash that is text.'],
  [/CONTROL_CHARACTER/, 'it has a control character', 'Remove it.'],
  [/OFFSET/, 'an offset is not a whole number', 'Write it like offset:1.'],
  [/SELECTOR|OPTIONS/, 'a branch of a plural or select is malformed', BRANCH],
  [/UNCLOSED_TAG/, 'a tag is not closed', 'Add the closing tag, or put the tag in apostrophes if it is text.'],
  [
    /UNMATCHED_CLOSING_TAG/,
    'a closing tag does not match the tag that is open',
    'Close the tags in the reverse order of their opening.',
  ],
  [/INVALID_TAG/, 'a tag is malformed', 'Write tags as <b>...</b>, with no spaces or attributes in them.'],
  [
    new RegExp(TOO_DEEP),
    `it is nested deeper than the limit of ${LIMITS.icuDepth} levels`,
    'Split it into simpler messages.',
  ],
  [
    new RegExp(TOO_MANY_VALUES),
    `it has more than the limit of ${LIMITS.icuValues} values`,
    'Split it into simpler messages.',
  ],
  [/./, 'the style of a number, date or time is malformed', 'Copy the style from the source text.'],
]

/** The fixes quote braces with apostrophes, where react-intl 2 needs backslashes. */
const inSyntax = (fix: string, syntax: Syntax) =>
  syntax === 'legacy' ? fix.replace(/'([{}]+)'/, (_, braces) => quoteLiteral(braces, syntax)) : fix

/** react-intl 2 parses a plural without `other`, and throws only when a count has no branch. */
function countWithoutBranch(text: Outline, locale: string): IcuError | undefined {
  const lacking = plurals(text).find(({ options, pluralType = 'cardinal', offset }) => {
    if (options.other) return false
    const categories = [...countsByCategory(locale, pluralType)]
    return categories.some(([name, counts]) => !options[name] && counts.some((count) => !options[`=${count + offset}`]))
  })
  return lacking && { kind: 'MISSING_OTHER_CLAUSE', at: spanOf(lacking) }
}

/** The same goes for a select, which is given the values that the source text has branches for. */
function valueWithoutBranch(text: Outline, source: Outline | undefined): IcuError | undefined {
  const selects = (outline?: Outline) => outline?.uses.filter((use) => use.type === TYPE.select) ?? []
  const lacking = selects(text).find(({ options, value: name }) => {
    if (options.other) return false
    const expected = selects(source).flatMap((original) =>
      original.value === name ? Object.keys(original.options) : [],
    )
    return expected.some((key) => key !== 'other' && !Object.hasOwn(options, key))
  })
  return lacking && { kind: 'MISSING_OTHER_CLAUSE', at: spanOf(lacking) }
}

/** The name of the branch that ends before `end`. Where `other` is missing, that is mostly its translation. */
function lastSelector(text: string, end: number): Span | undefined {
  let depth = 0
  for (let at = end - 1; at >= 0; at--) {
    if (text[at] === '}') depth++
    if (text[at] !== '{' || --depth > 0) continue
    const before = text.slice(0, at).trimEnd()
    return { start: before.length - (before.split(/[\s{},]/).at(-1) ?? '').length, end: before.length }
  }
  return undefined
}

/** The parser often points between two characters, or stops inside a word. The mark takes in the whole word. */
function markOf(text: string, kind: string, { start, end }: Span): Span {
  const selector = kind.includes('MISSING_OTHER') && start === end ? lastSelector(text, start) : undefined
  if (selector) return selector
  const rest = /^[^\s{}<>,]*/.exec(text.slice(end))?.[0] ?? ''
  if (end + rest.length > start) return { start, end: end + rest.length }
  const wordBefore = text.slice(0, start).split(/\s/).at(-1) ?? ''
  return { start: start - wordBefore.length, end: Math.min(text.length, end + 1) }
}

/** After a plural that is not closed, the parser takes the next words for branches. */
function causeOf(text: string, { kind }: IcuError): string {
  const isUnclosed = kind.includes('SELECTOR') && text.split('{').length > text.split('}').length
  return isUnclosed ? 'CLOSING_BRACE' : kind
}

export const invalidIcu: TextRule = ({ text: outline, source, locale }) => {
  const { text, syntax } = outline
  const error = outline.error ?? countWithoutBranch(outline, locale) ?? valueWithoutBranch(outline, source)
  if (!error) return undefined
  const [, cause, fix = ''] = EXPLANATIONS.find(([kind]) => kind.test(causeOf(text, error))) ?? []
  const quoted = syntax !== 'legacy' && /[a-z\xc0-\u1fff]'[{<]/i.test(text) && /TAG|BRACE/.test(error.kind)
  return {
    message: `It cannot be shown: ${cause}. The app falls back to another text.`,
    fix: quoted ? "An apostrophe before { or < hides what follows. Write it as ’ or ''." : inSyntax(fix, syntax),
    at: error.at && markOf(text, error.kind, error.at),
  }
}
