import { type Outline, outlineOf } from '../icu/outline.ts'
import { hasSyntax } from '../icu/parse.ts'
import type { Syntax } from '../icu/syntax.ts'
import type { Evidence, Finding } from '../model/finding.ts'
import { DEFAULT_LEVELS, type RuleName } from '../model/rule-names.ts'
import type { Project } from '../settings/project.ts'
import { levelFor } from '../settings/project.ts'
import { explain } from './explain.ts'
import type { JudgedText, Problem, TextRule } from './rule.ts'
import { apostrophe } from './rules/apostrophe.ts'
import { emptyBranch } from './rules/empty-branch.ts'
import { invalidIcu } from './rules/invalid-icu.ts'
import { missingValue } from './rules/missing-value.ts'
import { pluralCategory } from './rules/plural-category.ts'
import { pluralSelector } from './rules/plural-selector.ts'
import { selectKey } from './rules/select-key.ts'
import { mayHaveMarkup, strayMarkup } from './rules/stray-markup.ts'
import { unknownStyle } from './rules/unknown-style.ts'
import { unknownValue } from './rules/unknown-value.ts'
import { unusedBranch } from './rules/unused-branch.ts'
import { valueFormat } from './rules/value-format.ts'
import { wrongCount } from './rules/wrong-count.ts'

/** A rule is passed over once one of those that `follow`s has fired, since the two would have one cause. */
const TEXT_RULES: { rule: RuleName; check: TextRule; follows: RuleName[] }[] = [
  { rule: 'invalid-icu', check: invalidIcu, follows: [] },
  { rule: 'unknown-value', check: unknownValue, follows: [] },
  { rule: 'apostrophe', check: apostrophe, follows: [] },
  { rule: 'plural-selector', check: pluralSelector, follows: [] },
  { rule: 'missing-value', check: missingValue, follows: ['unknown-value', 'apostrophe'] },
  { rule: 'select-key', check: selectKey, follows: [] },
  { rule: 'value-format', check: valueFormat, follows: [] },
  { rule: 'plural-category', check: pluralCategory, follows: ['invalid-icu', 'plural-selector'] },
  { rule: 'unknown-style', check: unknownStyle, follows: ['value-format'] },
  { rule: 'empty-branch', check: emptyBranch, follows: ['unknown-value', 'plural-selector'] },
  {
    rule: 'wrong-count',
    check: wrongCount,
    follows: ['unknown-value', 'apostrophe', 'missing-value', 'value-format', 'empty-branch'],
  },
  { rule: 'unused-branch', check: unusedBranch, follows: ['value-format'] },
  { rule: 'stray-markup', check: strayMarkup, follows: ['apostrophe', 'missing-value'] },
]

export interface TextToCheck extends Pick<JudgedText, 'passed'> {
  project: Project
  id: string
  locale: string
  /** Undefined if it is unknown, or if `text` is the source text. */
  source: string | undefined
  text: string
}

export type TextProblem = Problem & Evidence & Pick<Finding, 'rule' | 'level'>

type OutlineOfSource = (text: string) => Outline

/** False for most texts. A translation for which it is false can be wrong only if its source text has syntax. */
export const mayHaveFault = (text: string, syntax: Syntax): boolean =>
  mayHaveMarkup(text) || (syntax === 'legacy' && hasSyntax(text, syntax))

/** What is wrong with one text, at the project's levels. `outlineOfSource` lets a caller parse each source text once. */
export function checkTranslation(input: TextToCheck, outlineOfSource?: OutlineOfSource): TextProblem[] {
  const judged = prepare(input, outlineOfSource)
  if (!judged) return []
  const problems: TextProblem[] = []
  for (const { rule, check, follows } of judged.text.error ? TEXT_RULES.slice(0, 1) : TEXT_RULES) {
    const fault = problems.some((earlier) => follows.includes(earlier.rule)) ? undefined : check(judged)
    const level = fault ? levelFor(input.project, rule, input.id, input.locale) : 'off'
    if (fault && level !== 'off') problems.push({ ...explain(fault, check, judged, input.source), rule, level })
  }
  return [...problems, ...leftOutOfCompiled(input, judged, problems)]
}

/** Compiling goes by the source text alone, so it drops a translation that works only thanks to a passed value. */
function leftOutOfCompiled(input: TextToCheck, judged: JudgedText, problems: TextProblem[]): TextProblem[] {
  const { project, id, locale, passed, source } = input
  const rule = 'unknown-value'
  if (!passed || project['compile-dir'] === undefined || problems.some((problem) => problem.rule === rule)) return []
  const fault = unknownValue({ ...judged, passed: undefined })
  if (!fault || levelFor(project, rule, id, locale) === 'off') return []
  const message =
    'It needs a value that the code passes and the source text leaves out, so the compiled catalog has the source text.'
  const fix = `${fault.fix} To compile it as it is, exempt this id from ${rule}.`
  return [{ ...explain(fault, unknownValue, judged, source), message, fix, rule, level: 'warning' }]
}

const BREAKING_RULES = TEXT_RULES.filter(({ rule }) => DEFAULT_LEVELS[rule] === 'error')

/** Whether a text does not parse, or breaks a rule that is an error by default and that the project has not turned off. */
export function breaksApp(input: TextToCheck, outlineOfSource?: OutlineOfSource): boolean {
  const { project, id, locale } = input
  const judged = prepare(input, outlineOfSource)
  if (!judged) return false
  if (judged.text.error) return true
  return BREAKING_RULES.some(({ rule, check }) => check(judged) && levelFor(project, rule, id, locale) !== 'off')
}

/** Undefined if no rule can find anything. */
function prepare(
  { project, locale, source, text, passed }: TextToCheck,
  outlineOfSource?: OutlineOfSource,
): JudgedText | undefined {
  const { syntax, 'source-locale': sourceLocale } = project
  if (!mayHaveFault(text, syntax) && !(source && hasSyntax(source, syntax))) return undefined
  const original = source === undefined ? undefined : (outlineOfSource?.(source) ?? outlineOf(source, syntax))
  return { text: outlineOf(text, syntax), source: original?.error ? undefined : original, locale, sourceLocale, passed }
}
