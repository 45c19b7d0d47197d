import { checkTranslation } from '../../checks/check-translation.ts'
import type { Problem } from '../../checks/rule.ts'
import { showsNothing } from '../../icu/empty.ts'
import type { RuleName } from '../../model/rule-names.ts'
import { isBlank } from '../../plan/entry-state.ts'
import type { Project } from '../../settings/project.ts'
import type { Answer, Gap } from './translator.ts'

export type Objection = Problem & { rule: RuleName }

/** A project may put up with these from its translators, but nobody wants to pay for a broken placeholder. */
const ALWAYS_ON: RuleName[] = ['invalid-icu', 'unknown-value', 'apostrophe', 'missing-value']

/** A wordy language stays well below this, even with six branches for each plural. A model that chats does not. */
function longestFor(source: string): number {
  const plurals = source.match(/,\s*(plural|selectordinal)\s*,/g)?.length ?? 0
  return 5 * 3 ** plurals * source.length + 100
}

export const NO_ANSWER: Problem = { message: 'The reply has no text for it.', fix: 'Give a text for this id.' }

export const HOLDS_KEY: Problem = {
  message: 'The text holds an API key.',
  fix: 'Give the translation and nothing else.',
}

const TOO_LONG: Problem = {
  message: 'The text is too long to be a translation of this message.',
  fix: 'Give the translation and nothing else.',
}

/** What speaks against taking an answer: any finding, be it only a warning. */
export function objectionsTo(answer: Answer, { id, source }: Gap, locale: string, project: Project): Objection[] {
  const noTranslation = ({ message, fix }: Problem): Objection[] => [{ rule: 'untranslated', message, fix }]
  if (typeof answer !== 'string') return noTranslation(answer)
  if (answer === source && source === id) return []
  if (isBlank(answer, id) || showsNothing(answer)) return noTranslation(NO_ANSWER)
  if (answer.length > longestFor(source)) return noTranslation(TOO_LONG)
  const rules = new Map([...project.rules, ...ALWAYS_ON.map((rule) => [rule, 'error'] as const)])
  return checkTranslation({ project: { ...project, rules }, id, locale, source, text: answer })
}
