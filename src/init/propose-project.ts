import { posix } from 'node:path'
import type { Choice, Choices } from './choices.ts'
import { entriesOf } from './choices.ts'
import { chooseLayout } from './choose-layout.ts'
import type { LocaleSet } from './locale-sets.ts'
import type { Clues, Match } from './match.ts'
import { englishIn, idsOf, sourceMember } from './match-sets.ts'
import { entryFor, findPlatformTrace } from './platforms.ts'
import { hasMostlyDefaults } from './read-code.ts'
import type { Repository } from './repository.ts'
import { chooseSyntax, isLibrary } from './runtime.ts'
import { chooseSourceCatalog, chooseSourceLocale } from './source-catalog.ts'
import { findSourceTexts } from './source-texts.ts'

/** The settings for one project, and what to try instead if a trial run speaks against them. */
export interface Proposal {
  choices: Choices
  /** The settings under `messages-from: catalog`, for a project that has a catalog of source texts. */
  fromCatalog?: Choices
  /** With several files for each locale, the names of the files may or may not be part of the ids. */
  otherPattern?: Choice
}

export async function proposeProject(clues: Clues, found: Match): Promise<Proposal> {
  const { repository, entries } = clues
  const match = await withSourceFiles(repository, found)
  const { code, set, script, home } = match
  const entry = entryFor(entries, set)
  const hasExtractedFile =
    script?.langDir !== undefined || repository.files.has(posix.join(set.folder, 'extracted-messages.json'))
  const sourceLocale = chooseSourceLocale(set, code, { catalog: match.catalog, entry })
  const sourceName = String(sourceLocale.value)
  const sourceCatalog =
    hasExtractedFile && !match.catalog ? undefined : await chooseSourceCatalog(clues, match, sourceName)
  const trace = set.locales.length > 1 ? await findPlatformTrace(repository, set) : undefined
  const evidence = { set, code, sourceLocale, hasExtractedFile, entry, trace }

  const { pattern, otherPattern } = choosePattern(set)
  const common: Choices = { ...code.choices, ...pattern, ...chooseSyntax(repository, code.files[0] ?? set.folder) }
  if (!hasExtractedFile && !isLibrary(repository, home)) {
    common['record-translations'] = { value: false, why: "a translator's edit then needs no update" }
  }

  const ownTexts = set.locales.find(({ name }) => name === sourceName)?.catalog
  const separate = sourceCatalog?.catalog.path === ownTexts?.path ? undefined : sourceCatalog
  const hasTexts = [...((separate?.catalog ?? ownTexts)?.texts.values() ?? [])].some(Boolean)
  const fromCode = { ...common, ...chooseLayout({ ...evidence, sourceCatalog, followsCode: true }) }
  const fromCatalog = { ...common, ...chooseLayout({ ...evidence, sourceCatalog: separate, followsCode: false }) }
  // What g11n-cli wrote follows the code.
  if (!hasTexts || hasExtractedFile) return { choices: fromCode, otherPattern }

  const why =
    match.catalogFirst ?? (hasMostlyDefaults(code) ? undefined : 'the code has ids, and the catalog their texts')
  if (why === undefined) return { choices: fromCode, fromCatalog, otherPattern }
  return { choices: { ...fromCatalog, 'messages-from': { value: 'catalog', why } }, otherPattern }
}

/** Where neither the code nor an English locale has the source texts, a file such as `messages.properties` may. */
async function withSourceFiles(repository: Repository, match: Match): Promise<Match> {
  const { set, code, catalog } = match
  if (catalog || englishIn(set) || hasMostlyDefaults(code)) return match
  // The code's ids tell today's source file from an older copy, which the lagging translations resemble more.
  const ids = code.messages.size > idsOf(set).size / 2 ? new Set(code.messages.keys()) : idsOf(set)
  return { ...match, catalog: await findSourceTexts(repository, ids) }
}

/** Files that give one key different texts must be namespaces. Otherwise a trial run tells. */
function choosePattern(set: LocaleSet): { pattern: Choices; otherPattern?: Choice } {
  const why = `as in ${set.locales[0]?.catalog.files[0]}`
  if (set.pattern === '{locale}.json') return { pattern: {} }
  const plain = { value: set.pattern, why }
  if (!set.parts) return { pattern: { 'locale-pattern': plain } }

  const namespaced = { value: set.pattern.replace('*', '{namespace}'), why: `${why}, whose name starts its ids` }
  const source = sourceMember(set)
  const entries = set.parts.flatMap(({ locales }) => [
    ...(locales.find(({ name }) => name === source?.name)?.catalog.texts ?? []),
  ])
  const clashes = entries.filter(([id, text]) => source?.catalog.texts.get(id) !== text).length
  return clashes > entries.length / 50
    ? { pattern: { 'locale-pattern': namespaced }, otherPattern: plain }
    : { pattern: { 'locale-pattern': plain }, otherPattern: namespaced }
}

/** Projects that share locale files have to treat them alike. */
export function agreeingWith(first: Proposal, proposal: Proposal): Proposal {
  const isOfFiles = ([name]: [string, unknown]) =>
    ['source-locale', 'untranslated', 'translations', 'messages-from', 'record-translations', 'syntax'].includes(name)
  const agree = (model: Choices, own: Choices): Choices =>
    Object.fromEntries([...entriesOf(own).filter((entry) => !isOfFiles(entry)), ...entriesOf(model).filter(isOfFiles)])
  const fromCatalog = first.fromCatalog && proposal.fromCatalog && agree(first.fromCatalog, proposal.fromCatalog)
  return { ...proposal, choices: agree(first.choices, proposal.choices), fromCatalog }
}
