import type { MergedLocale } from './merge-locale.ts'
import type { LiveMessage } from './message.ts'
import type { Previous, PreviousMessage } from './previous.ts'
import type { KeepReason } from './prune.ts'

/** What the merge has decided for the messages and the catalogs. */
export interface MergedCatalogs {
  messages: ReadonlyMap<string, LiveMessage>
  locales: MergedLocale[]
  /** It has an entry for every gone id, even one that the last run did not know. */
  previous: Previous
  /** What was last known of each gone id. Each of these ids is either removed or kept. */
  gone: readonly PreviousMessage[]
  removed: ReadonlySet<string>
  kept: ReadonlyMap<string, KeepReason>
  /** For a removed id, the locales whose translation goes with it. */
  losses: ReadonlyMap<string, MergedLocale[]>
  /** False if no file lists every message, so that a new message cannot be told from an untranslated one. */
  recordsMessages: boolean
}
