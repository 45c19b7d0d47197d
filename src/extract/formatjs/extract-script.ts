import type { SourceProblem } from '../../model/message.ts'
import { groupBy, memoize, once } from '../../text/collections.ts'
import { countUpTo, Lines } from '../../text/lines.ts'
import { type CompleteMessage, completeMessage } from './complete-message.ts'
import { entriesOfCollection } from './locate.ts'
import { byteToTextOffset } from './offsets.ts'
import { type CoreFile, runCore, type ScriptContext } from './run-core.ts'

export interface ScriptDescriptor extends CompleteMessage {
  /** Of the whole call or opening tag. */
  start: number
  end: number
  /** Where a finding points: to its entry in a collection, else to `start`. */
  place(): number
}

/** A descriptor that gave no message. */
export interface Skipped extends Pick<SourceProblem, 'extendedReadsIt' | 'leftOutIds'> {
  kind: 'id' | 'defaultMessage' | 'descriptor'
  offset: number
}

/** Offsets are into the script. */
export interface ScriptMessages {
  descriptors: ScriptDescriptor[]
  meta?: Record<string, string>
  skipped: Skipped[]
  /** Set if the extractor could not parse the script. */
  isRefused?: boolean
  /** Why not, which only the parser can tell. */
  failure?: Pick<SourceProblem, 'extendedReadsIt'> & { reason: string; offset: number }
}

/** How the extractor words its warning about a descriptor that it skips, after the name of the file. */
const NOT_A_LITERAL = /^:(\d+):(\d+) \[FormatJS\] `(id|defaultMessage)` must be/

/**
 * The messages that FormatJS's extractor finds in one piece of JavaScript or TypeScript. `collectionEnds` are the
 * offsets at which the name in a call ends that is to be read like `defineMessages`.
 */
export function extractScript(script: string, context: ScriptContext, collectionEnds: number[] = []): ScriptMessages {
  const { source, restore } = spellOutCollections(script, collectionEnds)
  const file = runCore(source, context)

  const lines = new Lines(source)
  const skipped: Skipped[] = []
  for (const error of file.errors ?? []) {
    const [, line, column, part] = NOT_A_LITERAL.exec(error.slice(context.filename.length)) ?? []
    if (!part) return { descriptors: [], skipped: [], isRefused: true }
    const offset = restore((lines.starts[Number(line) - 1] ?? 0) + Number(column) - 1)
    skipped.push({ kind: part === 'id' ? 'id' : 'defaultMessage', offset })
  }

  const toTextOffset = once(() => byteToTextOffset(source))
  const warnedOf = new Set(skipped.map(({ offset }) => offset))
  const byCall = once(() => groupBy(file.messages, ({ start }) => start))
  const entriesOf = memoize((start: number) => entriesOfCollection(script, start, warnedOf))
  const descriptors: ScriptDescriptor[] = []
  for (const written of file.messages) {
    const start = restore(toTextOffset()(written.start))
    const end = restore(toTextOffset()(written.end))
    function place(): number {
      const messages: CoreFile['messages'] = byCall().get(written.start) ?? []
      const entries = entriesOf(start)
      // If the numbers differ, the call has an entry in a form that a lexer cannot follow.
      return (entries.length === messages.length ? entries[messages.indexOf(written)] : undefined) ?? start
    }
    if (written.id === '') skipped.push({ kind: 'id', offset: start })
    else descriptors.push({ ...completeMessage(written, context), start, end, place })
  }
  return { descriptors, meta: file.meta, skipped }
}

const MEMBER = '.defineMessages'

/** The extractor knows `defineMessages` by that name alone, so another name is handed over as `name.defineMessages`. */
function spellOutCollections(script: string, nameEnds: number[]) {
  const pieces = [0, ...nameEnds].map((start, index) => script.slice(start, nameEnds[index]))
  const memberEnds = nameEnds.map((end, index) => end + (index + 1) * MEMBER.length)
  return {
    source: pieces.join(MEMBER),
    restore: (offset: number) => offset - countUpTo(memberEnds, offset) * MEMBER.length,
  }
}
