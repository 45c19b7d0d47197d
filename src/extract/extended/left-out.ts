import type { ScriptMessages, Skipped } from '../formatjs/extract-script.ts'
import type { ParsedMessages } from './extract-parsed.ts'

const keyOf = (start: number, id: string) => `${start} ${id}`

/** The messages of FormatJS's extractor, and as skipped all that the extended extractor finds beyond them. */
export function withWhatIsLeftOut(found: ScriptMessages, parsed: ParsedMessages): ScriptMessages {
  const extracted = new Map(found.descriptors.map((one) => [keyOf(one.start, one.id), one]))
  const reported = new Set(found.skipped.map(({ offset }) => offset))
  const readable = new Set(parsed.messages.flatMap(({ offsets }) => offsets))
  const skipped: Skipped[] = found.skipped.map((one) => ({ ...one, extendedReadsIt: readable.has(one.offset) }))
  const misreadings = new Map<string, Pick<ScriptMessages['descriptors'][number], 'unstable' | 'otherIds'>>()

  for (const { descriptor, offsets, misread } of parsed.messages) {
    const key = keyOf(descriptor.start, (misread ?? descriptor).id)
    if (extracted.has(key)) {
      if (misread) misreadings.set(key, { unstable: misread.unstable, otherIds: misread.otherIds })
      continue
    }
    // Where the extractor has warned of the message already, this joins that problem.
    const offset = offsets.find((one) => reported.has(one)) ?? descriptor.start
    const leftOutIds = [descriptor, ...(descriptor.otherIds?.() ?? [])].map(({ id }) => id)
    skipped.push({ kind: 'descriptor', offset, extendedReadsIt: true, leftOutIds })
  }
  return {
    ...found,
    descriptors: found.descriptors.map((one) => ({ ...one, ...misreadings.get(keyOf(one.start, one.id)) })),
    skipped: [...skipped, ...parsed.skipped].sort((left, right) => left.offset - right.offset),
  }
}
