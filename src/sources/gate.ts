import type { TextProblem } from '../checks/check-translation.ts'
import { checkTranslation } from '../checks/check-translation.ts'
import type { Finding } from '../model/finding.ts'
import { isBlank, showsNothing, stateOf } from '../plan/entry-state.ts'
import type { Project } from '../settings/project.ts'
import type { Candidate, LocaleOffer, TranslationSource } from './source.ts'

export interface Admitted {
  /** The texts that differ from the catalog's and may replace them. */
  taken: Map<string, string>
  /** Why the others were refused, where a person can do something about it. */
  findings: Finding[]
}

/** Every text from outside passes through here. It takes what is a translation, is new, and would not break the app. */
export function admit(source: TranslationSource, project: Project, offer: LocaleOffer): Admitted {
  const { name: locale, texts: entries, catalog } = offer.locale
  const admitted: Admitted = { taken: new Map(), findings: [] }

  function isTranslation({ id, text, sourceText, isChosen }: Candidate): boolean {
    if (isBlank(text, id) || showsNothing(text)) return false
    // A translator may choose the source text, but that never replaces an entry.
    return text !== sourceText || (isChosen === true && !entries.get(id))
  }

  function errorsIn({ id, text, sourceText }: Candidate): TextProblem[] {
    if (text === entries.get(id)) return []
    return checkTranslation({ project, id, locale, source: sourceText, text }).filter(({ level }) => level === 'error')
  }

  function take({ id, text }: Candidate): void {
    if (text === entries.get(id)) admitted.taken.delete(id)
    else admitted.taken.set(id, text)
  }

  for (const proposed of offer.proposed.filter(isTranslation)) {
    const { id, sourceText, replaces } = proposed
    const entry = entries.get(id)
    const wasTranslatedSince = entry !== replaces && stateOf(entry, id, sourceText) === 'translated'
    if (!wasTranslatedSince && errorsIn(proposed).length === 0) take(proposed)
  }

  for (const candidate of offer.candidates.filter(isTranslation)) {
    const { id } = candidate
    const errors = errorsIn(candidate)
    if (errors.length === 0) take(candidate)
    for (const { rule, level, message, fix } of errors) {
      admitted.findings.push({
        rule,
        level,
        message: `Not taken from ${source.name}: ${message}`,
        fix: `${fix} ${source.whereToCorrect}`,
        file: catalog.fileOf(id).path,
        line: 1,
        id,
        locale,
      })
    }
  }
  return admitted
}
