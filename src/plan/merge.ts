import type { StoredFiles } from '../catalog/read-stored.ts'
import { allSourceCatalogs } from '../catalog/read-stored.ts'
import type { IncomingTranslations } from '../model/incoming.ts'
import type { CodeMessage, Mention, Texts } from '../model/message.ts'
import type { Project } from '../settings/project.ts'
import type { CatalogMessage } from './catalog-messages.ts'
import { isBlank } from './entry-state.ts'
import { withInheritedTexts } from './inherited-texts.ts'
import { liveMessages } from './live-messages.ts'
import { withSettings } from './locale.ts'
import { mergeLocale } from './merge-locale.ts'
import type { MergedCatalogs } from './merged-catalogs.ts'
import type { LibraryMessage } from './message.ts'
import type { Previous } from './previous.ts'
import { decidePruning } from './prune.ts'
import { findLosses } from './removal-guard.ts'
import { type Moves, type Retirement, retireAndReturn, retiredSourceTexts } from './retirement/retire.ts'

export interface MergeInput {
  project: Project
  code: ReadonlyMap<string, CodeMessage>
  /** Empty unless `messages-from` is `catalog`. */
  inCatalog: ReadonlyMap<string, CatalogMessage>
  libraries: ReadonlyMap<string, LibraryMessage>
  stored: StoredFiles
  previous: Previous
  /** Ids in the files that no message has any more. */
  goneIds: readonly string[]
  mentions: ReadonlyMap<string, Mention>
  /** False if a source file or a library could not be read. */
  complete: boolean
  /** What is exchanged with the other projects of the config. */
  moves?: Moves
}

export interface Merged extends MergedCatalogs {
  retirement: Retirement
}

/** The three-way merge of the code, the catalogs and what the last run knew. docs/merge.md describes it. */
export function merge(input: MergeInput, incoming?: IncomingTranslations): Merged {
  const { project, code, inCatalog, libraries, stored } = input
  const hasExtractedFile = stored.extractedFiles.length > 0
  const sourceLocale = stored.locales.find(({ isSource }) => isSource)
  const sourceTexts: Texts = sourceLocale?.catalog.texts ?? new Map()

  // 1. Which ids are gone, and which of those go.
  const previous = withGoneIds(input, sourceTexts)
  const gone = input.goneIds.flatMap((id) => previous.get(id) ?? [])
  const { removed, kept } = decidePruning(input.goneIds, project, input)

  // 2. Which messages there are, and which gone ids each may have been renamed from.
  const retiredTexts = retiredSourceTexts(stored.retiredFile?.translations ?? [], sourceLocale?.name)
  const textCatalogs = [sourceTexts, ...allSourceCatalogs(stored).map(({ texts }) => texts), retiredTexts]
  const listedIds = input.previous.size === 0 ? sourceTexts : undefined
  const messages = liveMessages({
    code,
    inCatalog,
    libraries,
    previous,
    gone,
    textCatalogs,
    hasExtractedFile,
    listedIds,
  })

  // 3. What each locale holds for each message.
  for (const id of [...(incoming?.values() ?? [])].flatMap((texts) => [...texts.keys()])) {
    const message = messages.get(id)
    // An incoming text may have been written for an older source text.
    if (message) message.mayBeStale = true
  }
  const mayHaveMarks = [...messages.values()].filter((message) => message.mayBeStale || message.mayBeMachine)
  const locales = stored.locales.map((locale) =>
    mergeLocale({
      locale: withSettings(locale, project),
      messages: locale.writable ? messages.values() : mayHaveMarks,
      removed,
      incoming: incoming?.get(locale.name),
      bothSides: isMergingBranches(stored) ? input.previous : undefined,
    }),
  )

  const losses = findLosses({ messages, locales, removed, previous })
  const fillsALocale = locales.some((locale) => locale.writable && !locale.isAuthored && locale.untranslated !== 'omit')
  const fillsASourceCatalog = project['messages-from'] === 'code' && stored.sourceCatalogs.length > 0
  const recordsMessages = hasExtractedFile || fillsASourceCatalog || fillsALocale

  // 4. Which translations are retired, and which come back.
  const catalogs = { messages, locales, previous, gone, removed, kept, losses, recordsMessages }
  const merged = retireAndReturn(catalogs, project, stored.retiredFile?.translations ?? [], input.moves)

  // 5. What the locales that spread another's file get from it.
  return { ...merged, locales: withInheritedTexts(merged.locales, merged.messages) }
}

export const isMergingBranches = ({ extractedFiles }: StoredFiles): boolean =>
  extractedFiles.some(({ file }) => file.hasTwoSides)

/** Of a gone id that the last run did not record, only the source locale can tell the text. */
function withGoneIds({ previous, goneIds }: MergeInput, sourceTexts: Texts): Previous {
  const all = new Map(previous)
  for (const id of goneIds) {
    if (all.has(id)) continue
    const text = sourceTexts.get(id)
    all.set(id, [{ id, source: isBlank(text, id) ? undefined : text, description: undefined, record: undefined }])
  }
  return all
}
