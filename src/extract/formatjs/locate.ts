import type { SourceLocation } from '../../model/message.ts'
import type { Descriptor, SourceFile } from '../finder.ts'
import { firstArgumentTokens } from './call-tokens.ts'
import type { WrittenMessage } from './run-core.ts'

const KEY = /^['"]?(id|defaultMessage)['"]?$/

/** The same for a string in the code and in its message, whatever escapes and line breaks it has. */
const keyOf = (field: string | undefined, text: string): string =>
  `${field} ${text
    .replace(/(?:\\[nrt]|\s)+/g, ' ')
    .replaceAll('\\', '')
    .trim()}`

/**
 * The extractor gives all messages of a `defineMessages` call the place of the call. This gives a function that finds
 * the offset of an entry there by its id or its text.
 */
export function entriesOfCollection(script: string, start: number): (entry: WrittenMessage) => number | undefined {
  const offsets = new Map<string, number>()
  const tokens = script[start] === '<' ? [] : [...firstArgumentTokens(script, start)]
  for (const [index, key] of tokens.entries()) {
    const [colon, literal] = [tokens[index + 1], tokens[index + 2]]
    const field = KEY.exec(key.value)?.[1]
    if (key.depth < 2 || !field || colon?.value !== ':' || !literal) continue
    const entry = keyOf(field, literal.value.slice(1, -1))
    if (!offsets.has(entry)) offsets.set(entry, key.start)
  }
  return ({ id, defaultMessage = '' }) => offsets.get(id ? keyOf('id', id) : keyOf('defaultMessage', defaultMessage))
}

export function locationOf({ start, end }: Descriptor, file: SourceFile): SourceLocation {
  const col = start === 0 ? 1 : file.lines.columnAt(start)
  return { file: file.storedPath, start, end, line: file.lines.lineAt(start), col }
}
