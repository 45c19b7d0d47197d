import { truncate } from '../../text/words.ts'
import type { PushPlan, SourceString } from './plan-push.ts'
import type { RemoteResource, RemoteString } from './remote-resource.ts'

const INSTRUCTIONS_LIMIT = 1000

/** The file to upload, in the resource's format. */
export function sourceFile({ strings }: PushPlan, remote: RemoteResource): string {
  const entries = [...strings].map(([id, string]) => [
    id,
    remote.format === 'key-value' ? string.text : structuredEntry(string, remote.strings.get(id)),
  ])
  return `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`
}

function structuredEntry({ text, description }: SourceString, held: RemoteString | undefined) {
  // Some formatters put the description into the context.
  const comment = description === held?.context ? '' : description
  return {
    string: text,
    // Transifex knows a string by its key and context: another context would be a new string with no translations.
    context: held?.context || undefined,
    developer_comment: comment || held?.comment || undefined,
    character_limit: held?.characterLimit,
  }
}

/**
 * Key-value JSON has no place for descriptions, so they become instructions. Those of a message with no description
 * were typed in Transifex, and stay.
 */
export function instructionsToSet({ strings }: PushPlan, remote: RemoteResource): Map<string, string> {
  const changes = new Map<string, string>()
  if (remote.format !== 'key-value') return changes
  for (const [id, { description }] of strings) {
    const instructions = truncate(description.trim(), INSTRUCTIONS_LIMIT)
    if (instructions && instructions !== remote.strings.get(id)?.instructions) changes.set(id, instructions)
  }
  return changes
}
