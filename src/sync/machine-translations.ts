import type { MachineTranslation } from '../model/changes.ts'
import type { Merged } from '../plan/merge.ts'

/** The machine's texts that `now` has and `before` had not. */
export function newMachineTranslations(now: Merged, before: Merged): MachineTranslation[] {
  if (now === before) return []
  return now.locales.flatMap(({ name: locale, texts, machine, stale, catalog }) => {
    const old = before.locales.find(({ name }) => name === locale)
    return [...machine].flatMap((id) => {
      const text = texts.get(id) ?? ''
      const isKnown = old?.texts.get(id) === text && old.stale.has(id) === stale.has(id)
      if (isKnown) return []
      return { id, locale, source: now.messages.get(id)?.text ?? '', text, file: catalog.fileOf(id).path }
    })
  })
}
