import { flattensBeyondLimits } from '../../icu/flatten.ts'
import { mayChangeWhenFlattened } from '../../icu/flatten-like-tools.ts'
import { LIMITS } from '../../model/limits.ts'
import { once } from '../../text/collections.ts'
import { formatNumber, quote } from '../../text/words.ts'
import type { Descriptor } from '../finder.ts'
import { instabilityOf, otherIdsOf } from './other-ids.ts'
import { generateId, runCore, type ScriptContext, type WrittenMessage } from './run-core.ts'

export interface CompleteMessage extends Omit<Descriptor, 'start' | 'end'> {
  /** Why it is as it was written, although `flatten` is on. */
  notFlattened?: string
}

const FLATTEN_LIMITS = `${formatNumber(LIMITS.flattenedSentences)} sentences, 1 MB or ${LIMITS.icuDepth} levels`

/** Flattens a message and generates its id. Both extractors end here, which is why they agree. */
export function completeMessage(written: WrittenMessage, context: ScriptContext): CompleteMessage {
  const { description } = written
  const { text: defaultMessage, obstacle } = flattenIfSet(written.defaultMessage, context)
  const id = written.id ?? generateId({ defaultMessage, description }, context)
  const message: CompleteMessage = { id, defaultMessage, description }
  if (obstacle) message.notFlattened = obstacle(quote(id))
  if (written.id === undefined) {
    message.unstable = instabilityOf(written, defaultMessage, context)
    message.otherIds = once(() => otherIdsOf(written, message, context))
  }
  return message
}

interface Flattened {
  text?: string
  /** Says of the message with this id why its text is unchanged. */
  obstacle?(id: string): string
}

/** One message at a time, because the extractor gives up a whole file for one that it cannot flatten. */
function flattenIfSet(text: string | undefined, context: ScriptContext): Flattened {
  if (!context.project.flatten || text === undefined || !mayChangeWhenFlattened(text)) return { text }
  if (flattensBeyondLimits(text)) {
    return { text, obstacle: (id) => `that would take ${id} beyond the limit of ${FLATTEN_LIMITS}` }
  }
  const source = `formatMessage({ defaultMessage: ${JSON.stringify(text)} })`
  const [flat] = runCore(source, context, { flatten: true, preserveWhitespace: true }).messages
  return flat ? { text: flat.defaultMessage } : { text, obstacle: (id) => `${id} has a plural or select inside a tag` }
}
