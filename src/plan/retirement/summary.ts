import type { TranslatedId } from '../../model/changes.ts'
import type { RetiredTranslation } from '../../model/retired.ts'
import { byCodeUnit, groupBy } from '../../text/collections.ts'
import type { Merged } from '../merge.ts'

/** Which translations of these removed ids the retired file holds. */
export function retiredOf({ retirement }: Merged, removedIds: readonly string[]): TranslatedId[] {
  const removed = new Set(removedIds)
  return byId(retirement.retired.filter(({ id }) => removed.has(id)))
}

/** The translations that the locale files get back. */
export function returnedIn({ retirement, locales }: Merged): TranslatedId[] {
  const stored = new Map(locales.map(({ name, catalog }) => [name, catalog.texts]))
  return byId(retirement.returned.filter(({ id, locale, text }) => stored.get(locale)?.get(id) !== text))
}

function byId(translations: readonly RetiredTranslation[]): TranslatedId[] {
  return [...groupBy(translations, ({ id }) => id)]
    .map(([id, own]) => ({ id, locales: [...new Set(own.map(({ locale }) => locale))].sort(byCodeUnit) }))
    .sort((left, right) => byCodeUnit(left.id, right.id))
}
