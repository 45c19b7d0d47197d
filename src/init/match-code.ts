import { posix } from 'node:path'
import { UserError } from '../model/errors.ts'
import { catalogsAt } from './catalogs.ts'
import type { ExtractScript } from './extract-scripts.ts'
import { fitCode, fitForms } from './fit-code.ts'
import { emptySet, type LocaleSet } from './locale-sets.ts'
import { codeOfPackage, codeOfScript, sourcesOf } from './locate-code.ts'
import { type Clues, type Match, NO_REFERENCE } from './match.ts'
import { belongsTo, englishIn, idsOf, ownFolder, referenceOf } from './match-sets.ts'
import { type Code, hasMostlyDefaults } from './read-code.ts'
import { commonFolder, isBelow, packagesAround, type Repository } from './repository.ts'
import { findSourceCatalog } from './source-catalog.ts'
import { findSourceTexts } from './source-texts.ts'

/** The code that a script extracts from, with the locale files that hold or translate its output. */
export async function matchScript(
  clues: Clues,
  script: ExtractScript,
  sets: LocaleSet[],
  taken: Match[],
): Promise<Match | undefined> {
  const { repository } = clues
  const [catalog] = await catalogsAt(repository, script.outputs)
  const [home = '.'] = packagesAround(
    repository,
    posix.dirname(catalog?.path ?? script.langDir ?? `${script.folder}/.`),
  )
  const code = await codeOfScript(clues, script)
  const repeats = (match: Match) =>
    catalog ? match.catalog?.path === catalog.path : match.code.files.some((file) => code.files.includes(file))
  if (code.messages.size === 0 || taken.some(repeats)) return undefined
  if (script.langDir) {
    const set = sets.find(({ folder, pattern }) => folder === script.langDir && pattern === '{locale}.json')
    return { home, script, code, set: set ?? emptySet(script.langDir) }
  }

  const known = new Set([...code.messages.keys(), ...(catalog?.texts.keys() ?? [])])
  const holdsCatalog = (set: LocaleSet) => set.locales.some((locale) => locale.catalog.path === catalog?.path)
  const nearby = sets.filter((set) => packagesAround(repository, set.folder)[0] === home)
  const set =
    sets.find((candidate) => holdsCatalog(candidate) && candidate.locales.length > 1) ??
    nearby.find((candidate) => !holdsCatalog(candidate) && belongsTo(candidate, known)) ??
    sets.find(holdsCatalog) ??
    (catalog && emptySet(posix.dirname(catalog.path)))
  if (!set) return undefined
  // A second script that extracts the same code into another locale's file only gives that language a start.
  const hasThisCode = (match: Match) => match.set === set && match.code.files.some((file) => code.files.includes(file))
  if (holdsCatalog(set) && taken.some(hasThisCode)) return undefined
  const reference = referenceOf(set, catalog)
  const withForms = await fitForms(clues, sourcesOf(repository, home), code, reference)
  return { home, script, set, catalog, code: await fitCode(clues, withForms, reference) }
}

/** Looks in the package that has the files, then in those around it: the catalogs may be a package of their own. */
export async function matchSet(
  clues: Clues,
  set: LocaleSet,
  sets: LocaleSet[],
  taken: Match[],
): Promise<Match | undefined> {
  const { repository } = clues
  const except = taken.map(({ home }) => home)
  async function codeIn(home: string): Promise<Code> {
    const found = await codeOfPackage(clues, { home, except, reference: referenceOf(set, undefined) })
    if (found.messages.size === 0) return found
    const sourceCatalog = await findSourceCatalog(repository, found, {
      set,
      sourceLocale: englishIn(set)?.name ?? 'en',
    })
    return fitCode(clues, found, referenceOf(set, sourceCatalog))
  }

  for (const home of packagesAround(repository, set.folder)) {
    if (except.includes(home)) return undefined
    const code = await codeIn(home)
    const ids = new Set(code.messages.keys())
    if (ids.size === 0 || !belongsTo(set, ids)) continue
    // Several files are one catalog only if the code's ids are spread over them.
    const usedParts = set.parts?.filter((part) => [...idsOf(part)].some((id) => ids.has(id)))
    const [onlyPart, ...otherParts] = usedParts ?? []
    if (onlyPart && otherParts.length === 0) return matchSet(clues, onlyPart, sets, taken)
    const siblings = sets.filter(
      (other) =>
        other !== set &&
        !other.parts &&
        !set.parts?.includes(other) &&
        packagesAround(repository, other.folder)[0] === home,
    )
    const claimed = taken.map((match) => match.set)
    const part = ownFolder(set, code, siblings, claimed)
    return part && isBelow(home, part) ? { home: part, set, code: await codeIn(part) } : { home, set, code }
  }
  return undefined
}

/** For code that has only ids, whose texts are in files of one language that are not a locale's. */
export async function matchSourceFiles(clues: Clues, sets: readonly LocaleSet[]): Promise<Match | undefined> {
  const { repository } = clues
  const code = await codeOfPackage(clues, { home: '.' })
  const catalog = hasMostlyDefaults(code) ? undefined : await findSourceTexts(repository, new Set(code.messages.keys()))
  const isLocaleFile = sets.some(({ locales }) => locales.some((locale) => locale.catalog.path === catalog?.path))
  if (!catalog || isLocaleFile) return undefined
  const [home = '.'] = packagesAround(repository, commonFolder(code.files))
  const reference = { path: catalog.path, ids: new Set(catalog.texts.keys()), texts: catalog.texts }
  return { home, catalog, set: newSet(repository, home), code: await fitCode(clues, code, reference) }
}

/** For code that has messages and no catalog yet. */
export async function firstCatalog(clues: Clues, scripts: ExtractScript[]): Promise<Match> {
  const { repository } = clues
  const [script] = scripts
  const found = script ? await codeOfScript(clues, script) : await codeOfPackage(clues, { home: '.' })
  if (found.messages.size === 0) {
    throw new UserError(
      'No FormatJS message was found in this folder, and no catalog of ICU messages.',
      'Run init where the code is. If it declares messages through functions of its own, write g11n-sync.json by hand, with additional-function-names or additional-component-names.',
    )
  }
  if (![...found.messages.values()].some(({ defaultMessage }) => defaultMessage)) {
    throw new UserError(
      'The code uses message ids, but no file in the repository has their texts, so there would be nothing to check.',
      'Commit the catalog of source texts and run init again, or write g11n-sync.json by hand, with lang-dir and source-catalog.',
      { file: found.files[0] },
    )
  }
  const code = await fitCode(clues, found, NO_REFERENCE)
  const [home = '.'] = packagesAround(repository, commonFolder(code.files))
  return { home, code, set: newSet(repository, home) }
}

function newSet({ files }: Repository, home: string): LocaleSet {
  const isUnused = (folder: string) => ![...files].some((file) => isBelow(folder, file))
  const folder = ['lang', 'translations'].map((name) => posix.join(home, name)).find(isUnused)
  return emptySet(folder ?? posix.join(home, 'lang-formatjs'))
}
