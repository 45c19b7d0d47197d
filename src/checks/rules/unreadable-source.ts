import type { SourceProblem } from '../../model/message.ts'
import type { CatalogRule } from '../rule.ts'

export const EXTENDED_FIX = 'Set extractor to extended, which reads this.'
const UNREADABLE_FIX = 'Correct the file, or list it under ignore if it has no messages.'

/** What is wrong with a file that cannot be read or a message that cannot be flattened. */
export function describeUnprocessed({ kind, detail, extendedReadsIt }: SourceProblem) {
  if (kind === 'unreadable') {
    return {
      cause: `This file's messages cannot be read: ${detail}.`,
      effect: 'Until they can, no message is removed.',
      fix: extendedReadsIt ? EXTENDED_FIX : UNREADABLE_FIX,
    }
  }
  if (kind !== 'not-flattened') return undefined
  return {
    cause: `This message cannot be flattened: ${detail}.`,
    effect: 'It is extracted as it is written.',
    fix: 'Put each tag inside the branches of the plural or select, and split a message that has many of those.',
  }
}

export const unreadableSource: CatalogRule = function* ({ problems, unmatchedExtras }) {
  for (const problem of problems) {
    const described = describeUnprocessed(problem)
    if (!described) continue
    const { kind, file, line, detail } = problem
    const { cause, effect, fix } = described
    yield { place: { file, line }, subject: kind === 'unreadable' ? file : detail, message: `${cause} ${effect}`, fix }
  }
  for (const pattern of unmatchedExtras) {
    yield {
      place: { file: pattern, line: 1 },
      subject: pattern,
      message: 'This extra matches no file. Until it does, no message is removed.',
      fix: 'Install or build the library before this step, or correct the path.',
    }
  }
}
