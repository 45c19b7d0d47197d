import type { SourceLocation } from '../../model/message.ts'
import type { Descriptor, SourceFile } from '../finder.ts'

const LITERAL = /\b(?:id|defaultMessage)['"]?\s*[:=]\s*\{?\s*(?:'([^'\n]{0,200})|"([^"\n]{0,200})|`([^`\n]{0,200}))/g
const literalsByCall = new WeakMap<SourceFile, Map<number, Map<string, number>>>()

/** The line of a message. The extractor gives all messages of a `defineMessages` call the place of the call. */
export function lineOf({ start, end, id, defaultMessage }: Descriptor, file: SourceFile): number {
  const calls = literalsByCall.get(file) ?? new Map<number, Map<string, number>>()
  literalsByCall.set(file, calls)
  let literals = calls.get(start)
  if (!literals) {
    literals = new Map()
    const call = file.text.slice(start, end)
    if (/^[\w$.]+(<.*>)?\(\s*\{(?!\s*['"]?(id|defaultMessage|description)['"]?\s*:\s*[^\s{])/.test(call)) {
      for (const { 1: single, 2: double, 3: template, index } of call.matchAll(LITERAL)) {
        const text = single ?? double ?? template ?? ''
        if (!literals.has(text)) literals.set(text, start + index)
      }
    }
    calls.set(start, literals)
  }
  const offset = literals.get(id.slice(0, 200)) ?? literals.get(defaultMessage?.slice(0, 200) ?? id) ?? start
  return file.lines.lineAt(offset)
}

export function locationOf({ start, end }: Descriptor, file: SourceFile): SourceLocation {
  const col = start === 0 ? 1 : file.lines.columnAt(start)
  return { file: file.storedPath, start, end, line: file.lines.lineAt(start), col }
}
