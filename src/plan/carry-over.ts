import type { Texts } from '../model/message.ts'
import { memoize } from '../text/collections.ts'
import { isTranslation } from './entry-state.ts'
import type { Locale } from './locale.ts'
import type { LiveMessage } from './message.ts'
import type { Previous, PreviousMessage } from './previous.ts'

type EntryOf = (id: string) => string | undefined

/**
 * A locale's entries while branches are merged. Whoever resolved a conflict in its file may have dropped the entries
 * of the other side, which that side's extracted file still records.
 */
export function entriesOfBothSides(texts: Texts, previous: Previous, locale: Locale): EntryOf {
  return (id) => {
    const sides = previous.get(id) ?? []
    const recorded = sides.map(({ record }) => record?.entries.get(locale.name))
    return texts.get(id) ?? recorded.find((text) => isTranslation(text, id, sides, locale))
  }
}

/** Gives the translation that a renamed message had under its former id. The merge uses it only for want of its own. */
export function carryOver(entryOf: EntryOf, removed: ReadonlySet<string>, locale: Locale) {
  const agreedTranslation = memoize((former: readonly PreviousMessage[]) => {
    const translated = former.filter((one) => isTranslation(entryOf(one.id), one.id, [one], locale))
    const texts = new Set(translated.map(({ id }) => entryOf(id)))
    return texts.size === 1 ? [...texts][0] : undefined
  })
  const areAllRemoved = memoize((former: readonly PreviousMessage[]) => former.every(({ id }) => removed.has(id)))

  // When one branch renames an id and another translates it, git may merge the extracted file cleanly. The new id's
  // record then has the translation, while the locale file has it under the old id.
  const removedTexts = new Set([...removed].flatMap((id) => entryOf(id) ?? []))
  function recordedUnderNewId({ id, previous }: LiveMessage): string | undefined {
    const recorded = removedTexts.size > 0 ? previous[0]?.record?.entries.get(locale.name) : undefined
    return isTranslation(recorded, id, previous, locale) && removedTexts.has(recorded) ? recorded : undefined
  }

  return (message: LiveMessage, entry: string | undefined): string | undefined => {
    const { former, previous } = message
    // A kept id matches run after run. It must not keep replacing an entry that someone set back to the source text.
    const mayCarry = former.length > 0 && (!entry || previous.length === 0 || areAllRemoved(former))
    return (mayCarry ? agreedTranslation(former) : undefined) ?? recordedUnderNewId(message)
  }
}
