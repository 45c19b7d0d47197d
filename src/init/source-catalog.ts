import { posix } from 'node:path'
import { isLanguageTag, sameLanguageTag } from '../locales/names.ts'
import type { CatalogFile } from '../model/catalog.ts'
import { UserError } from '../model/errors.ts'
import { escapeRegExp } from '../text/wildcard.ts'
import type { Choice } from './choices.ts'
import { type LocaleSet, readCatalog, setPath } from './locale-sets.ts'
import { englishIn } from './match-sets.ts'
import type { PlatformEntry } from './platforms.ts'
import type { Code } from './read-code.ts'
import type { Repository } from './repository.ts'

/** The readable catalogs among these paths. */
export function catalogsAt(repository: Repository, paths: readonly string[]): CatalogFile[] {
  return paths
    .filter((path) => repository.files.has(path))
    .map((path) => readCatalog(repository, path))
    .filter((catalog): catalog is CatalogFile => !(catalog instanceof UserError))
}

/** How many of the code's default messages a catalog has word for word, and how many it has otherwise. */
function compareTexts({ messages }: Code, { texts }: CatalogFile): { same: number; different: number } {
  const shared = [...messages.values()].filter(({ id, defaultMessage }) => defaultMessage && texts.has(id))
  const same = shared.filter(({ id, defaultMessage }) => texts.get(id) === defaultMessage).length
  return { same, different: shared.length - same }
}

export function chooseSourceLocale(
  set: LocaleSet,
  code: Code,
  clues: { catalog?: CatalogFile; entry?: PlatformEntry },
): Choice {
  const { catalog, entry } = clues
  const names = [...set.locales, ...set.refused].map(({ name }) => name)
  const named = (path: string | undefined) => names.find((name) => setPath(set, name) === path)
  const ofSourceCatalog = named(catalog?.path)
  if (ofSourceCatalog) return { value: ofSourceCatalog, why: 'the source catalog is its file' }
  const declared = named(entry?.source) ?? entry?.sourceLocale
  if (declared && isLanguageTag(declared)) {
    return { value: names.find((name) => sameLanguageTag(name, declared)) ?? declared, why: `as in ${entry?.file}` }
  }
  const stem = posix.basename(catalog?.path ?? '', '.json')
  if (isLanguageTag(stem)) return { value: stem, why: 'the source catalog is named after it' }

  // English is taken unless another file has the default messages, and the English one, if any, does not.
  const english = englishIn(set)
  const own = english && compareTexts(code, english.catalog)
  const [best] = set.locales
    .map((locale) => ({ name: locale.name, ...compareTexts(code, locale.catalog) }))
    .filter(({ same, different }) =>
      own ? own.same < own.different && same > different * 9 : same > 0 && different === 0,
    )
    .sort((left, right) => right.same - left.same)
  if (best) return { value: best.name, why: 'its file has the default messages' }
  return { value: english?.name ?? 'en', why: 'it is the English file' }
}

const SOURCE_NAME = /default|message|source|extract|lang|template|base|string|translation|input|^en\b/i

/**
 * A file that no script is known to write, but which has the code's messages. A source catalog is overwritten from the code,
 * so a file with one text of its own does not qualify, nor does one that may be a language yet to be translated.
 */
export function findSourceCatalog(
  repository: Repository,
  code: Code,
  { set, sourceLocale, entry }: { set: LocaleSet; sourceLocale: string; entry?: PlatformEntry },
): CatalogFile | undefined {
  const hasDefaults = [...code.messages.values()].filter(({ defaultMessage }) => defaultMessage).length
  if (hasDefaults <= code.messages.size / 2) return undefined
  const mayBeLocale = new RegExp(
    `^${setPath(set).split('{locale}').map(escapeRegExp).join('[a-z]{2,3}([-_@.][^/]+)?')}$`,
    'i',
  )
  const folders = [set.folder, posix.dirname(set.folder)]
  const nearby = [...repository.files].filter(
    (path) => path.endsWith('.json') && folders.includes(posix.dirname(path)) && SOURCE_NAME.test(posix.basename(path)),
  )
  const others = [entry?.source ?? '', ...nearby].filter((path) => !mayBeLocale.test(path))
  return catalogsAt(repository, [...others, setPath(set, sourceLocale)]).find((catalog) => {
    const { same, different } = compareTexts(code, catalog)
    return same > hasDefaults / 2 && different === 0
  })
}
