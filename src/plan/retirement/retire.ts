import { identityOf, withoutRepeats } from '../../catalog/retired-file.ts'
import { readableSource } from '../../icu/source-version.ts'
import type { Texts } from '../../model/message.ts'
import type { RetiredTranslation } from '../../model/retired.ts'
import type { Project } from '../../settings/project.ts'
import type { MergedLocale } from '../merge-locale.ts'
import type { MergedCatalogs } from '../merged-catalogs.ts'
import { findClaims } from './claims.ts'
import { outgoingTranslations, translationsOf } from './outgoing.ts'
import { findReturns, withReturned } from './returns.ts'

export interface Retirement {
  /** What the retired file holds after this run. */
  retired: readonly RetiredTranslation[]
  /** Those of `retired` that this run takes out of the locale files. */
  outgoing: readonly RetiredTranslation[]
  /** The translations that come back, under the ids that they have now. */
  returned: readonly RetiredTranslation[]
}

/** What one set of locale files exchanges with the others of its config. */
export interface Moves {
  /** Translations from other projects, under this one's ids and locale names. */
  arriving: RetiredTranslation[]
  /** The `identityOf` each translation that another project takes over with its id. */
  leaving: Set<string>
}

/** Retires the translations of removed messages, and brings back those whose id or text has returned. */
export function retireAndReturn(
  merged: MergedCatalogs,
  project: Project,
  stored: readonly RetiredTranslation[],
  moves: Moves | undefined,
): MergedCatalogs & { retirement: Retirement } {
  // 1. Everything that could come back: what was retired before, what goes now, and what other projects hand over.
  const outgoing = outgoingTranslations(merged, project)
  const joining = [...outgoing, ...(moves?.arriving ?? [])]
  const all = joining.length > 0 ? withoutRepeats([...stored, ...joining]) : stored
  const messages = all.length + merged.kept.size > 0 ? [...merged.messages.values()] : []
  const claims = findClaims(messages, all, () => translationsOf(merged.kept.keys(), merged))

  // 2. What comes back in each locale.
  const leaving = moves?.leaving
  const settled = new Set(leaving ? all.filter((one) => leaving.has(identityOf(one))) : [])
  const returned: RetiredTranslation[] = []
  const locales = merged.locales.map((locale) => {
    if (!locale.writable || claims.length === 0) return locale
    const returns = findReturns(claims, locale)
    for (const one of returns.settled) settled.add(one)
    for (const [{ id }, one] of returns.returned) returned.push({ ...one, id })
    return withReturned(locale, returns.returned)
  })

  // 3. The rest stays retired.
  const stays = (one: RetiredTranslation) => !settled.has(one)
  return {
    ...merged,
    messages: withStaleReturns(merged.messages, returned, locales),
    locales,
    losses: remainingLosses(
      merged.losses,
      outgoing.filter((one) => !stays(one)),
      locales,
    ),
    retirement: { retired: settled.size > 0 ? all.filter(stays) : all, outgoing: outgoing.filter(stays), returned },
  }
}

function withStaleReturns(
  messages: MergedCatalogs['messages'],
  returned: readonly RetiredTranslation[],
  locales: readonly MergedLocale[],
): MergedCatalogs['messages'] {
  if (returned.length === 0) return messages
  const updated = new Map(messages)
  for (const id of new Set(returned.map((one) => one.id))) {
    const message = messages.get(id)
    if (message && locales.some(({ stale }) => stale.has(id))) updated.set(id, { ...message, mayBeStale: true })
  }
  return updated
}

/** A translation that lives on under another id or in another project is no loss. */
function remainingLosses(
  losses: MergedCatalogs['losses'],
  livingOn: readonly RetiredTranslation[],
  locales: readonly MergedLocale[],
): MergedCatalogs['losses'] {
  const saved = new Set(livingOn.map(({ id, locale }) => `${locale}\0${id}`))
  const remaining = new Map<string, MergedLocale[]>()
  for (const [id, losing] of losses) {
    const names = new Set(losing.map(({ name }) => name))
    const still = locales.filter(({ name }) => names.has(name) && !saved.has(`${name}\0${id}`))
    if (still.length > 0) remaining.set(id, still)
  }
  return remaining
}

/** The last source text of each retired id, for a message that returns without a default message. */
export function retiredSourceTexts(retired: readonly RetiredTranslation[], sourceLocale: string | undefined): Texts {
  const texts = new Map<string, string>()
  for (const { id, source } of retired) texts.set(id, readableSource(source) ?? '')
  for (const { id, locale, text } of retired) if (locale === sourceLocale) texts.set(id, text)
  return texts
}
