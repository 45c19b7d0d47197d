import { posix } from 'node:path'
import { UserError } from '../model/errors.ts'
import type { Choices } from './choices.ts'
import { agreeingWith, type Clues, completeProject, type Match } from './complete-project.ts'
import { compiledFolders, type ExtractScript, readExtractScripts } from './extract-scripts.ts'
import { fitCode } from './fit-code.ts'
import { findLocaleSets, isCompiled, type LocaleSet, setPath } from './locale-sets.ts'
import { codeOfPackage, codeOfScript } from './locate-code.ts'
import { belongsTo, byLikelihood, englishIn, idsOf, isNamedForLocales, ownFolder, referenceOf } from './match-sets.ts'
import { findPlatformEntries } from './platforms.ts'
import { type Code, codeReader } from './read-code.ts'
import { commonFolder, isBelow, packagesAround, type Repository } from './repository.ts'
import { findToolCalls } from './shell-commands.ts'
import { catalogsAt, findSourceCatalog } from './source-catalog.ts'

export interface Detected {
  projects: Choices[]
  /** What looked like locale files and was passed over. */
  notes: string[]
}

/** Pairs code with locale files: first as the scripts say, then by the ids that they share. */
export async function detectProjects(repository: Repository, onProgress: (step: string) => void): Promise<Detected> {
  const calls = findToolCalls(repository)
  const clues: Clues = {
    repository,
    read: codeReader(repository, onProgress),
    entries: findPlatformEntries(repository),
  }
  const compiled = compiledFolders(calls)
  const sets = findLocaleSets(repository).filter(({ folder }) => !compiled.includes(folder))
  const ranked = sets.filter(({ locales }) => locales.length > 0).sort(byLikelihood(repository, clues.entries))
  const scripts = readExtractScripts(calls)
  const matches: Match[] = []
  const isFree = (set: LocaleSet) => !matches.some((match) => match.set === set)

  for (const script of scripts) {
    const match = await matchScript(clues, script, ranked, matches)
    if (match) matches.push(match)
  }
  for (const set of ranked) {
    const match = isFree(set) && (await matchSet(clues, set, ranked, matches))
    if (match) matches.push(match)
  }

  const notes = sets.filter((set) => isFree(set) && isNamedForLocales(set)).map(whyPassedOver)
  if (matches.length === 0) matches.push(await firstCatalog(clues, scripts, sets))
  const projects: Choices[] = []
  for (const match of matches.sort((left, right) => (setPath(left.set) < setPath(right.set) ? -1 : 1))) {
    const project = await completeProject(clues, match)
    const sharer = projects[matches.findIndex(({ set }) => set === match.set)]
    projects.push(sharer ? agreeingWith(sharer, project) : project)
  }
  return { projects, notes }
}

const emptySet = (folder: string): LocaleSet => ({ folder, pattern: '{locale}.json', locales: [], refused: [] })

async function matchScript(
  clues: Clues,
  script: ExtractScript,
  sets: LocaleSet[],
  taken: Match[],
): Promise<Match | undefined> {
  const { repository, read } = clues
  const [catalog] = catalogsAt(repository, script.outputs)
  const [home = '.'] = packagesAround(
    repository,
    posix.dirname(catalog?.path ?? script.langDir ?? `${script.folder}/.`),
  )
  const code = await codeOfScript(repository, read, script)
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
  return { home, script, set, catalog, code: await fitCode(repository, read, code, referenceOf(set, catalog)) }
}

/** Looks in the package that has the files, then in those around it: the catalogs may be a package of their own. */
async function matchSet(
  { repository, read }: Clues,
  set: LocaleSet,
  sets: LocaleSet[],
  taken: Match[],
): Promise<Match | undefined> {
  const except = taken.map(({ home }) => home)
  async function codeIn(home: string): Promise<Code> {
    const found = await codeOfPackage(repository, read, { home, except, ids: idsOf(set) })
    if (found.messages.size === 0) return found
    const sourceCatalog = findSourceCatalog(repository, found, { set, sourceLocale: englishIn(set)?.name ?? 'en' })
    return fitCode(repository, read, found, referenceOf(set, sourceCatalog))
  }

  for (const home of packagesAround(repository, set.folder)) {
    if (except.includes(home)) return undefined
    const code = await codeIn(home)
    if (code.messages.size === 0 || !belongsTo(set, new Set(code.messages.keys()))) continue
    const siblings = sets.filter((other) => other !== set && packagesAround(repository, other.folder)[0] === home)
    const claimed = taken.map((match) => match.set)
    const part = ownFolder(set, code, siblings, claimed)
    return part && isBelow(home, part) ? { home: part, set, code: await codeIn(part) } : { home, set, code }
  }
  return undefined
}

/** For code that has messages and no catalog yet. */
async function firstCatalog(clues: Clues, scripts: ExtractScript[], sets: LocaleSet[]): Promise<Match> {
  const { repository, read } = clues
  const [script] = scripts
  const found = script
    ? await codeOfScript(repository, read, script)
    : await codeOfPackage(repository, read, { home: '.' })
  if (found.messages.size === 0) {
    throw new UserError(
      'No FormatJS message was found in this folder: no formatMessage, defineMessages or <FormattedMessage> with literal texts and ids.',
      'Run init where the code is. If it calls these by other names, write g11n-sync.json by hand, with additional-function-names or additional-component-names.',
    )
  }
  const unsupported = sets.find(
    (set) => isNamedForLocales(set) && set.locales.length === 0 && !set.refused.every(({ error }) => isCompiled(error)),
  )
  if (unsupported?.refused[0]) throw unsupported.refused[0].error

  const code = await fitCode(repository, read, found, { path: '', ids: new Set() })
  const [home = '.'] = packagesAround(repository, commonFolder(code.files))
  const isUnused = (folder: string) => ![...repository.files].some((file) => isBelow(folder, file))
  const folder = ['lang', 'translations'].map((name) => posix.join(home, name)).find(isUnused)
  return { home, code, set: emptySet(folder ?? posix.join(home, 'lang-formatjs')) }
}

function whyPassedOver(set: LocaleSet): string {
  const [refusal] = set.locales.length > 0 ? [] : set.refused
  const reason = refusal
    ? `${refusal.error.where.file}: ${refusal.error.message}`
    : 'Its ids are not those of the code, or that code has its catalog elsewhere.'
  return `Passed over ${setPath(set)}. ${reason}`
}
