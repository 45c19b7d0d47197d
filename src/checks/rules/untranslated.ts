import { isTranslated } from '../measure-coverage.ts'
import type { CatalogRule } from '../rule.ts'

export const untranslated: CatalogRule = function* ({ merged, project }) {
  for (const locale of merged.locales) {
    for (const message of locale.isSource ? [] : merged.messages.values()) {
      if (isTranslated(message, locale, project)) continue
      yield {
        id: message.id,
        locale: locale.name,
        place: { catalog: locale.catalog, key: message.id },
        subject: '',
        message: 'This message is not translated, so users see it in the source language.',
        fix: 'Translate it. If it is the same in this language, exempt it from untranslated.',
      }
    }
  }
}
