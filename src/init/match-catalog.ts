import { posix } from 'node:path'
import { quote } from '../text/words.ts'
import type { Choices } from './choices.ts'
import { withReadableFiles } from './fit-code.ts'
import { isNamedForLocales, setPath } from './locale-paths.ts'
import type { LocaleSet } from './locale-sets.ts'
import { isDistinctive, scanning, sourcesOf } from './locate-code.ts'
import type { Clues, Match } from './match.ts'
import { belongsTo, idsOf, isBuilt, sourceMember } from './match-sets.ts'
import { hasOtherSyntax, placeholdersOf } from './placeholders.ts'
import type { Repository } from './repository.ts'
import { packagesAround } from './repository.ts'
import { findRuntime } from './runtime.ts'
import { filesQuoting } from './source-clues.ts'

/** Why files that no descriptor in the code refers to cannot be checked. Undefined if they are ICU messages. */
export function whyNotMessages({ repository }: Clues, set: LocaleSet): string | undefined {
  const texts = sourceMember(set)?.catalog.texts ?? new Map<string, string>()
  if (texts.size === 0) return 'It has no texts.'
  if (hasOtherSyntax(set)) {
    return `Its texts are not ICU messages: they have values such as ${quote(placeholdersOf(set).example ?? '', 30)}.`
  }
  if (
    !findRuntime(repository, set.folder) &&
    ![...texts.values()].some((text) => /,\s*(plural|select)\s*,/.test(text))
  ) {
    return 'No package.json names a library that shows ICU messages, and its ids are not those of the code.'
  }
  return undefined
}

/**
 * Pairs locale files with code whose use of them the extractor cannot see, as with next-intl or a helper of the
 * project's own. The catalog then says which messages exist, and the code is only searched for ids.
 */
export async function matchByCatalog(
  clues: Clues,
  set: LocaleSet,
  taken: readonly Match[],
): Promise<Match | undefined> {
  const { repository, read } = clues
  if (whyNotMessages(clues, set) !== undefined) return undefined

  const ids = idsOf(set)
  const homes = packagesAround(repository, set.folder)
  const [own = '.'] = homes
  const others = taken.filter(({ home }) => home === own)
  const isTwin = hasTwin(set, taken)
  const users = (isTwin ? [own] : homes).map((home) => filesThatUse(repository, home, set, ids))
  if (!isTwin && !isAppCatalog(set, taken, users.flat().length > 0)) return undefined

  // Code that has another catalog too would seem to lack all the texts of that one.
  const nearest = users.find((files) => files.length > 0)
  const isShared = others.length > 0 || (taken.length > 0 && nearest !== users[0])
  const choices = nearest && !isShared ? scanning(repository, nearest, '.') : NO_CODE
  const code = await withReadableFiles(read, await read(choices))
  const isForOtherIds = [...code.messages.values()].some(({ id, defaultMessage }) => defaultMessage && !ids.has(id))
  const why = `the code declares few or none of the messages of ${setPath(set, sourceMember(set)?.name)}`
  return { home: own, set, code: isForOtherIds ? await read(NO_CODE) : code, catalogFirst: why }
}

/** Whether a set is laid out like those that are taken: each component has `NAME/intl`, or `intl/NAME`, of its own. */
function hasTwin(set: LocaleSet, taken: readonly Match[]): boolean {
  const layoutOf = ({ folder, pattern }: LocaleSet) => posix.join(posix.basename(folder), pattern)
  const parentOf = ({ folder, pattern }: LocaleSet) => posix.join(posix.dirname(folder), pattern)
  const sameLayout = taken.filter((match) => layoutOf(match.set) === layoutOf(set))
  // One neighbour says little: an app's only catalog often lies beside lists of names.
  const neighbours = taken.filter((match) => parentOf(match.set) === parentOf(set))
  return !isBuilt(set) && (sameLayout.length > 0 || neighbours.length > 1)
}

/** Beside an app's catalog lie its compiled copies, and lists such as the names of countries. */
function isAppCatalog(set: LocaleSet, taken: readonly Match[], isUsedInCode: boolean): boolean {
  if (taken.some((match) => belongsTo(set, idsOf(match.set)))) return false
  const isFirstByName = taken.length === 0 && isNamedForLocales(set)
  return isFirstByName || (isUsedInCode && placeholdersOf(set).icu > 0)
}

const NO_CODE: Choices = { 'source-dir': { value: [], why: 'no code is known to use only these messages' } }

/** The source files of a package that import a runtime, or that have some of the ids as strings. */
function filesThatUse(repository: Repository, home: string, set: LocaleSet, ids: ReadonlySet<string>): string[] {
  const runtime = findRuntime(repository, home)?.name
  const own = new Set(set.locales.flatMap(({ catalog }) => catalog.files))
  const sources = sourcesOf(repository, home).filter((path) => !own.has(path))
  const imports = runtime === undefined ? [] : [runtime, `${runtime}/server`]
  return filesQuoting(repository, sources, [...imports, ...[...ids].filter(isDistinctive)])
}
