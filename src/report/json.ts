import type { UserError } from '../errors.ts'
import type { SyncResult } from '../sync/result.ts'
import { removedTranslations } from './tally.ts'

export function toJson({ files, findings, preexisting, locales, messages, kept, notes }: SyncResult) {
  return {
    changed: files.length > 0,
    files: files.map(({ path, added, removed, updated }) => ({ path, added, removed, updated })),
    findings,
    preexisting,
    locales,
    messages,
    removedTranslations: removedTranslations(messages.removed),
    kept,
    notes,
  }
}

/** For a run that could not be made. The usual fields are there, so that a script need not look for them. */
export function errorToJson({ message, fix, where: { file, line } }: UserError) {
  return { changed: false, files: [], findings: [], locales: [], error: { message, fix, file, line } }
}
