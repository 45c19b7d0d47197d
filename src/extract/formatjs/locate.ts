import type { SourceLocation } from '../../model/message.ts'
import type { Descriptor, SourceFile } from '../finder.ts'
import { firstArgumentTokens, type NestedToken } from './call-tokens.ts'

/**
 * The extractor gives all messages of a `defineMessages` call the place of the call. This gives the offset of each
 * entry that it makes a message of: that of the id, or else of the text. `skipped` are the offsets that it warned of.
 */
export function entriesOfCollection(script: string, start: number, skipped: ReadonlySet<number>): number[] {
  const tokens = script[start] === '<' ? [] : [...firstArgumentTokens(script, start)]
  const entries: { id?: number; defaultMessage?: number }[] = []
  let entry: (typeof entries)[number] | undefined
  const startsProperty = (index: number) => isAnyOf(tokens[index - 1], '{', ',')

  for (const [index, { value, depth, start: offset }] of tokens.entries()) {
    if (depth === 1 && value === '{') {
      // Only `key: {` opens an entry, and not the `: {` of a condition.
      const followsKey =
        isAnyOf(tokens[index - 1], ':') && (startsProperty(index - 2) || isAnyOf(tokens[index - 2], ']'))
      entry = followsKey ? {} : undefined
      if (entry) entries.push(entry)
    } else if (entry && depth === 2 && startsProperty(index)) {
      const name = value.replace(/['"]/g, '')
      if (name === 'id' || name === 'defaultMessage') entry[name] = offset
    }
  }
  return entries
    .filter((fields) => !Object.values(fields).some((offset) => skipped.has(offset)))
    .flatMap(({ id, defaultMessage }) => id ?? defaultMessage ?? [])
}

const isAnyOf = (token: NestedToken | undefined, ...marks: string[]): boolean => marks.includes(token?.value ?? '')

export function locationOf({ start, end }: Descriptor, file: SourceFile): SourceLocation {
  const col = start === 0 ? 1 : file.lines.columnAt(start)
  return { file: file.storedPath, start, end, line: file.lines.lineAt(start), col }
}
