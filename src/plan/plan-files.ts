import type { Catalog } from '../catalog/catalog.ts'
import { applyChanges, type CatalogEdits, catalogChanges, type EntryEdit } from '../catalog/edit-catalog.ts'
import { writeExtractedFile } from '../catalog/extracted-file.ts'
import { shapeFor } from '../catalog/formats.ts'
import type { StoredCatalogs } from '../catalog/read-catalogs.ts'
import { locationFields } from '../extract/locate.ts'
import type { Project } from '../settings/project.ts'
import type { FileChange, FileRole } from '../sync/result.ts'
import { compareEntries } from './compare-entries.ts'
import { plannedLeaves } from './leaves.ts'
import type { LiveMessage } from './live-messages.ts'
import type { Merged } from './merge.ts'
import type { MergedLocale } from './merge-locale.ts'

/** A file as it is and as it should be. `after` is the very same buffer as `before` if the file is right. */
export type PlannedFile = FileChange

export interface FilePlanInput {
  project: Project
  stored: StoredCatalogs
  /** The locale files and the source catalogs. */
  catalogs: Catalog[]
  /** The ids that each project's code has. */
  idsByProject: ReadonlyMap<Project, ReadonlySet<string>>
}

/** In the order of writing: the base goes last, so that a run cut short is finished by the next. */
export function planFiles(merged: Merged, { project, stored, catalogs, idsByProject }: FilePlanInput): PlannedFile[] {
  const siblings = catalogs.flatMap(({ shape }) => shape ?? [])
  const ownedBy = (owners: Project[]) => (id: string) => owners.some((owner) => idsByProject.get(owner)?.has(id))

  function planCatalog(
    catalog: Catalog,
    realPath: string,
    role: FileRole,
    edits: CatalogEdits,
    mayCreate = true,
  ): PlannedFile {
    const shape = shapeFor(catalog.shape, project.format, siblings)
    const changes = catalogChanges(catalog, edits, shape)
    const after = changes.size > 0 || mayCreate ? applyChanges(catalog, changes, shape) : catalog.bytes
    const file: PlannedFile = {
      path: catalog.path,
      realPath,
      role,
      before: catalog.bytes,
      after,
      added: [],
      removed: [],
      updated: [],
    }
    for (const [id, change] of changes)
      file[change === null ? 'removed' : catalog.texts.has(id) ? 'updated' : 'added'].push(id)
    for (const ids of [file.added, file.removed, file.updated]) ids.sort()
    return file
  }

  // The source locale tells the text of an id that has no base, so it follows the translations.
  const sourceLast = merged.locales.toSorted(
    (left, right) => Number(left.rules.isSource) - Number(right.rules.isSource),
  )
  const locales = sourceLast.map((locale) => {
    const { file, rules } = locale
    const edits = localeEdits(locale, merged, project)
    const role = file.mirrored ? 'source-catalog' : 'locale'
    return { ...planCatalog(file.catalog, file.realPath, role, edits, rules.writable), locale: file.name }
  })

  const extracted = stored.extractedFiles.map(({ content, realPath, owners }): PlannedFile => {
    const leaves = plannedLeaves(merged, content, owners[0] ?? project, ownedBy(owners))
    const after = writeExtractedFile(content, leaves)
    const old = new Map(after === content.bytes ? [] : [...content.leaves].map(([id, [leaf]]) => [id, leaf]))
    const ids = compareEntries(old, after === content.bytes ? old : leaves)
    return { path: content.path, realPath, role: 'extracted', before: content.bytes, after, ...ids }
  })

  const mirrors = stored.sourceCatalogs.map(({ content, realPath, owners }) => {
    const owns = ownedBy(owners)
    const edits = new Map<string, EntryEdit | null>()
    for (const id of content.texts.keys()) if (!merged.kept.has(id)) edits.set(id, null)
    for (const message of merged.messages.values()) {
      if (owns(message.id))
        edits.set(message.id, mirrorEdit(message, owners[0] ?? project, content.texts.get(message.id)))
    }
    return planCatalog(content, realPath, 'source-catalog', edits)
  })

  const having = (role: FileRole) => locales.filter((file) => file.role === role)
  const sources = [...having('source-catalog'), ...mirrors]
  const extractedIsBase = stored.extractedFiles.some(({ content }) => content.leaves.size > 0)
  return [...having('locale'), ...(extractedIsBase ? [...sources, ...extracted] : [...extracted, ...sources])]
}

function* localeEdits({ file, edits }: MergedLocale, { messages }: Merged, project: Project): CatalogEdits {
  const mirrors = (message: LiveMessage | undefined) => file.mirrored && message?.code?.defaultMessage
  for (const [id, text] of edits) {
    const message = messages.get(id)
    if (!mirrors(message))
      yield [id, text === null ? null : { text, description: message?.description, formerly: formerId(message) }]
  }
  for (const message of file.mirrored ? messages.values() : []) {
    if (mirrors(message)) yield [message.id, mirrorEdit(message, project)]
  }
}

const formerId = (message: LiveMessage | undefined) =>
  message?.donors.length === 1 ? message.donors[0]?.id : undefined

function mirrorEdit(message: LiveMessage, project: Project, stored?: string): EntryEdit {
  const { text, defaultMessage, description, code, bases } = message
  const formerly = formerId(message)
  if (defaultMessage === undefined) {
    // The code gives no text, so one that somebody wrote into the catalog stays; only our own copy follows.
    const isOurs = !stored || bases.some(({ leaf, source }) => leaf && source === stored)
    return { text: isOurs ? text : undefined, description, formerly }
  }
  const mirror: Record<string, unknown> = project.pragma ? { meta: code?.meta } : {}
  if (code && project['extract-source-location']) Object.assign(mirror, locationFields(code))
  return { text, description, formerly, mirror }
}
