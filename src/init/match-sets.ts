import { toBcp47 } from '../locales/names.ts'
import type { FoundCatalog } from './catalogs.ts'
import { isNamedForLocales, setPath } from './locale-paths.ts'
import type { LocaleSet, SetMember } from './locale-sets.ts'
import type { Reference } from './match.ts'
import { entryFor, type PlatformEntry } from './platforms.ts'
import type { Code } from './read-code.ts'
import { commonFolder, packagesAround, type Repository } from './repository.ts'

export const idsOf = (set: LocaleSet): Set<string> =>
  new Set(set.locales.flatMap(({ catalog }) => [...catalog.texts.keys()]))

/** Translations lag behind the code and keep old ids, so a third in common is enough. Empty files go by their name. */
export function belongsTo(set: LocaleSet, known: ReadonlySet<string>): boolean {
  const ids = [...idsOf(set)]
  if (ids.length === 0) return isNamedForLocales(set)
  return ids.filter((id) => known.has(id)).length >= Math.min(ids.length, known.size) / 3
}

/** Where a package has a catalog for each of its parts, the folder of the part that `set` translates. */
export function ownFolder(set: LocaleSet, code: Code, siblings: LocaleSet[], taken: LocaleSet[]): string | undefined {
  const ids = idsOf(set)
  const messages = [...code.messages.values()]
  const rest = new Set(messages.map(({ id }) => id).filter((id) => !ids.has(id)))
  const translatesTheRest = (other: LocaleSet) =>
    rest.size > 0 && !belongsTo(other, ids) && idsOf(other).size > 0 && belongsTo(other, rest)
  if (!siblings.some((other) => taken.includes(other) || translatesTheRest(other))) return undefined
  const files = messages.filter(({ id }) => ids.has(id)).map(({ file }) => file)
  return files.length > 0 ? commonFolder(files) : undefined
}

/** `en`, else `en-US`, else the fullest other English file: the likeliest to have the default messages. */
export function englishIn(set: LocaleSet): SetMember | undefined {
  const rank = ({ name }: SetMember) => ['en-US', 'en'].indexOf(toBcp47(name))
  const english = set.locales.filter(({ name }) => /^en\b/.test(toBcp47(name)))
  const most = Math.max(...english.map(({ catalog }) => catalog.texts.size))
  // Where the texts are written in `en-GB`, an `en-US` file has only the few that differ.
  return english
    .filter(({ catalog }) => catalog.texts.size >= most / 2 || catalog.texts.size === 0)
    .sort((left, right) => rank(right) - rank(left) || right.catalog.texts.size - left.catalog.texts.size)[0]
}

/** The English file, else the fullest. */
export function sourceMember(set: LocaleSet): SetMember | undefined {
  const english = englishIn(set)
  if (english?.catalog.texts.size) return english
  return set.locales.toSorted((left, right) => right.catalog.texts.size - left.catalog.texts.size)[0]
}

/** The source catalog, else the English file, else only the ids of all. */
export function referenceOf(set: LocaleSet, sourceCatalog: FoundCatalog | undefined): Reference {
  const catalog = sourceCatalog ?? englishIn(set)?.catalog
  const files = new Set(set.locales.flatMap((locale) => locale.catalog.files))
  if (!catalog?.texts.size) return { path: setPath(set), ids: idsOf(set), files }
  return { path: catalog.path, ids: new Set(catalog.texts.keys()), texts: catalog.texts, files }
}

/** Its path suggests that a build has copied it from elsewhere. */
export const isBuilt = (set: LocaleSet): boolean =>
  /(^|[/_.-])(compiled|generated|dist|build|out|public|static)([/_.-]|$)/.test(setPath(set))

/** Inner packages first, so that each claims its code. Then the files that translators edit before copies of them. */
export function byLikelihood(repository: Repository, entries: readonly PlatformEntry[]) {
  const merits = (set: LocaleSet) => [
    packagesAround(repository, set.folder).length,
    Number(entryFor(entries, set)?.source !== undefined),
    Number(!isBuilt(set)),
    Number(set.locales.some(({ catalog }) => catalog.texts.size > 0)),
    set.locales.length,
    Number(set.locales.some(({ catalog }) => catalog.hasFields)),
    sourceMember(set)?.catalog.texts.size ?? 0,
  ]
  return (left: LocaleSet, right: LocaleSet): number => {
    const others = merits(left)
    return (
      merits(right)
        .map((merit, index) => merit - (others[index] ?? 0))
        .find(Boolean) ?? 0
    )
  }
}
