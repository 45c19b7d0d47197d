import { posix } from 'node:path'
import { UserError } from '../model/errors.ts'
import { byCodeUnit, groupBy } from '../text/collections.ts'
import { listOf } from '../text/words.ts'
import { catalogsAt } from './catalogs.ts'
import { compiledFolders, type ExtractScript, readExtractScripts } from './extract-scripts.ts'
import { fitCode, fitForms } from './fit-code.ts'
import { isNamedForLocales, setPath } from './locale-paths.ts'
import { emptySet, findLocaleSets, findOtherFormats, isCompiled, joinParts, type LocaleSet } from './locale-sets.ts'
import { codeOfPackage, codeOfScript, sourcesOf } from './locate-code.ts'
import { type Clues, type Match, NO_REFERENCE } from './match.ts'
import { matchByCatalog, whyNotMessages } from './match-catalog.ts'
import { belongsTo, byLikelihood, englishIn, idsOf, ownFolder, referenceOf } from './match-sets.ts'
import { hasOtherSyntax, placeholdersOf } from './placeholders.ts'
import { findPlatformEntries } from './platforms.ts'
import type { Proposal } from './propose-project.ts'
import { agreeingWith, proposeProject } from './propose-project.ts'
import { type Code, codeReader, hasMostlyDefaults } from './read-code.ts'
import { commonFolder, isBelow, packagesAround, type Repository } from './repository.ts'
import { findToolCalls } from './shell-commands.ts'
import { findSourceCatalog } from './source-catalog.ts'
import { findSourceFiles } from './source-files.ts'

export interface Detected {
  /** One list for each set of locale files, with a proposal for each project that shares it. */
  groups: Proposal[][]
  /** What looked like locale files and was passed over. */
  notes: string[]
}

/** Pairs code with locale files: as the scripts say, then by the ids that they share, then by the catalogs alone. */
export async function detectProjects(repository: Repository, onProgress: (step: string) => void): Promise<Detected> {
  const calls = findToolCalls(repository)
  const clues: Clues = {
    repository,
    read: codeReader(repository, onProgress),
    entries: findPlatformEntries(repository),
  }
  onProgress('Looking for locale files')
  const compiled = compiledFolders(calls)
  const sets = withoutExamples(await findLocaleSets(repository)).filter(({ folder }) => !compiled.includes(folder))
  const readable = sets.filter(({ locales }) => locales.length > 0)
  const ranked = [...joinParts(readable), ...readable].sort(byLikelihood(repository, clues.entries))
  const scripts = readExtractScripts(calls)
  const matches: Match[] = []
  const overlaps = (left: LocaleSet, right: LocaleSet) =>
    left === right || left.parts?.includes(right) || right.parts?.includes(left)
  const isFree = (set: LocaleSet) => !matches.some((match) => overlaps(match.set, set))
  const add = (match: Match | undefined) => match && matches.push(match)

  for (const script of scripts) add(await matchScript(clues, script, ranked, matches))
  if (matches.length === 0 && !ranked.some(({ locales }) => locales.length > 1))
    add(await matchSourceFiles(clues, ranked))
  // The parts of a set are looked at together with it.
  const whole = ranked.filter((set) => !ranked.some(({ parts }) => parts?.includes(set)))
  for (const set of whole) if (isFree(set) && !hasOtherSyntax(set)) add(await matchSet(clues, set, ranked, matches))
  // A catalog whose texts have values is surely an app's messages, so it comes before one that may be a list of names.
  for (const set of ranked.toSorted(byValues)) if (isFree(set)) add(await matchByCatalog(clues, set, matches))

  const passedOver = sets.filter((set) => isFree(set) && isNamedForLocales(set) && !isCode(set))
  const notes = passedOver.map((set) => `Passed over ${setPath(set)}. ${whyPassedOver(clues, set)}`)
  if (matches.length === 0) matches.push(await firstCatalog(clues, scripts, passedOver))
  refuseIfNoTranslationIsRead(matches)
  matches.sort((left, right) => byCodeUnit(setPath(left.set), setPath(right.set)))

  const groups: Proposal[][] = []
  for (const sharing of groupBy(matches, ({ set }) => setPath(set)).values()) {
    const proposals: Proposal[] = []
    for (const match of sharing) {
      const proposal = await proposeProject(clues, match)
      proposals.push(proposals[0] ? agreeingWith(proposals[0], proposal) : proposal)
    }
    groups.push(proposals)
  }
  return { groups, notes }
}

/** The catalogs of a sample app count only where the product has none. */
function withoutExamples(sets: LocaleSet[]): LocaleSet[] {
  const own = sets.filter(({ folder }) => !/(^|\/)(examples?|samples?)(\/|$)/.test(folder))
  return own.some((set) => set.locales.length > 1 && isNamedForLocales(set)) ? own : sets
}

/** Scripts whose names happen to be languages, as in `features/my/l10n/ids.ts`. */
const isCode = ({ pattern, locales }: LocaleSet) => locales.length === 0 && /\.[cm]?[jt]sx?$/.test(pattern)

function byValues(left: LocaleSet, right: LocaleSet): number {
  const hasValues = (set: LocaleSet) => placeholdersOf(set).icu > 0
  return Number(hasValues(right)) - Number(hasValues(left))
}

async function matchScript(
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
  const reference = referenceOf(set, catalog)
  const withForms = await fitForms(clues, sourcesOf(repository, home), code, reference)
  return { home, script, set, catalog, code: await fitCode(clues, withForms, reference) }
}

/** Looks in the package that has the files, then in those around it: the catalogs may be a package of their own. */
async function matchSet(clues: Clues, set: LocaleSet, sets: LocaleSet[], taken: Match[]): Promise<Match | undefined> {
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
async function matchSourceFiles(clues: Clues, sets: readonly LocaleSet[]): Promise<Match | undefined> {
  const { repository } = clues
  const code = await codeOfPackage(clues, { home: '.' })
  const catalog = hasMostlyDefaults(code) ? undefined : await findSourceFiles(repository, new Set(code.messages.keys()))
  const isLocaleFile = sets.some(({ locales }) => locales.some((locale) => locale.catalog.path === catalog?.path))
  if (!catalog || isLocaleFile) return undefined
  const [home = '.'] = packagesAround(repository, commonFolder(code.files))
  const reference = { path: catalog.path, ids: new Set(catalog.texts.keys()), texts: catalog.texts }
  return { home, catalog, set: newSet(repository, home), code: await fitCode(clues, code, reference) }
}

/** For code that has messages and no catalog yet. A check of that code alone must not stand in for one of its catalogs. */
async function firstCatalog(clues: Clues, scripts: ExtractScript[], passedOver: LocaleSet[]): Promise<Match> {
  const { repository } = clues
  refuseUnreadableCatalogs(clues, passedOver)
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

function refuseUnreadableCatalogs(clues: Clues, passedOver: readonly LocaleSet[]): void {
  const refused = passedOver.filter(({ locales }) => locales.length === 0).flatMap((set) => set.refused)
  const broken = refused.find(({ error }) => !isCompiled(error))
  if (broken) throw broken.error

  const otherFormats = findOtherFormats(clues.repository)
  if (otherFormats.length > 0) {
    throw new UserError(
      `The translations are in a format that g11n-sync cannot read: ${listOf(
        otherFormats.map((paths) => setPath(paths)),
        3,
      )}.`,
      'It reads JSON, YAML, JavaScript and TypeScript modules, PO and .properties. Export the translations in one of those, and run init again.',
    )
  }
  const foreign = passedOver.find(({ locales }) => locales.length > 1)
  if (foreign) {
    throw new UserError(
      `These look like the translations, but they cannot be checked. ${whyPassedOver(clues, foreign)}`,
      'If they are ICU messages, write g11n-sync.json by hand, with lang-dir and "messages-from": "catalog".',
      { file: setPath(foreign) },
    )
  }
}

/** With every translation left out, the check would pass whatever happened to them. */
function refuseIfNoTranslationIsRead(matches: readonly Match[]): void {
  const readsOne = ({ set }: Match) => set.locales.some((locale) => locale !== englishIn(set))
  const broken = matches.flatMap(({ set }) => set.refused).find(({ error }) => !isCompiled(error))
  if (broken && !matches.some(readsOne)) throw broken.error
}

function whyPassedOver(clues: Clues, set: LocaleSet): string {
  const [refusal] = set.locales.length > 0 ? [] : set.refused
  if (refusal) return `${refusal.error.where.file}: ${refusal.error.message}`
  return whyNotMessages(clues, set) ?? 'Its ids are not those of the code, or that code has its catalog elsewhere.'
}
