import { isTranslation, stateOf } from '../../plan/entry-state.ts'
import type { Merged } from '../../plan/merge.ts'
import { wasTaken } from '../../plan/merge-library-entry.ts'
import type { MergedLocale } from '../../plan/merge-locale.ts'
import type { LiveMessage } from '../../plan/message.ts'
import { quote } from '../../text/words.ts'
import type { CatalogRule } from '../rule.ts'

export const lostTranslation: CatalogRule = function* ({ merged, baseline }) {
  const hasRecords = [...merged.messages.values()].some(({ previous }) => previous.some(({ record }) => record))
  for (const locale of merged.locales) {
    if (locale.isSource || (!locale.isRecorded && !baseline)) continue
    const earlier = baseline?.merged.locales.find(({ name }) => name === locale.name)
    // A loss shows only as a difference from the baseline or from a record.
    const isAsAtBaseline = !earlier || earlier.catalog.texts === locale.texts
    if (isAsAtBaseline && !hasRecords) continue
    const translationAtBaseline = translationsIn(baseline?.merged, earlier)
    for (const message of merged.messages.values()) {
      const { id, text: source, previous } = message
      const entry = locale.texts.get(id)
      const isAsRecorded = previous.every(({ record }) => record?.entries.get(locale.name) === entry)
      if ((isAsAtBaseline && isAsRecorded) || stateOf(entry, id, source) === 'translated') continue
      const atBaseline = translationAtBaseline(id)
      const lost = atBaseline ?? recordedTranslation(message, locale)
      if (lost === undefined || stateOf(lost, id, source) !== 'translated') continue

      const path = locale.catalog.fileOf(id).path
      const now = stateOf(locale.before.get(id), id, source) === 'copy' ? 'has the source text' : 'has none'
      const where = atBaseline === undefined ? `\`git log -p -- ${path}\` shows` : `The file at ${baseline?.label} has`
      yield {
        id,
        locale: locale.name,
        place: { catalog: locale.catalog, key: id },
        subject: lost,
        message: `It had the translation ${quote(lost, 200)}, and now ${now}.`,
        fix: `Put it back, unless it was dropped on purpose. ${where} the earlier entries.`,
      }
    }
  }
}

/** A translation that a library supplied is the library's to withdraw. */
function recordedTranslation({ id, previous }: LiveMessage, locale: MergedLocale): string | undefined {
  for (const { record } of previous) {
    const text = record?.entries.get(locale.name)
    if (isTranslation(text, id, previous, locale) && !wasTaken(previous, text, locale)) return text
  }
  return undefined
}

/** Gives the translation that a locale's files hold for an id. */
function translationsIn(merged: Merged | undefined, locale: MergedLocale | undefined) {
  return (id: string): string | undefined => {
    const message = merged?.messages.get(id)
    const text = locale?.catalog.texts.get(id)
    if (!locale || !message || stateOf(text, id, message.text) !== 'translated') return undefined
    // An update would have replaced an outdated copy.
    return text === locale.texts.get(id) && text !== locale.fromLibrary.get(id) ? text : undefined
  }
}
