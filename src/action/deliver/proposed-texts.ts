import type { Commit } from '../../git/objects.ts'
import { treeAt } from '../../git/tree-at.ts'
import { UserError } from '../../model/errors.ts'
import { changedIds } from '../../plan/branches/merge-entries.ts'
import type { OpenProposal, ProposedText, ProposedTexts } from '../../sources/source.ts'
import { once } from '../../text/collections.ts'
import type { BranchHistory } from './branch-history.ts'
import { type Delivery, fetchCommit } from './delivery.ts'
import { textsIn } from './entry-edits.ts'
import { messageFilesAt, syncCommit } from './message-files.ts'

type FindBranch = () => Promise<{ tip: Commit | undefined; history: BranchHistory | undefined }>

/** The branch of the pull request, as a source of translations sees it. */
export function openProposal(delivery: Delivery, findBranch: FindBranch): OpenProposal {
  const groups = once(async () => {
    const { tip, history } = await findBranch()
    if (!tip || history?.kind === 'spent') return undefined
    try {
      return (await syncCommit(delivery, tip)).groups
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      // Nothing could be delivered to such a branch, so nothing is to be paid for either.
      if (history?.kind === 'shared')
        throw new UserError(`On the pull request's branch: ${error.message}`, error.fix, error.where)
      delivery.log.warning(`The pull request's branch cannot be read, and is made anew: ${error.message}`)
      return undefined
    }
  })
  async function pulledTexts(): Promise<ProposedTexts | undefined> {
    const { tip, history } = await findBranch()
    return tip && history?.kind === 'own' ? findPulledTexts(delivery, tip, history.ancestor) : undefined
  }
  return { groups, pulledTexts }
}

/** What earlier runs put onto the Action's own branch: the translations that an update of `ancestor` would not give. */
async function findPulledTexts(delivery: Delivery, tip: Commit, ancestor: string): Promise<ProposedTexts> {
  const files = await messageFilesAt(delivery, await fetchCommit(delivery, ancestor)).catch((error) => {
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
