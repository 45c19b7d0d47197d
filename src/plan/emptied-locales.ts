import { firstFileOf } from '../model/catalog.ts'
import { count } from '../text/words.ts'
import { isTranslation } from './entry-state.ts'
import type { Merged } from './merge.ts'

/** An empty file is a new locale, but one that had translations is more likely a failed export: a note for each. */
export function emptiedLocales({ locales, previous }: Merged): string[] {
  return locales.flatMap((locale) => {
    if (locale.before.size > 0 || locale.isSource) return []
    const lost = [...previous].filter(([id, versions]) => {
      const recorded = versions[0]?.record?.entries.get(locale.name)
      return isTranslation(recorded, id, versions, locale) && recorded !== locale.texts.get(id)
    })
    if (lost.length === 0) return []
    return `${firstFileOf(locale.catalog).path} is empty, but had ${count(lost.length, 'translation')} at the last run. If that is a mistake, restore it from git.`
  })
}
