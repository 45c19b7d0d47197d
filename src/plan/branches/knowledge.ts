import type { Conflict } from '../../catalog/conflicted-file.ts'
import { allSourceCatalogs, type StoredFiles } from '../../catalog/read-stored.ts'
import { isExactly } from '../../icu/source-version.ts'
import { type Catalog, type CatalogFile, entriesOfSection, splitSectionId } from '../../model/catalog.ts'
import type { CodeMessage } from '../../model/message.ts'
import type { SourceVersion } from '../../model/record.ts'
import type { Project } from '../../settings/project.ts'
import { isBlank, isCopyOf } from '../entry-state.ts'
import type { Locale } from '../locale.ts'
import { previousMessages } from '../previous.ts'

export interface ConflictInput {
  project: Project
  code: ReadonlyMap<string, CodeMessage>
  /** With one side standing in for each file that has a conflict. */
  stored: StoredFiles
  /** By real path. */
  conflicts: ReadonlyMap<string, Conflict>
  /** For each file of a catalog that has several, and a conflict: the ids that only one of the two branches has there. */
  newIds: ReadonlyMap<CatalogFile, ReadonlySet<string>>
}

/** What is known of the entries of one catalog. */
export interface Knowledge {
  /** Whether an entry is someone's work. */
  isWork(id: string, text: string | undefined): boolean
  /** The source texts that a message has or had on either side, today's first. */
  sourcesOf(id: string): SourceVersion[]
  /** Set for a file that holds every locale, where an id can be renamed only within its section. */
  sectionOf?(id: string): string
}

/** `locale` is undefined for a source catalog that is no locale's. */
export function knowledgeOf(
  locale: Locale | undefined,
  { project, code, stored, conflicts }: ConflictInput,
): Knowledge {
  const sourceLocale = stored.locales.find(({ isSource }) => isSource)
  const previous = previousMessages(stored, [], sourceLocale?.name ?? project['source-locale'])
  const sidesOf = ({ files }: Catalog) =>
    files.flatMap((file) => {
      const conflict = conflicts.get(file.realPath)
      if (!conflict) return [file.texts]
      return [conflict.ours, conflict.theirs, conflict.ancestor].map(
        ({ texts }) => new Map(entriesOfSection(file, texts)),
      )
    })
  const isTarget = locale !== undefined && !locale.isSource
  const sourceTexts = [
    ...allSourceCatalogs(stored),
    ...(isTarget && sourceLocale ? [sourceLocale.catalog] : []),
  ].flatMap(sidesOf)

  const isLedByCode = project['messages-from'] === 'code'
  const defaultOf = (id: string) => (isLedByCode && code.get(id)?.defaultMessage) || undefined
  const sourcesOf = (id: string) => {
    const recorded = previous.get(id)?.map(({ source }) => source) ?? []
    return [defaultOf(id), ...recorded, ...sourceTexts.map((texts) => texts.get(id))].flatMap((text) => text || [])
  }
  const hasOnlyDefaults = isLedByCode && [...code.keys()].every(defaultOf)

  function isWork(id: string, text: string | undefined): boolean {
    if (isBlank(text, id)) return false
    // Without a default message, a source text is written nowhere but in these files.
    if (!isTarget && !hasOnlyDefaults && !defaultOf(id)) return true
    if (!locale || locale.isSourceCatalog) return false
    const isCopy = sourcesOf(id).some((source) => isExactly(source, text) || isCopyOf(source, text))
    return !isCopy || !locale.fillsWithSource(id)
  }
  return { isWork, sourcesOf }
}

/** For a file that holds every locale. In a section that only their side has, every text counts as work. */
export function knowledgeOfSections(locales: readonly Locale[], input: ConflictInput): Knowledge {
  const byName = new Map(locales.map((locale) => [locale.name, knowledgeOf(locale, input)]))
  return {
    isWork(wholeId, text) {
      const { locale, id } = splitSectionId(wholeId)
      return byName.get(locale)?.isWork(id, text) ?? !isBlank(text, id)
    },
    sourcesOf(wholeId) {
      const { locale, id } = splitSectionId(wholeId)
      return byName.get(locale)?.sourcesOf(id) ?? []
    },
    sectionOf: (wholeId) => splitSectionId(wholeId).locale,
  }
}
