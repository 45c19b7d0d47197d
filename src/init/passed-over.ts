import { UserError } from '../model/errors.ts'
import { listOf } from '../text/words.ts'
import { isNamedForLocales, setPath } from './locale-paths.ts'
import { findOtherFormats, isCompiled, type LocaleSet } from './locale-sets.ts'
import type { Clues, Match } from './match.ts'
import { whyNotMessages } from './match-catalog.ts'
import { englishIn } from './match-sets.ts'

/** Files that look like translations, and are the catalogs of no project. */
export function findPassedOver(unmatched: readonly LocaleSet[]): LocaleSet[] {
  // One script may be named after a language by chance, as `features/my/l10n/ids.ts` is.
  const isCode = ({ pattern, locales, refused }: LocaleSet) =>
    locales.length === 0 && refused.length === 1 && /\.[cm]?[jt]sx?$/.test(pattern)
  return unmatched.filter((set) => isNamedForLocales(set) && !isCode(set))
}

export function whyPassedOver(clues: Clues, set: LocaleSet): string {
  const [refusal] = set.locales.length > 0 ? [] : set.refused
  if (refusal) return `${refusal.error.where.file}: ${refusal.error.message}`
  return whyNotMessages(clues, set) ?? 'Its ids are not those of the code, or that code has its catalog elsewhere.'
}

/** Throws if the repository has translations and `matches` cover none: such a check would pass whatever happened to them. */
export function refuseCheckOfNothing(clues: Clues, matches: readonly Match[], passedOver: readonly LocaleSet[]): void {
  const hasTranslation = ({ set }: Match) => set.locales.some((locale) => locale !== englishIn(set))
  if (matches.some(hasTranslation)) return
  // Beside a project that is served, one stray file is no sign of translations.
  const leastLanguages = matches.length > 0 ? 2 : 1

  const unreadable = passedOver.filter(
    ({ locales, refused }) => locales.length === 0 && refused.length >= leastLanguages,
  )
  const refused = [...matches.map(({ set }) => set), ...unreadable].flatMap((set) => set.refused)
  const broken = refused.find(({ error }) => !isCompiled(error))
  if (broken) throw broken.error

  const otherFormats = findOtherFormats(clues.repository).filter(({ names }) => names.length >= leastLanguages)
  if (otherFormats.length > 0) {
    const paths = otherFormats.map((found) => setPath(found))
    throw new UserError(
      `The translations are in a format that g11n-sync cannot read: ${listOf(paths, 3)}.`,
      'It reads JSON, YAML, JavaScript and TypeScript modules, PO and .properties. Export the translations in one of those, and run init again.',
    )
  }

  const foreign = matches.length === 0 && passedOver.find(({ locales }) => locales.length > 1)
  if (foreign) {
    throw new UserError(
      `These look like the translations, but they cannot be checked. ${whyPassedOver(clues, foreign)}`,
      'If they are ICU messages, write g11n-sync.json by hand, with lang-dir and "messages-from": "catalog".',
      { file: setPath(foreign) },
    )
  }
}
