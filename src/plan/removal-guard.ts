import { UserError } from '../model/errors.ts'
import { append } from '../text/collections.ts'
import { count, formatNumber, listOf } from '../text/words.ts'
import { isBlank, isTranslation } from './entry-state.ts'
import type { MergedLocale } from './merge-locale.ts'
import type { LiveMessage } from './message.ts'
import type { Previous } from './previous.ts'

export const isMassRemoval = (going: number, translated: number): boolean => going > 10 && going > translated / 2

export interface Removal {
  messages: ReadonlyMap<string, LiveMessage>
  locales: readonly MergedLocale[]
  removed: ReadonlySet<string>
  previous: Previous
}

/** Where messages have no defaults, the source locale's file is the only place that has their text. */
const authoredLocales = ({ messages, locales }: Removal) => {
  const idsOnly = [...messages.values()].some(({ text, defaultMessage }) => text !== undefined && !defaultMessage)
  return locales.filter(({ isSource }) => !isSource || idsOnly)
}

const isWork = (locale: MergedLocale, id: string, previous: Previous) =>
  locale.isSource
    ? !isBlank(locale.before.get(id), id)
    : isTranslation(locale.before.get(id), id, previous.get(id) ?? [], locale)

/** For each removed id, the locales whose translation of it lives on under no other id. */
export function findLosses(removal: Removal): Map<string, MergedLocale[]> {
  const { messages, removed, previous } = removal
  const losses = new Map<string, MergedLocale[]>()
  if (removed.size === 0) return losses
  // Messages with one text share one list, which is gone through once.
  const formerLists = new Set([...messages.values()].map(({ former }) => former))
  const formerIds = new Set([...formerLists].flat().map(({ id }) => id))
  for (const locale of authoredLocales(removal)) {
    for (const id of removed) {
      // A platform that owns the translations is left to follow a rename itself.
      const livesOn = locale.writable ? locale.carried.has(locale.before.get(id) ?? '') : formerIds.has(id)
      if (!livesOn && isWork(locale, id, previous)) append(losses, id, locale)
    }
  }
  return losses
}

/** The run would remove most of what has been translated. */
export class MassRemoval extends UserError {}

const WHERE_TO_LOOK = {
  code: { origin: 'the code', check: 'Check that source-dir, source-ext and ignore cover all of the code.' },
  catalog: {
    origin: 'the source catalog',
    check: 'Check that it is complete, and that the settings name all of its files.',
  },
}

/** Losing most translations at once is more often a wrong setting than a wish. */
export function refuseMassRemoval(
  removal: Removal,
  going: readonly string[],
  langDir: string,
  messagesFrom: keyof typeof WHERE_TO_LOOK,
): void {
  if (!isMassRemoval(going.length, 0)) return
  const locales = authoredLocales(removal)
  const isCounted = (locale: MergedLocale, id: string) =>
    isWork(locale, id, removal.previous) && locale.before.get(id) !== removal.messages.get(id)?.text
  // Where nothing is translated, the work that could be lost is the source texts, and each of them counts.
  const hasOneLanguage = locales.every(
    (locale) => locale.isSource || ![...locale.before.keys()].some((id) => isCounted(locale, id)),
  )
  let translated = going.length
  const isGoing = new Set(going)
  for (const id of [...removal.messages.keys(), ...removal.removed]) {
    if (!isGoing.has(id) && (hasOneLanguage || locales.some((locale) => isCounted(locale, id)))) translated++
    if (!isMassRemoval(going.length, translated)) return
  }
  const { origin, check } = WHERE_TO_LOOK[messagesFrom]
  throw new MassRemoval(
    `${formatNumber(going.length)} of ${count(translated, hasOneLanguage ? 'message' : 'translated message')} are not in ${origin} and would be removed (${listOf(going, 3)}).`,
    `${check} If the messages are really gone, run once with \`--prune all\` (\`prune: all\` in the Action).`,
    { file: langDir },
  )
}
