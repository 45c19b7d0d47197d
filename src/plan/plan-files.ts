import { writeExtractedFile } from '../catalog/extracted-file.ts'
import type { StoredFiles } from '../catalog/read-stored.ts'
import { allCatalogs } from '../catalog/read-stored.ts'
import type { Catalog, CatalogEdits, CatalogFile, EntryEdit } from '../model/catalog.ts'
import type { FileChange, FileRole } from '../model/changes.ts'
import type { Project } from '../settings/project.ts'
import type { Merged } from './merge.ts'
import type { MergedLocale } from './merge-locale.ts'
import type { LiveMessage } from './message.ts'
import { planSections } from './plan-sections.ts'
import { plannedRecords } from './records.ts'
import { planRetiredFile } from './retirement/plan-retired-file.ts'
import { spreadEdits } from './spread-edits.ts'

export interface FilePlanInput {
  project: Project
  stored: StoredFiles
  /** The ids of each project's own messages. */
  idsByProject: ReadonlyMap<Project, ReadonlySet<string>>
  /** By real path, what each catalog file with a merge conflict really holds. `stored` has it resolved. */
  conflicted: ReadonlyMap<string, Buffer>
}

/**
 * Every catalog, extracted and retired file, in the order of writing. The files that say what the last run knew go last,
 * so that a run which is cut short is finished by the next.
 */
export function planFiles(merged: Merged, { project, stored, idsByProject, conflicted }: FilePlanInput): FileChange[] {
  const siblings = allCatalogs(stored).flatMap(({ files }) => files)
  const ownedBy = (owners: Project[]) => (id: string) => owners.some((owner) => idsByProject.get(owner)?.has(id))

  // The source locale tells the text of an id that nothing else records, so it follows the translations.
  const sourceLast = merged.locales.toSorted((left, right) => Number(left.isSource) - Number(right.isSource))
  const locales = planLocales(sourceLast, (locale) => localeEdits(locale, merged, project), siblings)

  const extracted = stored.extractedFiles.map(({ file, owners }): FileChange => {
    const { bytes, ...ids } = writeExtractedFile(
      file,
      plannedRecords(merged, file, owners[0] ?? project, ownedBy(owners)),
    )
    return { path: file.path, realPath: file.realPath, role: 'extracted', before: file.bytes, after: bytes, ...ids }
  })

  const separateSources = stored.sourceCatalogs.flatMap(({ catalog, owners }) => {
    const isAuthored = project['messages-from'] === 'catalog'
    const editsOf = isAuthored ? additionsFromCode : sourceCatalogEdits
    const edits = editsOf(catalog, merged, owners[0] ?? project, ownedBy(owners))
    return planCatalog(catalog, edits, siblings, { writable: true, isAuthored }).map(
      (file): FileChange => ({ ...file, role: 'source-catalog' }),
    )
  })

  const having = (role: FileRole) => locales.filter((file) => file.role === role)
  const sources = [...having('source-catalog'), ...separateSources]
  const hasRecords = stored.extractedFiles.some(({ file }) => file.records.size > 0)
  const retired = stored.retiredFile ? [planRetiredFile(stored.retiredFile, merged.retirement)] : []
  const files = [
    ...having('locale'),
    ...(hasRecords ? [...sources, ...extracted] : [...extracted, ...sources]),
    ...retired,
  ]
  return files.map((file) => ({ ...file, before: conflicted.get(file.realPath) ?? file.before }))
}

function planLocales(
  locales: readonly MergedLocale[],
  editsOf: (locale: MergedLocale) => CatalogEdits,
  siblings: readonly CatalogFile[],
): FileChange[] {
  const whole = locales[0]?.catalog.files[0].section?.whole
  if (whole) return [planSections(whole, new Map(locales.map((locale) => [locale.name, editsOf(locale)])))]
  return locales.flatMap((locale) => {
    const role = locale.isSourceCatalog ? 'source-catalog' : 'locale'
    const files = planCatalog(locale.catalog, editsOf(locale), siblings, locale)
    return files.map((file): FileChange => ({ ...file, role, locale: locale.name }))
  })
}

function planCatalog(
  catalog: Catalog,
  edits: CatalogEdits,
  siblings: readonly CatalogFile[],
  { writable, isAuthored }: Pick<MergedLocale, 'writable' | 'isAuthored'>,
) {
  const editsByFile = spreadEdits(catalog, edits, { tidy: writable && !isAuthored })
  return catalog.files.map((file): Omit<FileChange, 'role'> => {
    const { bytes, ...ids } = file.edit(editsByFile.get(file) ?? [], siblings)
    const isEdited = ids.added.length + ids.removed.length + ids.updated.length > 0
    // Of a locale's several files, one that would be empty is not made.
    const mayCreate = writable && (catalog.files.length === 1 || file.bytes !== undefined)
    const after = isEdited || mayCreate ? bytes : file.bytes
    return { path: file.path, realPath: file.realPath, parsed: file, isAuthored, before: file.bytes, after, ...ids }
  })
}

function* localeEdits(locale: MergedLocale, merged: Merged, project: Project): CatalogEdits {
  if (locale.isAuthored) return yield* additionsFromCode(locale.catalog, merged, project, () => true)
  const { isSourceCatalog, edits } = locale
  const { messages } = merged
  const followsCode = (message: LiveMessage | undefined) => isSourceCatalog && message?.code?.defaultMessage
  for (const [id, text] of edits) {
    const message = messages.get(id)
    if (followsCode(message)) continue
    const fields = locale.returnedFields?.get(id)
    const description = message?.description
    yield [id, text === null ? null : { text, description, formerId: formerIdOf(message), fields }]
  }
  for (const message of isSourceCatalog ? messages.values() : []) {
    if (followsCode(message)) yield [message.id, editFromCode(message, project)]
  }
}

/** All that is ever done to a source catalog that people write. */
function* additionsFromCode(
  catalog: Catalog,
  merged: Merged,
  project: Project,
  owns: (id: string) => boolean,
): CatalogEdits {
  for (const message of merged.messages.values()) {
    const { id, code } = message
    if (code?.defaultMessage && !catalog.texts.has(id) && owns(id)) yield [id, editFromCode(message, project)]
  }
}

function sourceCatalogEdits(catalog: Catalog, merged: Merged, project: Project, owns: (id: string) => boolean) {
  const edits = new Map<string, EntryEdit | null>()
  for (const id of catalog.texts.keys()) if (!merged.kept.has(id)) edits.set(id, null)
  for (const message of merged.messages.values()) {
    if (owns(message.id)) edits.set(message.id, editFromCode(message, project, catalog.texts.get(message.id)))
  }
  return edits
}

const formerIdOf = (message: LiveMessage | undefined) =>
  message?.former.length === 1 ? message.former[0]?.id : undefined

/** The entry of a source catalog, which has `stored` now. */
function editFromCode(message: LiveMessage, project: Project, stored?: string): EntryEdit {
  const { text, defaultMessage, description, code, previous } = message
  const formerId = formerIdOf(message)
  if (defaultMessage === undefined) {
    // The code gives no text, so one that somebody wrote into the catalog stays. Only our own copy follows.
    const isOurs = !stored || previous.some(({ record, source }) => record && source === stored)
    return { text: isOurs ? text : undefined, description, formerId }
  }
  const fromCode: Record<string, unknown> = project.pragma ? { meta: code?.meta } : {}
  if (code && project['extract-source-location']) Object.assign(fromCode, code.location())
  return { text, description, formerId, fromCode }
}
