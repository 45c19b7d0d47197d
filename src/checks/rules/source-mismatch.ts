import { saysTheSame } from '../../icu/source-version.ts'
import { quoteBoth } from '../../text/words.ts'
import type { CatalogRule } from '../rule.ts'

export const sourceMismatch: CatalogRule = function* ({ merged }) {
  const locale = merged.locales.find(({ isSource }) => isSource)
  if (!locale) return
  for (const { id, defaultMessage, library } of merged.messages.values()) {
    const entry = locale.texts.get(id)
    if (!entry || !defaultMessage || library || saysTheSame(entry, defaultMessage)) continue
    const [shown, meant] = quoteBoth(entry, defaultMessage)
    yield {
      id,
      locale: locale.name,
      place: { catalog: locale.catalog, key: id },
      subject: `${entry}\0${defaultMessage}`,
      message: `The app shows ${shown}, but the code says ${meant}.`,
      fix: "Put the right text into the code. To take the code's text, delete this entry and run update.",
    }
  }
}
