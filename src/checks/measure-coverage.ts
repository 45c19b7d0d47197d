import type { Coverage } from '../model/finding.ts'
import { stateOf } from '../plan/entry-state.ts'
import type { Merged } from '../plan/merge.ts'
import type { MergedLocale } from '../plan/merge-locale.ts'
import type { LiveMessage } from '../plan/message.ts'
import type { Project } from '../settings/project.ts'
import { isExempt } from '../settings/project.ts'

/** A copy of the source text is no translation, unless it is exempt as being the same in that language. */
export function isTranslated({ id, text }: LiveMessage, { texts, name }: MergedLocale, project: Project): boolean {
  // An empty source text leaves nothing to translate.
  if (text === '') return true
  return stateOf(texts.get(id), id, text) === 'translated' || isExempt(project, 'untranslated', id, name)
}

export function measureCoverage({ locales, messages }: Merged, project: Project, catalog: string): Coverage[] {
  const countsWithoutEntry = Boolean(project.exempt?.length) || [...messages.values()].some(({ text }) => text === '')
  return locales
    .filter(({ isSource }) => !isSource)
    .map((locale) => {
      let translated = 0
      // A locale often has far fewer entries than there are messages.
      for (const id of countsWithoutEntry ? messages.keys() : locale.withoutFills.keys()) {
        const message = messages.get(id)
        if (message && isTranslated(message, locale, project)) translated++
      }
      const machine = locale.machine.size > 0 ? { machine: locale.machine.size } : {}
      return { locale: locale.name, total: messages.size, translated, stale: locale.stale.size, ...machine, catalog }
    })
}

/** Rounded down, so that 100 means all. */
export const percentOf = ({ total, translated }: Pick<Coverage, 'total' | 'translated'>): number =>
  total === 0 ? 100 : Math.floor((100 * translated) / total)
