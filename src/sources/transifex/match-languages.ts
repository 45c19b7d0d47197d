import { sameLanguageTag } from '../../locales/names.ts'
import { UserError } from '../../model/errors.ts'
import type { SyncedGroup, SyncedLocale } from '../../sync/result.ts'

export interface LanguageMatches {
  /** Each locale to pull, with Transifex's code for it. */
  codes: Map<SyncedLocale, string>
  /** Transifex's languages that belong to no locale. */
  unusedCodes: string[]
  /** Locales that Transifex has no language for. */
  unservedLocales: string[]
}

/** `listed` has Transifex's codes. Without it, each locale is taken to be there under its usual code. */
export function matchLanguages(group: SyncedGroup, listed: Iterable<string> | undefined): LanguageMatches {
  const { project, locales } = group
  const available = [...(listed ?? expectedCodes(group))]
  const given = project['transifex-languages']
  const exactly = (code: string) => locales.find(({ name }) => name === (given.get(code) ?? code))
  // A mapped code claims its locale first, then one that is the locale's very name, then one that is spelt otherwise.
  const claim = (code: string) => (given.has(code) ? 2 : Number(exactly(code) !== undefined))
  const codes = new Map<SyncedLocale, string>()
  const unusedCodes: string[] = []
  for (const code of available.toSorted().sort((left, right) => claim(right) - claim(left))) {
    const locale = exactly(code) ?? locales.find(({ name }) => sameLanguageTag(name, given.get(code) ?? code))
    if (locale && codes.has(locale) && given.has(code)) {
      throw new UserError(
        `transifex-languages sends both ${codes.get(locale)} and ${code} to the locale ${locale.name}.`,
        'Give each language a locale of its own.',
      )
    }
    if (!locale || codes.has(locale)) unusedCodes.push(code)
    // The source locale's file follows the code.
    else if (!locale.isSource) codes.set(locale, code)
  }
  const unserved = locales.filter((locale) => !locale.isSource && !codes.has(locale))
  return { codes, unusedCodes, unservedLocales: unserved.map(({ name }) => name) }
}

/** The codes that the locales would have in Transifex, which spells pt-BR as pt_BR but keeps zh-Hans. */
function expectedCodes({ project, locales }: SyncedGroup): string[] {
  const given = new Map([...project['transifex-languages']].map(([code, locale]) => [locale, code]))
  return locales.map(({ name }) => given.get(name) ?? name.replace(/-(?=[A-Z\d]{2,3}$)/, '_'))
}
