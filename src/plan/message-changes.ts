import type { MessageChanges } from '../sync/result.ts'
import { byCodeUnit } from '../text/order.ts'
import { type BaseEntry, isBlank } from './base.ts'
import { donorFinder } from './carry-over.ts'
import type { Merged } from './merge.ts'
import { readableSource, saysTheSame } from './source-version.ts'

/**
 * What a reviewer wants to know of the messages: how they differ from what the files record, and from the code of
 * `since`, since a change that already brings its files up to date leaves no drift to tell it by.
 */
export function messageChanges(merged: Merged, since: Merged | undefined): MessageChanges {
  const { messages, base, locales, kept, losses } = merged
  const changes: MessageChanges = { added: [], changed: [], renamed: [], removed: [] }

  const gone = new Map(merged.vanished.filter(({ id }) => !kept.has(id)).map((entry) => [entry.id, entry]))
  for (const { id, text, description } of since?.messages.values() ?? []) {
    if (!messages.has(id) && !kept.has(id)) gone.set(id, { id, source: text, description, leaf: undefined })
  }
  const findDonors = donorFinder([...gone.values()])
  const renamedSoFar = new Map<readonly BaseEntry[], number>()

  for (const message of messages.values()) {
    const { id, text } = message
    const isRecorded = !merged.recordsMessages || base.has(id) || locales.some(({ file }) => file.catalog.texts.has(id))
    if (isRecorded && (!since || since.messages.has(id))) {
      const versions = [since?.messages.get(id)?.text, ...message.bases.map(({ source }) => source)]
      const from = versions.find(
        (version) => version !== undefined && version !== id && text && !saysTheSame(version, text),
      )
      if (from !== undefined && text)
        changes.changed.push({ id, from: readableSource(from) ?? '(not recorded)', to: text })
      continue
    }
    const donors = findDonors(message)
    const index = renamedSoFar.get(donors) ?? 0
    const donor = donors[index]
    renamedSoFar.set(donors, index + 1)
    if (donor && gone.delete(donor.id)) changes.renamed.push({ from: donor.id, to: id, text: text ?? '' })
    else changes.added.push({ id, text })
  }

  const lost = (id: string) => losses.get(id)?.filter(({ rules }) => rules.writable).length ?? 0
  // The files may have lost an id already in the change under review.
  const lostSince = (id: string) =>
    since?.locales.filter(({ rules, texts }) => {
      const text = texts.get(id)
      return !rules.isSource && rules.writable && !isBlank(text, id) && text !== since.messages.get(id)?.text
    }).length ?? 0
  for (const { id, source } of gone.values()) {
    const translations = merged.removed.has(id) ? lost(id) : lostSince(id)
    changes.removed.push({ id, text: readableSource(source), translations })
  }
  // Donors that disagree pass nothing on, and that loss has to show.
  for (const { from, text } of changes.renamed) {
    if (lost(from) > 0) changes.removed.push({ id: from, text, translations: lost(from) })
  }
  changes.removed.sort((left, right) => byCodeUnit(left.id, right.id))
  return changes
}
