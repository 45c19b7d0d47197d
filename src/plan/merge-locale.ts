import type { LocaleFile } from '../catalog/read-catalogs.ts'
import type { Base } from './base.ts'
import { entriesAfterConflict, inheritance } from './inheritance.ts'
import type { LiveMessage } from './live-messages.ts'
import type { LocaleRules } from './locale-rules.ts'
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

  const entryOf = entriesAfterConflict(before, conflictedBase, rules)
  const inheritedBy = inheritance(entryOf, removed, rules)

  for (const message of rules.writable ? messages.values() : eventful) {
    const { id } = message
    const entry = entryOf(id)
    const inherited = inheritedBy(message, entry)
    const merged = mergeEntry(message, entry, rules, inherited)
    const { text } = merged
    const isHeir = message.donors.length > 0 || (text === inherited && entry !== inherited)
    if (text !== undefined && isHeir) carried.add(text)
    if (text !== undefined && text !== before.get(id)) {
      edits.set(id, text)
      if (entry !== undefined || (text && text !== message.text)) notFills.set(id, text)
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
