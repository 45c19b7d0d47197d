import type { Commit } from '../../git/objects.ts'
import { treeAt } from '../../git/tree-at.ts'
import { UserError } from '../../model/errors.ts'
import type { ProposedText, ProposedTexts } from '../../sources/source.ts'
import { type Delivery, fetchCommit } from './delivery.ts'
import { changedIds, textsIn } from './entry-edits.ts'
import { messageFilesAt } from './message-files.ts'

/** What earlier runs pulled onto the Action's own branch: the translations that an update of `fork` would not give. */
export async function findProposedTexts(delivery: Delivery, tip: Commit, fork: string): Promise<ProposedTexts> {
  const files = await messageFilesAt(delivery, await fetchCommit(delivery, fork)).catch((error) => {
    if (!(error instanceof UserError)) throw error
    delivery.log.warning(
      `The branch is rebuilt from the download alone, as its old base cannot be read: ${error.message}`,
    )
    return undefined
  })
  const onBranch = await treeAt(delivery.checkout, tip.id)
  const proposed = new Map<string, Map<string, ProposedText>>()
  for (const file of files?.values() ?? []) {
    if (file.role !== 'locale') continue
    const updated = textsIn(file, file.after)
    const texts = textsIn(file, onBranch.read(file.realPath))
    const pulled = changedIds(updated, texts).flatMap((id) => {
      const text = texts.get(id)
      return text && file.isTranslation(id, text) ? [[id, { text, replaces: updated.get(id) }] as const] : []
    })
    proposed.set(file.path, new Map(pulled))
  }
  return proposed
}
