import type { SourceLocation } from '../../model/message.ts'
import type { Descriptor, SourceFile } from '../finder.ts'
import { firstArgumentTokens } from './call-tokens.ts'

const KEY = /^['"]?(id|defaultMessage)['"]?$/

/** Only what is the same in the code and in the message, so that escapes and line breaks make no difference. */
const lettersOf = (text: string): string => text.replace(/\\[nrt]|[\s\\]/g, '')

/**
 * The extractor gives all messages of a `defineMessages` call the place of the call. This gives a function that finds
 * the offset of an entry there by its id or its text.
 */
export function entriesOfCollection(script: string, start: number): (idOrText: string) => number | undefined {
  const offsets = new Map<string, number>()
  const tokens = script[start] === '<' ? [] : [...firstArgumentTokens(script, start)]
  for (const [index, key] of tokens.entries()) {
    const [colon, literal] = [tokens[index + 1], tokens[index + 2]]
    if (key.depth < 2 || !KEY.test(key.value) || colon?.value !== ':' || !literal) continue
    const letters = lettersOf(literal.value.slice(1, -1))
    if (!offsets.has(letters)) offsets.set(letters, key.start)
  }
  return (idOrText) => offsets.get(lettersOf(idOrText))
}

export function locationOf({ start, end }: Descriptor, file: SourceFile): SourceLocation {
  const col = start === 0 ? 1 : file.lines.columnAt(start)
  return { file: file.storedPath, start, end, line: file.lines.lineAt(start), col }
}
