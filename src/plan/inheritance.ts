import { memoize } from '../text/collections.ts'
import { type Base, type BaseEntry, stringAt } from './base.ts'
import type { LiveMessage } from './live-messages.ts'
import { isTranslation, type LocaleRules } from './locale-rules.ts'

type EntryOf = (id: string) => string | undefined

/** A locale's entries. Whoever resolved a merge conflict in its file may have dropped those of the other side. */
export function entriesAfterConflict(
  texts: ReadonlyMap<string, string>,
  conflicted: Base | undefined,
  rules: LocaleRules,
): EntryOf {
  if (!conflicted || !rules.writable) return (id) => texts.get(id)
  return (id) => {
    const sides = conflicted.get(id) ?? []
    const recorded = sides.map(({ leaf }) => stringAt(leaf, rules.name))
    return texts.get(id) ?? recorded.find((text) => isTranslation(text, id, sides, rules))
  }
}

/** Gives the translation that a message can take over from a vanished id, if its own entry is open. */
export function inheritance(entryOf: EntryOf, removed: ReadonlySet<string>, rules: LocaleRules) {
  const agreedOn = memoize((donors: readonly BaseEntry[]) => {
    const translated = donors.filter((donor) => isTranslation(entryOf(donor.id), donor.id, [donor], rules))
    const texts = new Set(translated.map(({ id }) => entryOf(id)))
    return texts.size === 1 ? [...texts][0] : undefined
  })
  const allGo = memoize((donors: readonly BaseEntry[]) => donors.every(({ id }) => removed.has(id)))

  // git may merge a rename and a translation cleanly in the extracted file, leaving the text under its old id here.
  const leaving = new Set([...removed].flatMap((id) => entryOf(id) ?? []))
  function rejoined({ id, bases }: LiveMessage): string | undefined {
    const recorded = leaving.size > 0 && bases.length > 0 ? stringAt(bases[0]?.leaf, rules.name) : undefined
    return isTranslation(recorded, id, bases, rules) && leaving.has(recorded) ? recorded : undefined
  }

  return (message: LiveMessage, entry: string | undefined): string | undefined => {
    const { donors, bases } = message
    // An id that is kept stays vanished run after run; it must not keep overwriting a text that equals the source.
    const mayInherit = donors.length > 0 && (!entry || bases.length === 0 || allGo(donors))
    return (mayInherit ? agreedOn(donors) : undefined) ?? rejoined(message)
  }
}
