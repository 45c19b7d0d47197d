import { posix } from 'node:path'
import { isLanguageTag, sameLanguageTag } from '../locales/names.ts'
import { escapeRegExp } from '../text/wildcard.ts'
import type { FoundCatalog } from './catalogs.ts'
import { catalogsAt } from './catalogs.ts'
import type { Choice } from './choices.ts'
import { setPath } from './locale-paths.ts'
import type { LocaleSet } from './locale-sets.ts'
import type { Clues, Match } from './match.ts'
import { belongsTo, englishIn, sourceMember } from './match-sets.ts'
import type { PlatformEntry } from './platforms.ts'
import { entryFor } from './platforms.ts'
import type { Code } from './read-code.ts'
import { hasMostlyDefaults } from './read-code.ts'
import type { Repository } from './repository.ts'

/** How many of the code's default messages a catalog has word for word, and how many it has otherwise. */
function compareTexts({ messages }: Code, { texts }: FoundCatalog): { same: number; different: number } {
  const shared = [...messages.values()].filter(({ id, defaultMessage }) => defaultMessage && texts.has(id))
  const same = shared.filter(({ id, defaultMessage }) => texts.get(id) === defaultMessage).length
  return { same, different: shared.length - same }
}

export function chooseSourceLocale(
  set: LocaleSet,
  code: Code,
  clues: { catalog?: FoundCatalog; entry?: PlatformEntry },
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
  const stem = posix.parse(catalog?.path ?? '').name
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
  // A locale that nobody has translated yet has the default messages too, and is not their language.
  if (best && (own || !looksEnglish(code))) return { value: best.name, why: 'its file has the default messages' }
  // Where the code has no texts and no file is English, the language that is written first has the most.
  const fullest = english || catalog || hasMostlyDefaults(code) ? undefined : sourceMember(set)
  if (fullest) return { value: fullest.name, why: 'no file is English, and it has the most messages' }
  return {
    value: english?.name ?? 'en',
    why: english ? 'it is the English file' : 'the default messages are in English',
  }
}

const ENGLISH_WORD = /\b(the|you|your|and|with|this|for|not)\b/i

function looksEnglish({ messages }: Code): boolean {
  const texts = [...messages.values()].flatMap(({ defaultMessage }) => defaultMessage || [])
  return texts.filter((text) => ENGLISH_WORD.test(text)).length > texts.length / 20
}

/** The catalog of source texts: what a script writes, else what a platform uploads, else what agrees with the code. */
export async function chooseSourceCatalog({ repository, entries }: Clues, match: Match, sourceLocale: string) {
  const { set, code, script, catalog } = match
  if (catalog) return { catalog, why: script ? `${script.origin} writes it` : 'the texts of the ids are there' }
  const entry = entryFor(entries, set)
  const [uploaded] = await catalogsAt(repository, entry?.source ? [entry.source] : [])
  if (uploaded && belongsTo(set, new Set(uploaded.texts.keys()))) {
    return { catalog: uploaded, why: `${entry?.file} names it as the source` }
  }
  const agreeing = await findSourceCatalog(repository, code, { set, sourceLocale })
  // A part of a file, or several files, are named by locale-pattern alone.
  if (!agreeing || !repository.files.has(agreeing.path)) return undefined
  return { catalog: agreeing, why: 'it has the default messages word for word' }
}

const SOURCE_NAME = /default|message|source|extract|lang|template|base|string|translation|input|^en\b/i

/**
 * A file that no script is known to write, but which has the code's messages. A source catalog is overwritten from the code,
 * so a file with one text of its own does not qualify, nor does one that may be a language yet to be translated.
 */
export async function findSourceCatalog(
  repository: Repository,
  code: Code,
  { set, sourceLocale }: { set: LocaleSet; sourceLocale: string },
): Promise<FoundCatalog | undefined> {
  const hasDefaults = [...code.messages.values()].filter(({ defaultMessage }) => defaultMessage).length
  if (!hasMostlyDefaults(code)) return undefined
  const mayBeLocale = new RegExp(
    `^${setPath(set).split('{locale}').map(escapeRegExp).join('[a-z]{2,3}([-_@.][^/]+)?')}$`,
    'i',
  )
  const folders = [set.folder, posix.dirname(set.folder)]
  const nearby = [...repository.files].filter(
    (path) => path.endsWith('.json') && folders.includes(posix.dirname(path)) && SOURCE_NAME.test(posix.basename(path)),
  )
  const others = await catalogsAt(
    repository,
    nearby.filter((path) => !mayBeLocale.test(path)),
  )
  const own = set.locales.filter(({ name }) => name === sourceLocale).map(({ catalog }) => catalog)
  return [...others, ...own].find((catalog) => {
    const { same, different } = compareTexts(code, catalog)
    return same > hasDefaults / 2 && different === 0
  })
}
