import { join, posix } from 'node:path'
import { readSectionedFile } from '../catalog/sections.ts'
import { CompiledCatalogError } from '../formats/format.ts'
import { CATALOG_EXTENSIONS } from '../formats/table.ts'
import { isLanguageTag } from '../locales/names.ts'
import { UserError } from '../model/errors.ts'
import { groupBy } from '../text/collections.ts'
import type { FoundCatalog } from './catalogs.ts'
import { catalogAt, describeCatalog, joinCatalogs, orError } from './catalogs.ts'
import type { LocalePaths, NamedPaths } from './locale-paths.ts'
import { groupByLanguage, hasWordForLocales, isNamedForLocales, setPath } from './locale-paths.ts'
import type { Repository } from './repository.ts'
import { isAside } from './repository.ts'

export interface SetMember {
  name: string
  catalog: FoundCatalog
}

/** Files whose paths differ only in a language. Whether they are this code's catalogs is decided later. */
export interface LocaleSet extends LocalePaths {
  /** The languages whose files could be read. */
  locales: SetMember[]
  /** The others, and why each was refused. */
  refused: { name: string; error: UserError }[]
  /** Where each locale has several files, the set of each. */
  parts?: LocaleSet[]
}

/** Formats of translation files that g11n-sync does not read. */
const OTHER_FORMATS = /\.(xlf|xliff|xtb|xmb|ftl|resx|resw|resjson|strings|xml|csv|tsv|toml|ini|json5|hjson)$/

export const isCompiled = (error: UserError): boolean => error instanceof CompiledCatalogError

export const emptySet = (folder: string): LocaleSet => ({ folder, pattern: '{locale}.json', locales: [], refused: [] })

export async function findLocaleSets(repository: Repository): Promise<LocaleSet[]> {
  const paths = [...repository.files].filter(
    (path) => CATALOG_EXTENSIONS.includes(posix.extname(path)) && !isAside(path),
  )
  const sets: LocaleSet[] = []
  for (const group of groupByLanguage(paths).filter(mayBeCatalogs)) sets.push(await readSet(repository, group))
  for (const path of paths.filter(mayHoldAllLocales)) {
    const set = await orError(() => readSections(repository, path))
    if (!(set instanceof UserError) && set.locales.length > 1) sets.push(set)
  }

  // The files that a module spreads are a part of that module's set.
  const spread = new Set(sets.flatMap(({ locales }) => locales.flatMap(({ catalog }) => catalog.files.slice(1))))
  return sets.filter(({ locales }) => !locales.some(({ catalog }) => spread.has(catalog.path)))
}

/** A script called `id.ts` or `es.js` is rarely a catalog, so beyond JSON a name alone is not enough. */
function mayBeCatalogs(group: NamedPaths): boolean {
  return group.pattern.endsWith('.json') || isNamedForLocales(group) || group.names.length > 2
}

async function readSet(repository: Repository, { folder, pattern, names }: NamedPaths): Promise<LocaleSet> {
  const set: LocaleSet = { folder, pattern, locales: [], refused: [] }
  for (const name of names) {
    const catalog = await catalogAt(repository, setPath(set, name), name)
    if (catalog instanceof UserError) set.refused.push({ name, error: catalog })
    else set.locales.push({ name, catalog })
  }
  // `cc.json`, a list of countries, shares no id with the locales beside it.
  const known = new Set(
    set.locales.flatMap(({ name, catalog }) => (isLanguageTag(name) ? [...catalog.texts.keys()] : [])),
  )
  const isLocale = ({ name, catalog }: SetMember) =>
    isLanguageTag(name) || [...catalog.texts.keys()].some((id) => known.has(id))
  return {
    ...set,
    locales: set.locales.filter(isLocale),
    refused: set.refused.filter(({ name }) => isLanguageTag(name)),
  }
}

/** As `translations.js` and `i18n/index.ts` do. */
function mayHoldAllLocales(path: string): boolean {
  const { dir, name } = posix.parse(path)
  return hasWordForLocales(`${name === 'index' ? posix.basename(dir) : name}/`)
}

/** The set of a file whose outermost keys are languages. It has no locales if they are not. */
async function readSections({ tree }: Repository, path: string): Promise<LocaleSet> {
  const set = { ...emptySet(posix.dirname(path)), pattern: `${posix.basename(path)}#{locale}` }
  const file = await readSectionedFile(tree, join(tree.root, path))
  const languages = file.names.filter(isLanguageTag)
  if (languages.length <= file.names.length / 2) return set
  const locales = languages.map((name) => ({
    name,
    catalog: describeCatalog(setPath(set, name), [file.sectionOf(name)]),
  }))
  return { ...set, locales }
}

/** For each folder that has several files for each locale, one set of them all. */
export function joinParts(sets: readonly LocaleSet[]): LocaleSet[] {
  const groups = groupBy(sets, (set) => setPath({ folder: set.folder, pattern: withAnyPart(set.pattern) }))
  return [...groups.values()]
    .filter((parts) => parts.length > 1 && withAnyPart(parts[0].pattern).includes('*'))
    .map((parts) => {
      const paths = { folder: parts[0].folder, pattern: withAnyPart(parts[0].pattern) }
      const members = groupBy(
        parts.flatMap(({ locales }) => locales),
        ({ name }) => name,
      )
      const locales = [...members].map(([name, files]) => {
        const catalogs = files.map(({ catalog }) => catalog)
        return { name, catalog: joinCatalogs(setPath(paths, name), catalogs) }
      })
      return { ...paths, locales, refused: parts.flatMap(({ refused }) => refused), parts }
    })
}

/** `{locale}/cart.json` gives `{locale}/*.json`, and `cart.{locale}.json` gives `*.{locale}.json`. */
function withAnyPart(pattern: string): string {
  if (pattern.startsWith('{locale}/')) return posix.join(posix.dirname(pattern), `*${posix.extname(pattern)}`)
  return pattern.replace(/^.+(?=\.\{locale\}\.\w+$)/, '*')
}

/** Translations in a format that g11n-sync does not read. */
export function findOtherFormats({ files }: Repository): NamedPaths[] {
  const paths = [...files].filter((path) => OTHER_FORMATS.test(path) && !isAside(path))
  return groupByLanguage(paths).filter(isNamedForLocales)
}
