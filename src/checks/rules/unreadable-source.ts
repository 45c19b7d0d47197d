import type { CatalogRule } from '../rule.ts'

export const UNREADABLE_FIX = 'Correct the file, or list it under ignore if it has no messages.'

export const unreadableSource: CatalogRule = function* ({ problems, unmatchedExtras }) {
  for (const { kind, file, line, detail } of problems) {
    if (kind !== 'unreadable') continue
    const message = `This file's messages cannot be read: ${detail}. Until they can, no message is removed.`
    yield { place: { file, line }, subject: file, message, fix: UNREADABLE_FIX }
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
