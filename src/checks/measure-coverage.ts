import { isCopyOf } from '../icu/is-copy.ts'
import { isBlank } from '../plan/base.ts'
import type { LiveMessage } from '../plan/live-messages.ts'
import type { Merged } from '../plan/merge.ts'
import type { MergedLocale } from '../plan/merge-locale.ts'
import { isExempt } from '../settings/exemptions.ts'
import type { Project } from '../settings/project.ts'
import type { Coverage } from '../sync/result.ts'

/** A copy of the source text is no translation, unless it is exempt as being the same in that language. */
export function isTranslated({ id, text }: LiveMessage, { texts, rules }: MergedLocale, project: Project): boolean {
  const entry = texts.get(id)
  return (!isBlank(entry, id) && !isCopyOf(text, entry)) || isExempt(project, 'untranslated', id, rules.name)
}

export function measureCoverage({ locales, messages }: Merged, project: Project, catalog: string): Coverage[] {
  return locales
    .filter(({ rules }) => !rules.isSource)
    .map((locale) => {
      let translated = 0
      // A locale often has far fewer entries than there are messages, and only an exemption counts without one.
      for (const id of project.exempt?.length ? messages.keys() : locale.unfilled.keys()) {
        const message = messages.get(id)
        if (message && isTranslated(message, locale, project)) translated++
      }
      return { locale: locale.rules.name, total: messages.size, translated, stale: locale.stale.size, catalog }
    })
}

/** Rounded down, so that 100 means all. */
export const percentOf = ({ total, translated }: Pick<Coverage, 'total' | 'translated'>): number =>
  total === 0 ? 100 : Math.floor((100 * translated) / total)
