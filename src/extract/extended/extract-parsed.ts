import type { Instability, OtherId } from '../../model/message.ts'
import { endOf, startOf } from '../../script/nodes.ts'
import type { Script } from '../../script/script.ts'
import { once } from '../../text/collections.ts'
import { type CompleteMessage, completeMessage } from '../formatjs/complete-message.ts'
import type { ScriptDescriptor, Skipped } from '../formatjs/extract-script.ts'
import { runCore, type ScriptContext } from '../formatjs/run-core.ts'
import type { Declaration, Values } from './descriptor.ts'
import { findUses, readUse } from './uses.ts'

/** A message that the extended extractor found. */
export interface ParsedMessage {
  descriptor: ScriptDescriptor
  /** The offsets of its id and its text. */
  offsets: number[]
  /** The same message as FormatJS's extractor reads it, if that generates another id. */
  misread?: CompleteMessage
}

export interface ParsedMessages {
  messages: ParsedMessage[]
  skipped: Skipped[]
}

/** Everything that the extended extractor finds in a parsed script. */
export function extractParsed(script: Script, context: ScriptContext): ParsedMessages {
  const found: ParsedMessages = { messages: [], skipped: [] }
  for (const use of findUses(script, context.names)) {
    const [start, end] = [startOf(use.node), endOf(use.node)]
    const { declarations, skipped } = readUse(use, script, context)
    for (const one of skipped) found.skipped.push(one)
    for (const declaration of declarations) {
      const { offsets } = declaration
      const { message, misread } = bothReadings(declaration, context)
      const place = () => (use.kind === 'collections' ? (offsets[0] ?? start) : start)
      found.messages.push({ descriptor: { ...message, start, end, place }, offsets, misread })
    }
  }
  return found
}

/** Each reading knows the id of the other, so that neither is pruned. */
function bothReadings({ values, misread }: Declaration, context: ScriptContext) {
  const compiled = toMessage(values, context)
  const literal = misread && toMessage(misread.values, context)
  if (!misread || !literal || literal.id === compiled.id) return { message: compiled }

  const { cause, isDisputed } = misread
  const asFormatjsReads: CompleteMessage = { ...withIdsOf(literal, compiled, cause, true), unstable: cause }
  if (isDisputed) return { message: asFormatjsReads, misread: asFormatjsReads }
  // Where only the description differs, the translations are carried over, and the extractor's id can go.
  const hasSameText = literal.defaultMessage === compiled.defaultMessage
  return { message: hasSameText ? compiled : withIdsOf(compiled, literal, cause, false), misread: asFormatjsReads }
}

/** Adds the ids of another reading to a message's other ids. Without `mayReplace`, it never takes one of them over. */
function withIdsOf(
  message: CompleteMessage,
  other: CompleteMessage,
  cause: Instability,
  mayReplace: boolean,
): CompleteMessage {
  const { id, defaultMessage = '', description } = other
  function otherIds(): OtherId[] {
    const ofOther = [{ id, defaultMessage, description, cause, mayReplace }, ...(other.otherIds?.() ?? [])]
    const added = ofOther.map((one) => ({ ...one, mayReplace: mayReplace && one.mayReplace }))
    return [...(message.otherIds?.() ?? []), ...added]
  }
  return { ...message, otherIds: once(otherIds) }
}

/** Hands the values to FormatJS's extractor as literals, so that its rules for spaces and descriptions hold. */
function toMessage({ id, defaultMessage, sumCode, descriptionCode }: Values, context: ScriptContext): CompleteMessage {
  const read = (...fields: string[]) => runCore(`formatMessage({ ${fields.join()} })`, context).messages[0]
  const literals = JSON.stringify({ id, defaultMessage }).slice(1, -1)
  const written = (sumCode && read(literals, `defaultMessage: ${sumCode}`)) || read(literals)
  const described = descriptionCode ? read("id: 'any'", `description: ${descriptionCode}`) : undefined
  return completeMessage({ id, defaultMessage: written?.defaultMessage, description: described?.description }, context)
}
