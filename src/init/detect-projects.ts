import { byCodeUnit, groupBy } from '../text/collections.ts'
import { compiledFolders, type ExtractScript, readExtractScripts } from './extract-scripts.ts'
import { isNamedForLocales, setPath } from './locale-paths.ts'
import { findLocaleSets, joinParts, type LocaleSet } from './locale-sets.ts'
import type { Clues, Match } from './match.ts'
import { matchByCatalog } from './match-catalog.ts'
import { firstCatalog, matchScript, matchSet, matchSourceFiles } from './match-code.ts'
import { byLikelihood, englishIn } from './match-sets.ts'
import { findPassedOver, refuseCheckOfNothing, whyPassedOver } from './passed-over.ts'
import { hasOtherSyntax, placeholdersOf } from './placeholders.ts'
import { findPlatformEntries } from './platforms.ts'
import type { Proposal } from './propose-project.ts'
import { agreeingWith, proposeProject } from './propose-project.ts'
import { codeReader } from './read-code.ts'
import type { Repository } from './repository.ts'
import { findToolCalls } from './shell-commands.ts'

export interface Detected {
  /** One list for each set of locale files, with a proposal for each project that shares it. */
  groups: Proposal[][]
  /** What looked like locale files and was passed over. */
  notes: string[]
}

export async function detectProjects(repository: Repository, onProgress: (step: string) => void): Promise<Detected> {
  const calls = findToolCalls(repository)
  const scripts = readExtractScripts(calls)
  const clues: Clues = {
    repository,
    read: codeReader(repository, onProgress),
    entries: findPlatformEntries(repository),
  }
  onProgress('Looking for locale files')
  const compiled = compiledFolders(calls)
  const sets = withoutExamples(await findLocaleSets(repository)).filter(({ folder }) => !compiled.includes(folder))

  const matches = await matchAll(clues, scripts, sets)
  const passedOver = findPassedOver(sets.filter((set) => isFree(set, matches)))
  refuseCheckOfNothing(clues, matches, passedOver)
  if (matches.length === 0) matches.push(await firstCatalog(clues, scripts))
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
  return { groups, notes: passedOver.map((set) => `Passed over ${setPath(set)}. ${whyPassedOver(clues, set)}`) }
}

/** Pairs code with locale files, by the surest evidence first. */
async function matchAll(clues: Clues, scripts: readonly ExtractScript[], sets: readonly LocaleSet[]): Promise<Match[]> {
  const readable = sets.filter(({ locales }) => locales.length > 0)
  const ranked = [...joinParts(readable), ...readable].sort(byLikelihood(clues.repository, clues.entries))
  const matches: Match[] = []
  function add(match: Match | undefined): void {
    if (match) matches.push(match)
  }

  // 1. As the project's own scripts say.
  for (const script of englishFirst(scripts, ranked)) add(await matchScript(clues, script, ranked, matches))

  // 2. Where there is one language, its texts may be in files that are not named after it.
  const hasTranslations = ranked.some(({ locales }) => locales.length > 1)
  if (matches.length === 0 && !hasTranslations) add(await matchSourceFiles(clues, ranked))

  // 3. By the ids that code and files share. The parts of a set are looked at together with it.
  const whole = ranked.filter((set) => !ranked.some(({ parts }) => parts?.includes(set)))
  for (const set of whole) {
    if (isFree(set, matches) && !hasOtherSyntax(set)) add(await matchSet(clues, set, ranked, matches))
  }

  // 4. By the catalogs alone. One whose texts have values is surely an app's, and another may be a list of names.
  const withValues = ranked.filter((set) => placeholdersOf(set).icu > 0)
  for (const set of new Set([...withValues, ...ranked])) {
    if (isFree(set, matches)) add(await matchByCatalog(clues, set, matches))
  }
  return matches
}

/** Several scripts may extract the same code. The one that writes the English file leads, and one for another language follows. */
function englishFirst(scripts: readonly ExtractScript[], sets: readonly LocaleSet[]): ExtractScript[] {
  const english = new Set(sets.map((set) => englishIn(set)?.catalog.path))
  const locales = new Set(sets.flatMap((set) => set.locales.map(({ catalog }) => catalog.path)))
  function rank({ outputs: [output] }: ExtractScript): number {
    if (output === undefined || !locales.has(output)) return 1
    return english.has(output) ? 0 : 2
  }
  return scripts.toSorted((left, right) => rank(left) - rank(right))
}

function isFree(set: LocaleSet, matches: readonly Match[]): boolean {
  return !matches.some(({ set: taken }) => taken === set || taken.parts?.includes(set) || set.parts?.includes(taken))
}

/** The catalogs of a sample app count only where the product has none. */
function withoutExamples(sets: LocaleSet[]): LocaleSet[] {
  const own = sets.filter(({ folder }) => !/(^|\/)(examples?|samples?)(\/|$)/.test(folder))
  return own.some((set) => set.locales.length > 1 && isNamedForLocales(set)) ? own : sets
}
