import type { UserError } from '../model/errors.ts'
import type { SyncResult } from '../sync/result.ts'
import { removedTranslations } from './tally.ts'

type Reported = Omit<SyncResult, 'writes' | 'managed' | 'failed' | 'groups'>

export function toJson(result: Reported) {
  const { files, findings, preexisting, locales, messages, machineTranslations, kept, notes } = result
  return {
    changed: files.length > 0,
    files: files.map(({ path, added, removed, updated }) => ({ path, added, removed, updated })),
    findings,
    preexisting,
    locales,
    messages,
    removedTranslations: removedTranslations(messages.removed),
    retired: result.retired,
    returned: result.returned,
    suggestions: result.suggestions,
    machineTranslations,
    kept,
    notes,
  }
}

/** For a run that could not be made. The usual fields are there, so that a script need not look for them. */
export function errorToJson({ message, fix, where: { file, line } }: UserError) {
  const nothing = {
    files: [],
    findings: [],
    preexisting: [],
    locales: [],
    messages: { added: [], changed: [], renamed: [], removed: [] },
    retired: [],
    returned: [],
    suggestions: [],
    machineTranslations: [],
    kept: [],
    notes: [],
  }
  return { ...toJson(nothing), error: { message, fix, file, line } }
}
