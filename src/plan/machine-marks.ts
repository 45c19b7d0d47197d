import { hashOf, saysTheSame } from '../icu/source-version.ts'
import type { IncomingText } from '../model/incoming.ts'
import type { Texts } from '../model/message.ts'
import type { SourceVersion } from '../model/record.ts'
import { stateOf } from './entry-state.ts'
import type { Locale } from './locale.ts'
import type { LiveMessage } from './message.ts'
import type { PreviousMessage } from './previous.ts'

/**
 * A machine mark is the hash of the text that a machine wrote. An entry is the machine's for as long as it has that
 * hash, so any edit makes it a person's, whether or not the extracted file records the entries.
 */
export interface MachineMarks {
  /** The ids whose entry is a machine's translation that nobody has edited or accepted. */
  machine: Set<string>
  /** The marks to record, by id. Some no longer fit their entry, and some are on a copy of the source text. */
  machineMarks: Map<string, string>
}

interface MarkedEntry {
  /** As it was read. */
  before: string | undefined
  /** As it will be written. */
  text: string
  incoming: IncomingText | undefined
}

/** Where the source text is also the id, an entry that repeats it may be a machine's answer, and is no blank. */
const stateFor = (entry: string | undefined, id: string, source: string | undefined) =>
  entry && entry === source ? 'copy' : stateOf(entry, id, source)

/** Whether the last run knew this very text as a machine's. */
export function wasMachineText(text: string, versions: readonly PreviousMessage[], locale: string): boolean {
  if (!versions.some(hasMachineMarks)) return false
  // While branches are merged, one side may have accepted what the other still has marked.
  const isAccepted = versions.some(
    ({ record }) => record?.entries.get(locale) === text && !record.machineMarks?.has(locale),
  )
  return !isAccepted && versions.some(({ record }) => record?.machineMarks?.get(locale) === hashOf(text))
}

export const hasMachineMarks = ({ record }: PreviousMessage): boolean => record?.machineMarks !== undefined

/** Adds the mark of one entry to `marks`, if it has one. */
export function markEntry(marks: MachineMarks, message: LiveMessage, entry: MarkedEntry, locale: Locale): void {
  const { id, text: source, previous, formerWithMarks } = message
  const { before, text, incoming } = entry
  const isCopy = stateFor(text, id, source) === 'copy'
  const wasDeleted = ['absent', 'blank'].includes(stateFor(before, id, source)) && previous.length > 0
  // Whoever deletes an entry asks for a new translation. The fill that takes its place is not the machine's answer.
  if (wasDeleted && isCopy) return

  // A translation that came from another id is the machine's if it was so there.
  const origins = text === before && previous.length > 0 ? previous : [...previous, ...formerWithMarks]
  if (incoming ? incoming.isMachine : wasMachineText(text, origins, locale.name)) {
    marks.machineMarks.set(id, hashOf(text))
    if (!isCopy) marks.machine.add(id)
    return
  }

  // A mark that no longer fits stays until the source text changes, for one of two reasons. Where entries are not
  // recorded, dropping it would turn the edit into drift. On a copy, it shows that a person chose the source text.
  if (locale.isRecorded && !isCopy) return
  const unchanged = origins.find((version) => version.source !== undefined && saysTheSame(version.source, source ?? ''))
  const mark = unchanged?.record?.machineMarks?.get(locale.name)
  if (mark !== undefined && mark !== hashOf(text)) marks.machineMarks.set(id, mark)
}

export interface MarkedLocale extends MachineMarks, Pick<Locale, 'writable' | 'fillsWithSource'> {
  texts: Texts
  stale: ReadonlyMap<string, SourceVersion>
}

/** Whether a machine may write this entry: it is untranslated, or a machine's text for an older source text. */
export function isOpenToMachine(id: string, source: string | undefined, locale: MarkedLocale): boolean {
  if (!locale.writable) return false
  const state = stateFor(locale.texts.get(id), id, source)
  if (state === 'translated') return locale.machine.has(id) && locale.stale.has(id)
  return state !== 'copy' || (locale.fillsWithSource(id) && !locale.machineMarks.has(id))
}
