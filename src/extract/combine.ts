import { append } from '../text/collections.ts'
import type { Message } from './message.ts'

export interface CombinedMessages {
  messages: Map<string, Message>
  /** For each id with two texts: the uses whose text lost. */
  overridden: Map<string, Message[]>
}

/** One message for each id. The last text wins, as in FormatJS, but a use without text never erases one. */
export function combineUses(uses: Iterable<Message>): CombinedMessages {
  const messages = new Map<string, Message>()
  const earlier = new Map<string, Message[]>()
  for (const use of uses) {
    const known = messages.get(use.id)
    if (known?.defaultMessage && use.defaultMessage) append(earlier, use.id, known)
    if (!known || use.defaultMessage) messages.set(use.id, use)
    else if (!known.defaultMessage) messages.set(use.id, { ...use, description: use.description ?? known.description })
  }
  const overridden = new Map<string, Message[]>()
  for (const [id, others] of earlier) {
    const different = others.filter((other) => other.defaultMessage !== messages.get(id)?.defaultMessage)
    if (different.length > 0) overridden.set(id, different)
  }
  return { messages, overridden }
}
