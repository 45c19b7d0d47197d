import { readableSource, saysTheSame } from '../icu/source-version.ts'
import type { MessageChanges } from '../model/changes.ts'
import { byCodeUnit } from '../text/collections.ts'
import { stateOf } from './entry-state.ts'
import type { Merged } from './merge.ts'
import type { PreviousMessage } from './previous.ts'
import { formerFinder } from './renames.ts'

/**
 * What a reviewer wants to know of the messages: how they differ from what the files record, and from the code of
 * `since`, since a change that already brings its files up to date leaves no drift to tell it by.
 */
export function messageChanges(merged: Merged, since: Merged | undefined): MessageChanges {
  const { messages, previous, locales, kept, losses } = merged
  const changes: MessageChanges = { added: [], changed: [], renamed: [], removed: [] }

  const gone = new Map(merged.gone.filter(({ id }) => !kept.has(id)).map((entry) => [entry.id, entry]))
  for (const { id, text, description } of since?.messages.values() ?? []) {
    if (!messages.has(id) && !kept.has(id)) gone.set(id, { id, source: text, description, record: undefined })
  }
  const findFormer = formerFinder([...gone.values()])
  const renamedSoFar = new Map<readonly PreviousMessage[], number>()

  for (const message of messages.values()) {
    const { id, text } = message
    const isRecorded =
      !merged.recordsMessages ||
      previous.has(id) ||
      locales.some(({ catalog, isAuthored }) => !isAuthored && catalog.texts.has(id))
    if (isRecorded && (!since || since.messages.has(id))) {
      const versions = [since?.messages.get(id)?.text, ...message.previous.map(({ source }) => source)]
      const from = versions.find(
        (version) => version !== undefined && version !== id && text && !saysTheSame(version, text),
      )
      if (from !== undefined && text)
        changes.changed.push({ id, from: readableSource(from) ?? '(not recorded)', to: text })
      continue
    }
    const former = findFormer(message)
    const index = renamedSoFar.get(former) ?? 0
    const old = former[index]
    renamedSoFar.set(former, index + 1)
    if (old && gone.delete(old.id)) changes.renamed.push({ from: old.id, to: id, text: text ?? '' })
    else changes.added.push({ id, text })
  }

  const lost = (id: string) => losses.get(id)?.filter(({ writable }) => writable).length ?? 0
  // The files may have lost an id already in the change under review.
  const lostSince = (id: string) =>
    since?.locales.filter(({ isSource, writable, texts }) => {
      const text = texts.get(id)
      return !isSource && writable && stateOf(text, id, since.messages.get(id)?.text) === 'translated'
    }).length ?? 0
  for (const { id, source } of gone.values()) {
    const translations = merged.removed.has(id) ? lost(id) : lostSince(id)
    changes.removed.push({ id, text: readableSource(source), translations })
  }
  // Former ids that disagree pass nothing on, and that loss has to show.
  for (const { from, text } of changes.renamed) {
    if (lost(from) > 0) changes.removed.push({ id: from, text, translations: lost(from) })
  }
  changes.removed.sort((left, right) => byCodeUnit(left.id, right.id))
  return changes
}
