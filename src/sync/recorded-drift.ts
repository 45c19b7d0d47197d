import { parseExtractedFile } from '../catalog/extracted-file.ts'
import { storeRecord } from '../catalog/record-layout.ts'
import type { FileChange } from '../model/changes.ts'
import type { MessageRecord } from '../model/record.ts'
import type { Project } from '../settings/project.ts'
import { sameJson } from '../text/json.ts'

/** A note for the run in which nothing is out of date but the extracted file's copy of the translations. */
export function adviceOnRecordedDrift(drift: readonly FileChange[], projects: readonly Project[]): string[] {
  const isRecording = projects.some((project) => project['record-translations'])
  const sourceLocales = projects.map((project) => project['source-locale'])
  if (!isRecording || drift.length === 0 || !drift.every((file) => onlyEntriesDiffer(file, sourceLocales))) return []
  return [
    "Only the extracted file's copy of the translations is out of date. So that a translator's edit needs no update, set `record-translations` to false, or let the Action commit the update with `mode: commit`.",
  ]
}

function onlyEntriesDiffer(file: FileChange, sourceLocales: readonly string[]): boolean {
  const { role, added, removed, updated } = file
  if (role !== 'extracted' || added.length + removed.length > 0 || updated.length === 0) return false
  const before = parseExtractedFile({ ...file, bytes: file.before })
  const after = parseExtractedFile({ ...file, bytes: file.after })

  function withoutTranslations(record: MessageRecord) {
    // The source locale's entry is the source text of a message that has no other.
    const source =
      record.defaultMessage ?? record.source ?? sourceLocales.map((name) => record.entries.get(name)).join()
    const { id, description, location, meta, fromLibrary } = record
    return storeRecord({ id, source, description, location, meta, fromLibrary, entries: new Map() })
  }
  const recordsOf = ({ records }: typeof before, id: string) => records.get(id)?.map(withoutTranslations)
  return !before.hasTwoSides && updated.every((id) => sameJson(recordsOf(before, id), recordsOf(after, id)))
}
