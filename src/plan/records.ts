import type { ExtractedFile } from '../catalog/extracted-file.ts'
import { hashOf, isExactly } from '../icu/source-version.ts'
import type { ByLocale, MessageRecord } from '../model/record.ts'
import type { Project } from '../settings/project.ts'
import { isBlank, markOn } from './entry-state.ts'
import type { Merged } from './merge.ts'
import type { MergedLocale } from './merge-locale.ts'
import type { LiveMessage } from './message.ts'

/** What an extracted file holds after the merge. `owns` tells which messages of the code belong in it. */
export function plannedRecords(
  merged: Merged,
  file: ExtractedFile,
  project: Project,
  owns: (id: string) => boolean,
): MessageRecord[] {
  const written = merged.locales.filter(({ writable }) => writable)
  const recorded = merged.locales.filter(({ isRecorded }) => isRecorded)
  const marked = merged.locales.filter(({ machineMarks }) => machineMarks.size > 0)
  const entriesOf = entryViews(recorded)
  const records: MessageRecord[] = []
  for (const message of merged.messages.values()) {
    const { id, library } = message
    if (!library && !owns(id)) continue
    records.push({
      ...descriptorFields(message, project, recorded),
      ...staleMarks(message, merged.locales, project),
      entries: entriesOf(id),
      machineMarks: marked.length > 0 ? byLocale(marked, ({ machineMarks }) => machineMarks.get(id)) : undefined,
      fromLibrary: library && byLocale(written, ({ fromLibrary }) => fromLibrary.get(id)),
    })
  }
  for (const id of merged.kept.keys()) {
    const [old] = file.records.get(id) ?? []
    if (old) records.push(keptRecord(old, entriesOf(id), merged.locales, project))
  }
  return records
}

function descriptorFields(message: LiveMessage, project: Project, locales: readonly MergedLocale[]) {
  const { id, text, defaultMessage, description, code } = message
  const location = project['extract-source-location'] ? code?.location() : undefined
  const fields = { id, description, location, meta: code?.meta }
  if (defaultMessage !== undefined && !project['remove-default-message']) return { ...fields, defaultMessage }
  if (defaultMessage) return { ...fields, source: hashOf(defaultMessage) }
  const isInSourceLocale = locales.some(({ isSource, texts }) => isSource && texts.get(id) === text)
  return { ...fields, source: isInSourceLocale || !text ? undefined : text }
}

/** Gives, for an id, a view of the entries that are not blank. */
function entryViews(locales: readonly MergedLocale[]): (id: string) => ByLocale {
  const textsByLocale = new Map(locales.map(({ name, texts }) => [name, texts]))
  const names = [...textsByLocale.keys()]
  return (id) => {
    function get(locale: string): string | undefined {
      const text = textsByLocale.get(locale)?.get(id)
      return isBlank(text, id) ? undefined : text
    }
    return { get, keys: () => names.filter((name) => get(name) !== undefined) }
  }
}

function byLocale(locales: readonly MergedLocale[], pick: (locale: MergedLocale) => string | undefined) {
  const texts = new Map<string, string>()
  for (const locale of locales) {
    const text = pick(locale)
    if (text !== undefined) texts.set(locale.name, text)
  }
  return texts
}

function staleMarks(message: LiveMessage, locales: readonly MergedLocale[], project: Project) {
  if (!message.mayBeStale) return {}
  const { id, text = '', previous } = message
  const marks = byLocale(locales, ({ stale }) => {
    const version = stale.get(id)
    return version && project['remove-default-message'] ? hashOf(version) : version
  })
  const hashes = byLocale(locales, ({ isRecorded, stale, texts }) =>
    !isRecorded && stale.has(id) ? hashOf(texts.get(id) ?? '') : undefined,
  )

  // An edit ends the staleness. Where entries are not recorded, dropping the mark would turn that edit into drift. So
  // the mark stays until the source text changes again, and no longer matches the entry's hash.
  const keepsMarks = project.translations === 'read-only' || !project['record-translations']
  const old = keepsMarks ? previous.find(({ source }) => isExactly(source, text))?.record : undefined
  for (const [name, hash] of old?.staleHashes ?? []) {
    const since = old?.staleSince?.get(name)
    const isAccepted = locales.some((locale) => locale.name === name && locale.accepted?.has(id))
    if (marks.has(name) || isAccepted) continue
    if (since !== undefined) marks.set(name, since)
    hashes.set(name, hash)
  }

  // A hash without a mark says that the entry was accepted, or git's history would show it to be stale again.
  for (const { name, isRecorded, accepted, lateEdits, texts } of locales) {
    if (!isRecorded && accepted?.has(id) && lateEdits?.has(id)) hashes.set(name, hashOf(texts.get(id) ?? ''))
  }
  return { staleSince: marks, staleHashes: hashes }
}

/** The old record, with what the catalogs hold now. */
function keptRecord(old: MessageRecord, entries: ByLocale, locales: readonly MergedLocale[], project: Project) {
  const record: MessageRecord = { ...old, entries }
  if (project['remove-default-message'] && old.defaultMessage !== undefined) {
    record.source = hashOf(old.defaultMessage)
    record.defaultMessage = undefined
  }
  // The source locale's entry may have been the only record of the source text.
  const unrecordedSource = locales.find(({ isSource, isRecorded }) => isSource && !isRecorded)
  if (unrecordedSource && record.defaultMessage === undefined) record.source ??= old.entries.get(unrecordedSource.name)

  // A platform may add and drop locales, which must not cause drift.
  if (project.translations === 'read-only') return record
  record.staleSince = byLocale(locales, ({ name, isRecorded }) =>
    isRecorded ? markOn(entries.get(name) ?? '', old, name) : old.staleSince?.get(name),
  )
  record.staleHashes = byLocale(locales, ({ name, isRecorded }) => {
    if (isRecorded || !old.staleSince?.has(name)) return undefined
    return old.staleHashes?.get(name) ?? hashOf(old.entries.get(name) ?? '')
  })
  return record
}
