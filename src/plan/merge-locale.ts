import type { LocaleFile } from '../catalog/read-catalogs.ts'
import { memoize } from '../text/collections.ts'
import { type Base, type BaseEntry, stringAt } from './base.ts'
import type { LiveMessage } from './live-messages.ts'
import { isTranslation, type LocaleRules } from './locale-rules.ts'
import { mergeEntry } from './merge-entry.ts'
import type { SourceVersion } from './source-version.ts'

export interface MergedLocale {
  file: LocaleFile
  rules: LocaleRules
  /** What the file held, with incoming texts. */
  before: ReadonlyMap<string, string>
  /** What the file will hold. */
  texts: ReadonlyMap<string, string>
  /** Of `texts`, at least those that are no fill of this run. There may be far fewer to check and count. */
  unfilled: ReadonlyMap<string, string>
  /** Null removes an entry. */
  edits: Map<string, string | null>
  stale: Map<string, SourceVersion>
  taken: Map<string, string>
  /** The texts that live ids have taken over from vanished ones. */
  carried: Set<string>
  /** Ids whose stale mark `accept` has just cleared. */
  accepted?: ReadonlySet<string>
}

export interface LocaleMerge {
  file: LocaleFile
  rules: LocaleRules
  messages: ReadonlyMap<string, LiveMessage>
  /** The messages that have a history: the only ones that matter to a locale that is not written. */
  eventful: readonly LiveMessage[]
  removed: ReadonlySet<string>
  incoming: ReadonlyMap<string, string> | undefined
  /** Set after a merge conflict in the extracted file. */
  conflictedBase: Base | undefined
}

export function mergeLocale({
  file,
  rules,
  messages,
  eventful,
  removed,
  incoming,
  conflictedBase,
}: LocaleMerge): MergedLocale {
  const stored = file.catalog.texts
  const before = incoming ? new Map([...stored, ...incoming]) : stored
  const edits = new Map<string, string | null>(incoming)
  const stale = new Map<string, SourceVersion>()
  const taken = new Map<string, string>()
  const carried = new Set<string>()
  const notFills = new Map<string, string | null>(incoming)

  // Whoever resolved the same conflict in the locale file may have dropped the other side's entries.
  const entryOf = (id: string) =>
    before.get(id) ??
    (rules.writable ? conflictedBase?.get(id) : undefined)
      ?.map((base) => stringAt(base.leaf, rules.name))
      .find((text) => isTranslation(text, id, conflictedBase?.get(id) ?? [], rules))

  const agreedOn = memoize((donors: readonly BaseEntry[]) => {
    const texts = new Set(
      donors.flatMap((donor) => [entryOf(donor.id)].filter((text) => isTranslation(text, donor.id, [donor], rules))),
    )
    return texts.size === 1 ? [...texts][0] : undefined
  })
  const allGo = memoize((donors: readonly BaseEntry[]) => donors.every(({ id }) => removed.has(id)))

  // git may merge a rename and a translation cleanly in the extracted file, leaving the text under its old id here.
  const leaving = new Set([...removed].flatMap((id) => before.get(id) ?? []))
  const rejoined = ({ id, bases }: LiveMessage) => {
    const recorded = leaving.size > 0 && bases.length > 0 ? stringAt(bases[0]?.leaf, rules.name) : undefined
    return isTranslation(recorded, id, bases, rules) && leaving.has(recorded) ? recorded : undefined
  }

  for (const message of rules.writable ? messages.values() : eventful) {
    const { id, donors, bases } = message
    const entry = entryOf(id)
    // An id that is kept stays vanished run after run; it must not keep overwriting a text that equals the source.
    const mayInherit = donors.length > 0 && (!entry || bases.length === 0 || allGo(donors))
    const inherited = (mayInherit ? agreedOn(donors) : undefined) ?? rejoined(message)
    const merged = mergeEntry(message, entry, rules, inherited)
    if (merged.text !== undefined && (donors.length > 0 || (merged.text === inherited && entry !== inherited)))
      carried.add(merged.text)
    if (merged.text !== undefined && merged.text !== before.get(id)) {
      edits.set(id, merged.text)
      if (entry !== undefined || (merged.text && merged.text !== message.text)) notFills.set(id, merged.text)
    }
    if (merged.staleSince !== undefined) stale.set(id, merged.staleSince)
    if (merged.taken !== undefined) taken.set(id, merged.taken)
  }
  for (const id of removed) {
    for (const changes of [edits, notFills]) {
      if (rules.writable && stored.has(id)) changes.set(id, null)
      else changes.delete(id)
    }
  }
  return {
    file,
    rules,
    before,
    texts: applied(stored, edits),
    unfilled: applied(stored, notFills),
    edits,
    stale,
    taken,
    carried,
  }
}

function applied(stored: ReadonlyMap<string, string>, edits: MergedLocale['edits']): ReadonlyMap<string, string> {
  if (edits.size === 0) return stored
  const texts = new Map(stored)
  for (const [id, text] of edits) {
    if (text === null) texts.delete(id)
    else texts.set(id, text)
  }
  return texts
}
