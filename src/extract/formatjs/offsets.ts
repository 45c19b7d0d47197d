import { countUpTo } from '../../text/lines.ts'

/** The extractor counts UTF-8 bytes, and JavaScript counts UTF-16 units. */
export function byteToTextOffset(text: string): (byte: number) => number {
  if (Buffer.byteLength(text) === text.length) return (byte) => byte
  const ends: number[] = []
  const surplus = [0]
  let total = 0
  for (const { 0: run, index } of text.matchAll(/[\x80-\uffff]+/g)) {
    total += Buffer.byteLength(run) - run.length
    ends.push(index + run.length + total)
    surplus.push(total)
  }
  return (byte) => byte - (surplus[countUpTo(ends, byte)] ?? 0)
}
