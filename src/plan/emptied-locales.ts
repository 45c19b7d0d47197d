import { count } from '../text/words.ts'
import { stringAt } from './base.ts'
import { isTranslation } from './locale-rules.ts'
import type { Merged } from './merge.ts'

/** An empty file is a new locale, but one that had translations is more likely a failed export: a note for each. */
export function emptiedLocales({ locales, base }: Merged): string[] {
  return locales.flatMap(({ file, rules, before, texts }) => {
    if (before.size > 0 || rules.isSource) return []
    const lost = [...base].filter(([id, entries]) => {
      const recorded = stringAt(entries[0]?.leaf, rules.name)
      return isTranslation(recorded, id, entries, rules) && recorded !== texts.get(id)
    })
    if (lost.length === 0) return []
    return `${file.catalog.path} is empty, but had ${count(lost.length, 'translation')} at the last run. If that is a mistake, restore it from git.`
  })
}
