import { UserError } from '../../model/errors.ts'
import type { SyncedGroup } from '../../sync/result.ts'
import { didYouMean } from '../../text/nearest.ts'
import { matchesWildcard } from '../../text/wildcard.ts'
import { listOf, quote } from '../../text/words.ts'
import type { TranslatorName } from './translators.ts'

export interface ChosenGroup {
  group: SyncedGroup
  translator: TranslatorName
}

/** The groups to translate. Throws if there is none, or if it could not be done safely. */
export function chooseGroups(groups: readonly SyncedGroup[], locales: readonly string[]): ChosenGroup[] {
  const configured = groups.flatMap((group) => {
    const { translator } = group.project
    return translator ? [{ group, translator }] : []
  })
  if (configured.length === 0) {
    throw new UserError(
      'translator is not set, so there is nothing to translate with.',
      'Add "translator" to g11n-sync.json: openai, deepl or apertium.',
    )
  }
  const chosen = configured.filter(({ group }) => group.project.translations !== 'read-only')
  if (chosen.length === 0) {
    throw new UserError(
      'Nothing was translated: translations is read-only, so the locale files belong to a platform.',
      `Use the platform's own machine translation. If no platform writes the files, remove "translations": "read-only" from g11n-sync.json, and "extracted-file-name": "none" if it is there.`,
    )
  }
  if (chosen.some(({ group }) => group.members.some((member) => member['extracted-file-name'] === 'none'))) {
    throw new UserError(
      "Nothing was translated: with extracted-file-name set to none, nothing would tell a machine's texts from a person's.",
      'Remove "extracted-file-name": "none" from g11n-sync.json, run it again, and commit the extracted file that it writes. With record-translations set to false, edits of translations leave that file alone.',
    )
  }
  const atOneAddress = chosen.filter(
    ({ group, translator }) => group.project['translator-url'] && translator !== 'apertium',
  )
  if (new Set(atOneAddress.map(({ translator }) => translator)).size > 1) {
    throw new UserError(
      'The projects use both openai and deepl, and translator-url would get the keys of both.',
      'Leave translator-url out, or choose one engine for this run with translator.',
    )
  }
  refuseUnknownLocales(locales, chosen)
  return chosen
}

function refuseUnknownLocales(patterns: readonly string[], chosen: readonly ChosenGroup[]): void {
  const targets = chosen.flatMap(({ group }) => group.locales.filter(({ isSource }) => !isSource))
  const names = [...new Set(targets.map(({ name }) => name))]
  const howToAdd = 'To start a language, create its file, empty, or add it to locales.'
  if (names.length === 0) throw new UserError('There is no locale to translate into.', howToAdd)
  const unknown = patterns.find((pattern) => !names.some((name) => matchesWildcard(pattern, name)))
  if (unknown === undefined) return
  const hint = didYouMean(unknown, names) ?? `The project has ${listOf(names, 20)}.`
  throw new UserError(`There is no locale ${quote(unknown)} to translate into.`, `${hint} ${howToAdd}`)
}
