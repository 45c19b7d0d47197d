import { hashOf, isExactly, isHash } from '../../icu/source-version.ts'
import type { Catalog } from '../../model/catalog.ts'
import type { Description } from '../../model/message.ts'
import type { RetiredTranslation } from '../../model/retired.ts'
import type { Project } from '../../settings/project.ts'
import { append, groupBy, memoize } from '../../text/collections.ts'
import { sameJson } from '../../text/json.ts'
import { isBlank, isTranslation, markOn } from '../entry-state.ts'
import { wasMachineText } from '../machine-marks.ts'
import { wasTaken } from '../merge-library-entry.ts'
import type { MergedLocale } from '../merge-locale.ts'
import type { MergedCatalogs } from '../merged-catalogs.ts'
import type { LiveMessage } from '../message.ts'
import type { PreviousMessage } from '../previous.ts'

/** The translations that leave the locale files in this run, and that no renamed message takes with it. */
export function outgoingTranslations(merged: MergedCatalogs, project: Project): RetiredTranslation[] {
  if (merged.removed.size === 0) return []
  const translations = translationsOf(merged.removed, merged)
  const outgoing = [...groupBy(translations, ({ locale }) => locale)].flatMap(([name, own]) => {
    const locale = merged.locales.find((one) => one.name === name)
    return locale ? withoutRenamed(own, locale, merged) : own
  })
  return project['remove-default-message'] ? outgoing.map(withHashedSources) : outgoing
}

/** What people have written for these gone ids, in the files that we write. */
export function translationsOf(ids: Iterable<string>, merged: MergedCatalogs): RetiredTranslation[] {
  const locales = merged.locales.filter(({ writable, isAuthored }) => writable && !isAuthored)
  const hidden = new Map(locales.map((locale) => [locale, hiddenTextsIn(locale.catalog)]))
  return [...ids].flatMap((id) =>
    locales.flatMap((locale) => {
      // The text that counts goes last, and so is the one to return.
      const counted = locale.before.get(id)
      const others = (hidden.get(locale)?.get(id) ?? []).filter((text) => text !== counted)
      return [...new Set(others), counted].flatMap((text) => asRetired(id, text, locale, merged) ?? [])
    }),
  )
}

/** The texts of each id that stands twice in a file, or differently in two. Removing the id removes them all. */
function hiddenTextsIn({ files, rivals }: Catalog): Map<string, string[]> {
  const texts = new Map<string, string[]>()
  for (const { id, entries } of files.flatMap(({ duplicates }) => duplicates)) {
    for (const { text, isNoText } of entries) if (!isNoText) append(texts, id, text)
  }
  for (const [id, others] of rivals) {
    for (const file of others) append(texts, id, file.texts.get(id) ?? '')
  }
  return texts
}

/** Undefined for a text that is nobody's work. */
function asRetired(
  id: string,
  text: string | undefined,
  locale: MergedLocale,
  merged: MergedCatalogs,
): RetiredTranslation | undefined {
  const versions = merged.previous.get(id) ?? []
  if (isBlank(text, id) || wasTaken(versions, text, locale)) return undefined
  const isOnlySourceText = locale.isSource && hadNoDefault(id, locale, merged)
  if (!isOnlySourceText && !isTranslation(text, id, versions, locale)) return undefined
  // While branches are merged, the side that recorded this entry knows what it was written for.
  const version = versions.find(({ record }) => record?.entries.get(locale.name) === text) ?? versions[0]
  const hasFields = !locale.isSource && text === locale.before.get(id)
  return {
    id,
    source: version?.source,
    description: version?.description,
    locale: locale.name,
    text,
    staleSince: markOn(text, version?.record, locale.name),
    isMachine: wasMachineText(text, versions, locale.name),
    fields: hasFields ? ownFields(id, version?.description, locale) : undefined,
  }
}

/** What a person may have put into an entry. A copy of the description comes from the code again. */
function ownFields(id: string, description: Description | undefined, { catalog }: MergedLocale) {
  const isOwn = (value: unknown) => value !== undefined && value !== '' && !sameJson(value, description)
  const fields = Object.entries(catalog.fileOf(id).fieldsOf(id)).filter(([, value]) => isOwn(value))
  return fields.length > 0 ? Object.fromEntries(fields) : undefined
}

function hadNoDefault(id: string, sourceLocale: MergedLocale, { previous, losses }: MergedCatalogs): boolean {
  const record = previous.get(id)?.[0]?.record
  if (!record) return losses.get(id)?.includes(sourceLocale) ?? false
  return record.defaultMessage === undefined && !isHash(record.source ?? '')
}

/**
 * A translation has moved if a message has just taken it over. Where fewer messages took it than lost it, nothing tells
 * which were renamed, so all are retired.
 */
function withoutRenamed(translations: RetiredTranslation[], locale: MergedLocale, merged: MergedCatalogs) {
  const hasJustTaken = ({ id, isNew }: LiveMessage) => {
    const text = locale.texts.get(id)
    return text !== undefined && locale.carried.has(text) && (isNew || locale.before.get(id) !== text)
  }
  const takers = groupBy([...merged.messages.values()].filter(hasJustTaken), ({ id }) => locale.texts.get(id))
  const idsOf = memoize((former: readonly PreviousMessage[]) => new Set(former.map(({ id }) => id)))

  return [...groupBy(translations, ({ text }) => text)].flatMap(([text, same]) => {
    const messages = takers.get(text) ?? []
    const formerIds = [...new Set(messages.map(({ former }) => idsOf(former)))]
    const moved = new Set(same.filter(({ id, source }) => source === undefined || formerIds.some((ids) => ids.has(id))))
    return moved.size <= messages.length ? same.filter((translation) => !moved.has(translation)) : same
  })
}

function withHashedSources(translation: RetiredTranslation): RetiredTranslation {
  const { source, staleSince } = translation
  return { ...translation, source: source && hashOf(source), staleSince: staleSince && hashOf(staleSince) }
}

/** Whether an entry of the source locale was the message's source text, as opposed to a wording that overrode it. */
export const isSourceText = ({ source, text }: RetiredTranslation): boolean =>
  source === undefined || isExactly(source, text)
