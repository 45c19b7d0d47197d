import { hashOf, isExactly, isHash } from '../../icu/source-version.ts'
import type { Description } from '../../model/message.ts'
import type { RetiredTranslation } from '../../model/retired.ts'
import type { Project } from '../../settings/project.ts'
import { groupBy, memoize } from '../../text/collections.ts'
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
  return [...ids].flatMap((id) => {
    const versions = merged.previous.get(id) ?? []
    return locales.flatMap((locale) => {
      const text = locale.before.get(id)
      if (isBlank(text, id) || wasTaken(versions, text, locale)) return []
      const isOnlySourceText = locale.isSource && hadNoDefault(id, locale, merged)
      if (!isOnlySourceText && !isTranslation(text, id, versions, locale)) return []
      // While branches are merged, the side that recorded this entry knows what it was written for.
      const version = versions.find(({ record }) => record?.entries.get(locale.name) === text) ?? versions[0]
      return {
        id,
        source: version?.source,
        description: version?.description,
        locale: locale.name,
        text,
        staleSince: markOn(text, version?.record, locale.name),
        isMachine: wasMachineText(text, versions, locale.name),
        fields: locale.isSource ? undefined : ownFields(id, version?.description, locale),
      }
    })
  })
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
