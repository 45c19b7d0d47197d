import type { SyncResult } from '../../sync/result.ts'
import { groupBy } from '../../text/collections.ts'
import { listOf, quote } from '../../text/words.ts'

/**
 * On a schedule every finding is older than the run, even a translation that this very update marks as stale. It fails
 * nothing, but whoever reviews the update has to see it.
 */
export function describeUncounted({ files, messages, preexisting }: SyncResult): string[] {
  const touched = new Set(files.length > 0 ? [...messages.added, ...messages.changed].map(({ id }) => id) : [])
  const findings = preexisting.filter(({ id }) => id !== undefined && touched.has(id))
  return [...groupBy(findings, ({ rule }) => rule)].map(([rule, same]) => {
    const places = [...groupBy(same, ({ id }) => id ?? '')].map(([id, ofMessage]) => {
      const locales = ofMessage.flatMap(({ locale }) => locale ?? [])
      return locales.length > 0 ? `${quote(id)} (${listOf(locales)})` : quote(id)
    })
    return `Worth a look in the new and changed messages, though not counted: ${rule} in ${listOf(places, 10)}.`
  })
}
