import { posix } from 'node:path'
import { isLanguageTag, languageOf, mayBeLanguageTag } from '../locales/names.ts'
import { groupBy } from '../text/collections.ts'

/** Where files that differ only in a language are. */
export interface LocalePaths {
  folder: string
  pattern: string
}

export interface NamedPaths extends LocalePaths {
  /** The languages that have a file. */
  names: string[]
}

export const setPath = ({ folder, pattern }: LocalePaths, name = '{locale}'): string =>
  posix.join(folder, pattern.replaceAll('{locale}', name))

const WORD_FOR_LOCALES =
  /(^|[/_.-])(lang(uage)?s?|locales?|i18n|l10n|intl|nls|translations?|locali[sz]ations?|messages|dictionar(y|ies))[/_.-]/i

export const hasWordForLocales = (path: string): boolean => WORD_FOR_LOCALES.test(path)

export const isNamedForLocales = (paths: LocalePaths): boolean => hasWordForLocales(setPath(paths, ''))

/** Groups files by their path without its language. Files whose path has no language are left out. */
export function groupByLanguage(paths: readonly string[]): NamedPaths[] {
  const readings = paths.map(readingsOf)
  const groups = groupBy(readings.flat(), (reading) => setPath(reading))
  const size = (reading: Reading) => groups.get(setPath(reading))?.length ?? 0
  // `ui/de.json` is German in `ui`, not the file `de.json` of a language `ui`: the reading with more files wins.
  const chosen = readings.flatMap((ways) => ways.toSorted((left, right) => size(right) - size(left)).slice(0, 1))
  const sets = [...groupBy(chosen, (reading) => setPath(reading)).values()]
  return sets
    .filter((members) => members.some(({ name }) => isLanguageTag(name)))
    .map((members) => ({
      folder: members[0].folder,
      pattern: members[0].pattern,
      names: members.map(({ name }) => name),
    }))
}

interface Reading extends LocalePaths {
  name: string
}

/** Projects do write `jp` and `cz`. Such a file only joins a set, and the sync judges it by its content. */
const mayNameLocale = (name: string) => isLanguageTag(name) || (mayBeLanguageTag(name) && languageOf(name).length === 2)

/** Every way to find a language in a path, the likeliest first. */
function readingsOf(path: string): Reading[] {
  const extension = posix.extname(path)
  const segments = path.split('/')
  const stem = posix.basename(segments.pop() ?? '', extension)
  const folder = segments.join('/') || '.'
  const readings: Reading[] = []
  const starts = [0, ...[...stem.matchAll(/[._-]/g)].map(({ index }) => index + 1)]
  for (const start of starts) {
    const [name = ''] = stem.slice(start).split('.')
    const pattern = `${stem.slice(0, start)}{locale}${stem.slice(start + name.length)}${extension}`
    if (mayNameLocale(name)) readings.push({ folder, pattern, name })
  }
  for (let index = segments.length - 1; index >= Math.max(0, segments.length - 2); index--) {
    const name = segments[index] ?? ''
    const pattern = ['{locale}', ...segments.slice(index + 1), stem + extension].join('/')
    if (mayNameLocale(name)) readings.push({ folder: segments.slice(0, index).join('/') || '.', pattern, name })
  }
  return readings
}
