import type { StoredCatalogs } from '../catalog/read-catalogs.ts'
import type { Mention } from '../extract/mentions.ts'
import type { Message } from '../extract/message.ts'
import type { Project } from '../settings/project.ts'
import type { Translations } from '../sync/request.ts'
import { type Base, type BaseEntry, isBlank, mirrorCatalogs } from './base.ts'
import { donorFinder } from './carry-over.ts'
import type { LibraryMessage } from './libraries.ts'
import { type LiveMessage, liveMessages } from './live-messages.ts'
import { localeRules } from './locale-rules.ts'
import { type MergedLocale, mergeLocale } from './merge-locale.ts'
import { decidePruning, type KeepReason } from './prune.ts'
import { findLosses } from './removal-guard.ts'

export interface MergeInput {
  project: Project
  code: ReadonlyMap<string, Message>
  libraries: ReadonlyMap<string, LibraryMessage>
  stored: StoredCatalogs
  base: Base
  /** Ids in the files that are neither in the code nor in a library. */
  orphans: readonly string[]
  mentions: ReadonlyMap<string, Mention>
  /** False if a source file or a library could not be read. */
  complete: boolean
}

export interface Merged {
  messages: ReadonlyMap<string, LiveMessage>
  locales: MergedLocale[]
  base: Base
  removed: ReadonlySet<string>
  kept: ReadonlyMap<string, KeepReason>
  /** For a removed id, the locales whose translation goes with it. */
  losses: ReadonlyMap<string, MergedLocale[]>
  /** What was last known of each orphan. */
  vanished: readonly BaseEntry[]
  /** False if no file lists every message, so that a new message cannot be told from an untranslated one. */
  recordsMessages: boolean
}

/** The three-way merge of the code, the locale files and the base. docs/merge.md describes it. */
export function merge(input: MergeInput, incoming?: Translations): Merged {
  const { project, code, libraries, stored, base, orphans } = input
  const sourceTexts = stored.locales.find(({ isSource }) => isSource)?.catalog.texts ?? new Map<string, string>()
  const vanished = orphans.flatMap((id) => {
    const text = sourceTexts.get(id)
    return base.get(id) ?? { id, source: isBlank(text, id) ? undefined : text, description: undefined, leaf: undefined }
  })
  const textCatalogs = [sourceTexts, ...mirrorCatalogs(stored).map(({ texts }) => texts)]
  const hasExtractedFile = stored.extractedFiles.length > 0
  const messages = liveMessages({
    code,
    libraries,
    base,
    textCatalogs,
    hasExtractedFile,
    findDonors: donorFinder(vanished),
  })
  const { removed, kept } = decidePruning(orphans, project, input)

  const eventful = [...messages.values()].filter(({ hasHistory }) => hasHistory)
  const conflictedBase = stored.extractedFiles.some(({ content }) => content.conflicted) ? base : undefined
  const locales = stored.locales.map((file) => {
    const rules = localeRules(file, project)
    return mergeLocale({ file, rules, messages, eventful, removed, incoming: incoming?.get(file.name), conflictedBase })
  })
  const known = new Map([
    ...base,
    ...vanished.filter(({ id }) => !base.has(id)).map((entry): [string, BaseEntry[]] => [entry.id, [entry]]),
  ])
  return {
    messages,
    locales,
    base: known,
    removed,
    kept,
    vanished,
    recordsMessages:
      hasExtractedFile ||
      stored.sourceCatalogs.length > 0 ||
      locales.some(({ rules }) => rules.writable && rules.untranslated !== 'omit'),
    losses: findLosses({ messages, locales, removed, base: known }),
  }
}
