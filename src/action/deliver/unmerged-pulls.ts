import { UserError } from '../../errors.ts'
import type { Commit } from '../../git/objects.ts'
import { treeAt } from '../../git/tree-at.ts'
import type { UnmergedText, UnmergedTexts } from '../../transifex/sift-download.ts'
import { catalogsAt } from './catalog-files.ts'
import { type Delivery, fetchCommit } from './delivery.ts'
import { changedIds, textsOrNone } from './entry-edits.ts'

/** What earlier runs pulled onto the Action's own branch: the translations that an update of `fork` would not give. */
export async function findUnmergedPulls(delivery: Delivery, tip: Commit, fork: string): Promise<UnmergedTexts> {
  const files = await catalogsAt(delivery, await fetchCommit(delivery, fork)).catch((error) => {
    if (!(error instanceof UserError)) throw error
    delivery.log.warning(
      `The branch is rebuilt from the download alone, as its old base cannot be read: ${error.message}`,
    )
    return undefined
  })
  const onBranch = await treeAt(delivery.checkout, tip.id)
  const unmerged = new Map<string, Map<string, UnmergedText>>()
  for (const file of files?.values() ?? []) {
    if (file.role !== 'locale') continue
    const updated = textsOrNone(file.after)
    const texts = textsOrNone(onBranch.read(file.realPath))
    const pulled = changedIds(updated, texts).flatMap((id) => {
      const text = texts.get(id)
      return text && file.isTranslation(id, text) ? [[id, { text, replaces: updated.get(id) }] as const] : []
    })
    unmerged.set(file.path, new Map(pulled))
  }
  return unmerged
}
