import { UserError } from '../model/errors.ts'
import { quote } from '../text/words.ts'
import { isTranslation } from './entry-state.ts'
import type { Merged } from './merge.ts'
import type { MergedLocale } from './merge-locale.ts'
import type { Rename } from './renames.ts'

/**
 * One branch renames an id and another edits its translation. After the merge a catalog has a text under each id, and
 * nothing tells which is newer. Removing the old id could drop the better one, so a person has to choose.
 */
export function refuseRivalTranslations(merged: Merged, isMergingBranches: boolean): void {
  const hasRecords = [...merged.messages.values()].some(({ previous }) => previous[0]?.record)
  if (!hasRecords) return
  for (const locale of merged.locales.filter(({ writable }) => writable)) {
    for (const { from, to } of renamesThatLose(merged, locale, isMergingBranches)) {
      const lost = locale.before.get(from)
      const own = locale.before.get(to)
      if (!lost || lost === own || !isTranslation(own, to, merged.messages.get(to)?.previous ?? [], locale)) continue
      const file = locale.catalog.fileOf(from)
      throw new UserError(
        `A renamed message has two translations: ${quote(lost)} under ${quote(from)}, and ${quote(own)} under ${quote(to)}.`,
        `Put the right one under ${quote(to)}, and delete ${quote(from)}.`,
        { file: file.path, line: file.lineOf(from) },
      )
    }
  }
}

/** The renames whose old id is about to be removed together with a translation in this locale. */
function* renamesThatLose(merged: Merged, locale: MergedLocale, isMergingBranches: boolean): Iterable<Rename> {
  const losing = new Set([...merged.losses].filter(([, locales]) => locales.includes(locale)).map(([id]) => id))
  // Where git merged the extracted file cleanly, the old id has no record, and the new id's record has its text.
  const unrecorded = [...losing].filter((id) => !merged.previous.get(id)?.[0]?.record)
  const unrecordedByText = new Map(unrecorded.map((id) => [locale.before.get(id), id]))
  if (losing.size === 0 || (!isMergingBranches && unrecorded.length === 0)) return

  for (const { id, previous, former } of merged.messages.values()) {
    const onlyFormer = former.length === 1 ? former[0]?.id : undefined
    const isKnownRename = isMergingBranches && onlyFormer !== undefined && losing.has(onlyFormer)
    const from = isKnownRename ? onlyFormer : unrecordedByText.get(previous[0]?.record?.entries.get(locale.name) ?? '')
    if (from !== undefined) yield { from, to: id }
  }
}
