import { keyLines } from '../catalog/catalog.ts'
import { UserError } from '../errors.ts'
import { quote } from '../text/words.ts'
import { stringAt } from './base.ts'
import { isTranslation } from './locale-rules.ts'
import type { Merged } from './merge.ts'

/**
 * One branch renames an id and another edits its translation: after the merge, a locale file has a text under each id,
 * and nothing tells which is newer. Removing the old id could drop the better one.
 */
export function refuseRivalTranslations({ messages, locales, losses, base }: Merged, conflicted: boolean): void {
  if (![...messages.values()].some(({ bases }) => bases[0]?.leaf)) return
  for (const locale of locales) {
    const { before, rules, file } = locale
    const going = [...losses].filter(([, where]) => rules.writable && where.includes(locale)).map(([id]) => id)
    if (going.length === 0) continue
    // Where git merged the extracted file cleanly, the old id has no leaf, and the new id's leaf has its text.
    const leafless = new Map(going.filter((id) => !base.get(id)?.[0]?.leaf).map((id) => [before.get(id), id]))
    for (const { id, bases, donors } of conflicted || leafless.size > 0 ? messages.values() : []) {
      const [donor, another] = donors
      const isRenamed = conflicted && donor && !another && losses.get(donor.id)?.includes(locale)
      const oldId = isRenamed ? donor.id : leafless.get(stringAt(bases[0]?.leaf, rules.name) ?? '')
      const [old, own] = [oldId && before.get(oldId), before.get(id)]
      if (!oldId || !old || old === own || !isTranslation(own, id, bases, rules)) continue
      throw new UserError(
        `A renamed message has two translations: ${quote(old)} under ${quote(oldId)}, and ${quote(own)} under ${quote(id)}.`,
        `Put the right one under ${quote(id)}, and delete ${quote(oldId)}.`,
        { file: file.catalog.path, line: keyLines(file.catalog.json.text)(oldId) },
      )
    }
  }
}
