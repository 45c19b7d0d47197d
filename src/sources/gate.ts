import type { TextProblem } from '../checks/check-translation.ts'
import { checkTranslation } from '../checks/check-translation.ts'
import { showsNothing } from '../icu/empty.ts'
import { saysTheSame } from '../icu/source-version.ts'
import type { Finding } from '../model/finding.ts'
import type { IncomingText } from '../model/incoming.ts'
import { isBlank, stateOf } from '../plan/entry-state.ts'
import { isOpenToMachine } from '../plan/machine-marks.ts'
import type { SyncedGroup, SyncedLocale } from '../sync/result.ts'
import type { Candidate, LocaleOffer, TranslationSource } from './source.ts'

export interface Admitted {
  /** The texts that may replace the catalog's. */
  taken: Map<string, IncomingText>
  /** Why others were refused, where a person can do something about it. */
  findings: Finding[]
  /** The ids whose entry was not replaced, because the candidate was written for an older source text. */
  outdated: string[]
}

/** Every text from outside passes through here. It takes what is a translation, is new, and would not break the app. */
export function admit(source: TranslationSource, group: SyncedGroup, locale: SyncedLocale, offer: LocaleOffer) {
  const { project, messages } = group
  const entries = locale.texts
  const admitted: Admitted = { taken: new Map(), findings: [], outdated: [] }
  // An id that only `keep` holds on to has no source text in the repository.
  const sourceTextOf = ({ id, writtenFor }: Candidate) => messages.get(id)?.text ?? writtenFor
  const hasTranslation = (candidate: Candidate) =>
    stateOf(entries.get(candidate.id), candidate.id, sourceTextOf(candidate)) === 'translated'

  function isTranslation(candidate: Candidate): boolean {
    const { id, text, isChosen, isMachine } = candidate
    if (!locale.catalog.fileOf(id).canEdit(id)) return false
    if (isMachine) return messages.has(id) && isOpenToMachine(id, sourceTextOf(candidate), locale)
    if (isBlank(text, id) || showsNothing(text)) return false
    // A translator may choose the source text, but that never replaces an entry.
    return text !== sourceTextOf(candidate) || (isChosen === true && !entries.get(id))
  }

  function isOutdated(candidate: Candidate): boolean {
    const now = sourceTextOf(candidate)
    return candidate.writtenFor !== undefined && now !== undefined && !saysTheSame(candidate.writtenFor, now)
  }

  function errorsIn(candidate: Candidate): TextProblem[] {
    const { id, text } = candidate
    if (text === entries.get(id)) return []
    const problems = checkTranslation({ project, id, locale: locale.name, source: sourceTextOf(candidate), text })
    return problems.filter(({ level }) => level === 'error')
  }

  function take({ id, text, writtenFor, isMachine }: Candidate): void {
    // A machine may answer as it did for the former source text, and that has to be recorded too.
    if (text === entries.get(id) && !isMachine) admitted.taken.delete(id)
    else admitted.taken.set(id, { text, writtenFor, isMachine })
  }

  for (const proposed of (offer.proposed ?? []).filter(isTranslation)) {
    const wasTranslatedSince = entries.get(proposed.id) !== proposed.replaces && hasTranslation(proposed)
    if (!wasTranslatedSince && errorsIn(proposed).length === 0) take(proposed)
  }

  for (const candidate of offer.candidates.filter(isTranslation)) {
    const { id, text } = candidate
    // The entry may have been mended for today's source text. A gap is filled, and the merge marks the text as stale.
    if (isOutdated(candidate) && hasTranslation(candidate)) {
      if (text !== entries.get(id)) admitted.outdated.push(id)
      continue
    }
    const errors = errorsIn(candidate)
    if (errors.length === 0) take(candidate)
    const file = locale.catalog.fileOf(id)
    for (const { message, fix, ...problem } of errors) {
      admitted.findings.push({
        ...problem,
        message: `Not taken from ${source.name}: ${message}`,
        fix: `${fix} ${source.whereToCorrect}`,
        file: file.path,
        line: file.lineOf(id) ?? 1,
        id,
        locale: locale.name,
      })
    }
  }
  return admitted
}
