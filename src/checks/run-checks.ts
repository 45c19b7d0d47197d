import { sameLanguageTag } from '../locales/names.ts'
import type { RuleName } from '../model/rule-names.ts'
import { configuredLevel, levelFor, type Project } from '../settings/project.ts'
import { checkTexts } from './check-texts.ts'
import type { CatalogRule, CheckInput, RatedObservation } from './rule.ts'
import { coverage } from './rules/coverage.ts'
import { duplicateId } from './rules/duplicate-id.ts'
import { duplicateKey } from './rules/duplicate-key.ts'
import { dynamicId } from './rules/dynamic-id.ts'
import { keptId } from './rules/kept-id.ts'
import { lostTranslation } from './rules/lost-translation.ts'
import { missingDefault } from './rules/missing-default.ts'
import { missingDescription } from './rules/missing-description.ts'
import { missingText } from './rules/missing-text.ts'
import { sourceMismatch } from './rules/source-mismatch.ts'
import { stale } from './rules/stale.ts'
import { unreadableSource } from './rules/unreadable-source.ts'
import { unreviewed } from './rules/unreviewed.ts'
import { unstableId } from './rules/unstable-id.ts'
import { untranslated } from './rules/untranslated.ts'
import { unusedId } from './rules/unused-id.ts'

const CATALOG_RULES: [RuleName, CatalogRule][] = [
  ['coverage', coverage],
  ['missing-text', missingText],
  ['unreadable-source', unreadableSource],
  ['duplicate-id', duplicateId],
  ['duplicate-key', duplicateKey],
  ['unstable-id', unstableId],
  ['lost-translation', lostTranslation],
  ['stale', stale],
  ['source-mismatch', sourceMismatch],
  ['dynamic-id', dynamicId],
  ['kept-id', keptId],
  ['unused-id', unusedId],
  ['missing-default', missingDefault],
  ['missing-description', missingDescription],
  ['untranslated', untranslated],
  ['unreviewed', unreviewed],
]

/** These compare the catalogs with the code, which has no say under `messages-from: catalog`. */
const ONLY_FOR_CODE: readonly RuleName[] = ['source-mismatch', 'dynamic-id', 'kept-id']

/** With `sought`, it looks only where one of those could be found again: at their texts, and with their rules. */
export function runChecks(input: CheckInput, sought?: readonly RatedObservation[]): RatedObservation[] {
  const found = checkTexts(input, sought && new Set(sought.flatMap((one) => one.translation ?? one.source ?? [])))
  for (const [rule, check] of CATALOG_RULES) {
    if (sought?.every((one) => one.rule !== rule)) continue
    if (configuredLevel(input.project, rule) === 'off') continue
    if (input.project['messages-from'] === 'catalog' && ONLY_FOR_CODE.includes(rule)) continue
    for (const observation of check(input)) {
      const level = levelFor(input.project, rule, observation.id, observation.locale)
      if (level !== 'off') found.push({ ...observation, rule, level })
    }
  }
  return found.map((observation) => softenInDraft(observation, input.project))
}

/** Only the report is softened. The gates for incoming and compiled texts go by the rule's own level. */
function softenInDraft(observation: RatedObservation, project: Project): RatedObservation {
  const { level, locale } = observation
  const isDraft = locale !== undefined && project['draft-locales'].some((draft) => sameLanguageTag(draft, locale))
  return isDraft && level === 'error' ? { ...observation, level: 'warning' } : observation
}
