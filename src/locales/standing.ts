import { isLanguageTag, languageOf, mayBeLanguageTag } from './names.ts'

/**
 * How well a name shows that its file is a locale.
 *
 * - `certain`: a two-letter language.
 * - `likely`: a three-letter language that software is translated into, or two letters that are no language. Projects
 *   do write `jp` and `cz`, but `cc` may be a list of countries.
 * - `rare`: any other language of the IANA registry. Almost half of all three-letter words are one.
 */
export type Standing = 'certain' | 'likely' | 'rare' | 'none'

/** Languages of the registry, but far more often the names of other files, some of which have the ids of messages. */
const USUAL_FILE_NAMES = new Set(
  `ads all any api app aux bin bot box cfg cli cms css csv cur def dev doc end env err ext git gui hub ide ids inc job
  key lib lng loc log map max min mix mod msg net new now old one opt org pay pkg pos pre pro pub pwa raw res sdk seo
  set sms src sso ssr std sub sum sys tab tag tax tip tmp top tos txt uri url var win www xml yml`.split(/\s+/),
)

export async function languageStanding(name: string): Promise<Standing> {
  if (!mayBeLanguageTag(name)) return 'none'
  const language = languageOf(name)
  if (isLanguageTag(name)) return language.length === 2 ? 'certain' : 'likely'
  if (language.length === 2) return 'likely'
  if (USUAL_FILE_NAMES.has(language)) return 'none'
  const registry = await import('language-subtag-registry/data/json/language.json', { with: { type: 'json' } })
  return Object.hasOwn(registry.default, language) ? 'rare' : 'none'
}
