import { type Outline, outlineOf } from '../icu/outline.ts'
import { hasSyntax } from '../icu/parse.ts'
import type { Finding } from '../model/finding.ts'
import type { RuleName } from '../model/rule-names.ts'
import type { Project } from '../settings/project.ts'
import { levelFor } from '../settings/project.ts'
import type { Problem, TextRule } from './rule.ts'
import { apostrophe } from './rules/apostrophe.ts'
import { invalidIcu } from './rules/invalid-icu.ts'
import { missingValue } from './rules/missing-value.ts'
import { pluralCategory } from './rules/plural-category.ts'
import { pluralSelector } from './rules/plural-selector.ts'
import { selectKey } from './rules/select-key.ts'
import { unknownValue } from './rules/unknown-value.ts'
import { valueFormat } from './rules/value-format.ts'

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
]

export interface TextToCheck {
  project: Project
  id: string
  locale: string
  /** Undefined if it is unknown, or if `text` is the source text. */
  source: string | undefined
  text: string
}

export type TextProblem = Problem & Pick<Finding, 'rule' | 'level'>

/** What is wrong with one text, at the project's levels. `outlineOfSource` lets a caller parse each source text once. */
export function checkTranslation(
  { project, id, locale, source, text }: TextToCheck,
  outlineOfSource: (text: string) => Outline = (source) => outlineOf(source, project.syntax),
): TextProblem[] {
  const { syntax } = project
  const problems: TextProblem[] = []
  if (!hasSyntax(text, syntax) && !(source && hasSyntax(source, syntax))) return problems
  const original = source === undefined ? undefined : outlineOfSource(source)
  const judged = { text: outlineOf(text, syntax), source: original?.error ? undefined : original, locale }
  for (const { rule, check, follows } of judged.text.error ? TEXT_RULES.slice(0, 1) : TEXT_RULES) {
    const problem = problems.some((earlier) => follows.includes(earlier.rule)) ? undefined : check(judged)
    const level = problem ? levelFor(project, rule, id, locale) : 'off'
    if (problem && level !== 'off') problems.push({ ...problem, rule, level })
  }
  return problems
}
