import type { CodeMessage } from '../model/message.ts'
import { append } from '../text/collections.ts'

export interface CombinedMessages {
  messages: Map<string, CodeMessage>
  /** For each id with two texts: the uses whose text lost. */
  overridden: Map<string, CodeMessage[]>
}

/** One message for each id. The last text wins, as in FormatJS, but a use without text never erases one. */
export function combineUses(uses: Iterable<CodeMessage>): CombinedMessages {
  const messages = new Map<string, CodeMessage>()
  const earlier = new Map<string, CodeMessage[]>()
  for (const use of uses) {
    const known = messages.get(use.id)
    if (known?.defaultMessage && use.defaultMessage) append(earlier, use.id, known)
    if (!known || use.defaultMessage) messages.set(use.id, use)
    else if (!known.defaultMessage) messages.set(use.id, { ...use, description: use.description ?? known.description })
  }
  const overridden = new Map<string, CodeMessage[]>()
  for (const [id, others] of earlier) {
    const different = others.filter((other) => other.defaultMessage !== messages.get(id)?.defaultMessage)
    if (different.length > 0) overridden.set(id, different)
  }
  return { messages, overridden }
}

/**
 * For an id with two texts, takes the one that a catalog already has. `formatjs extract` takes whichever its glob lists
 * last, and choosing the other would be drift that no change of the code explains.
 */
export function preferring(catalog: ReadonlyMap<string, string>, combined: CombinedMessages): CombinedMessages {
  if (combined.overridden.size === 0) return combined
  const messages = new Map(combined.messages)
  const overridden = new Map(combined.overridden)
  for (const [id, others] of combined.overridden) {
    const [stored, last] = [
      others.findLast(({ defaultMessage }) => defaultMessage === catalog.get(id)),
      messages.get(id),
    ]
    if (!stored || !last) continue
    messages.set(id, stored)
    overridden.set(id, [...others.filter(({ defaultMessage }) => defaultMessage !== stored.defaultMessage), last])
  }
  return { messages, overridden }
}
