import { decodeText } from '../files/decode.ts'
import type { FileChange } from '../model/changes.ts'
import { count, truncate } from '../text/words.ts'
import { plainText } from './escape.ts'
import { diffHunks } from './line-diff.ts'

const WIDTH = 140

/** The start of a file's diff, safe to print. */
export function previewDiff({ path, before, after }: FileChange, mostLines: number): string[] {
  const texts = [before, after].map((bytes) => readable(bytes, path))
  // A minified file is shown an entry a line.
  const isMinified = texts.every((text) => !text.trim().includes('\n'))
  const [old = '', fresh = ''] = isMinified ? texts.map((text) => text.replace(/("|\}),(?=")/g, '$1,\n')) : texts
  const lines = diffHunks(old, fresh, 1).flatMap((hunk) => [
    isMinified ? '@@' : `@@ line ${hunk.oldStart}`,
    ...hunk.lines,
  ])
  const shown = lines
    .slice(0, mostLines)
    .map((line) => plainText(truncate(line.trimEnd(), WIDTH).replaceAll('\t', '  ')))
  return lines.length > mostLines ? [...shown, `… ${count(lines.length - mostLines, 'more line')}`] : shown
}

function readable(bytes: Buffer | undefined, path: string): string {
  try {
    return bytes ? decodeText(bytes, path).text : ''
  } catch {
    return bytes?.toString() ?? ''
  }
}
