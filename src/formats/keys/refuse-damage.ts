import type { CatalogFile, EditedFile, EntryEdit } from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import { quote } from '../../text/words.ts'

/**
 * Reads an edited file back, and throws unless every text is as it should be. An edit can change what its neighbours
 * mean, as a comment does that comes to follow a block text in YAML.
 */
export function refuseDamage(
  file: CatalogFile,
  edits: ReadonlyMap<string, EntryEdit | null>,
  edited: EditedFile,
): void {
  const { added, removed, updated } = edited
  const expected = new Map(file.texts)
  for (const id of removed) expected.delete(id)
  for (const id of [...added, ...updated]) expected.set(id, edits.get(id)?.text ?? file.texts.get(id) ?? '')
  let damaged = removed[0] ?? updated[0] ?? added[0]
  try {
    const { texts } = file.withBytes(edited.bytes)
    damaged = [...expected].find(([id, text]) => texts.get(id) !== text)?.[0]
  } catch (error) {
    if (!(error instanceof UserError)) throw error
  }
  if (damaged === undefined) return
  throw new UserError(
    `This file cannot be edited as it is written: ${quote(damaged)} would not have the right text afterwards.`,
    'Write that entry and those beside it in the plainest way that the format has, and run the command again.',
    { file: file.path, line: file.lineOf(damaged) ?? 1 },
  )
}
