import { networkAddress } from '../../git/address.ts'
import type { Commit } from '../../git/objects.ts'
import { Refusal } from '../../git/refusal.ts'
import type { BranchMove } from '../../git/remote.ts'
import { type SealKind, sealed } from '../../git/seal.ts'
import { type Identity, writeCommit } from '../../git/write-objects.ts'
import { createSignedCommit, moveBranchByApi } from '../../github/signed-commit.ts'
import type { Delivery } from './delivery.ts'

/** Whom the workflow's own token stands for. */
export const ACTIONS_BOT = 'github-actions[bot]'

/** Someone else pushed first, so the lease no longer holds. */
export class BranchMoved extends Error {}

export interface Publication extends Pick<Commit, 'tree' | 'parents'> {
  branch: string
  /** Where the branch must still be. */
  from: string | undefined
  kind: SealKind
}

/** Makes the commit first and then moves the branch once, since a pull request closes when its branch is emptied. */
export async function publish(delivery: Delivery, { branch, from, kind, tree, parents }: Publication): Promise<string> {
  const { inputs, event, git, remote, log } = delivery
  const commit = sealed({ tree, parents, message: inputs.commitMessage }, kind, branch)
  if (!inputs.signCommits) {
    const to = await writeCommit(git, commit, inputs.commitAuthor ?? actionsBot(event.serverUrl))
    await moveBranch(delivery, { branch, from, to }, remote.push)
    return to
  }
  const api = await delivery.api()
  const { id, unverified } = await createSignedCommit(api, git, commit)
  await moveBranch(delivery, { branch, from, to: id }, (move) => moveBranchByApi(api, move))
  if (inputs.commitAuthor) log.warning('"commit-author" has no effect with "sign-commits". Leave one of them out.')
  if (unverified) {
    log.warning(
      `GitHub did not verify the commit (${unverified}). It signs only for the workflow's own token or a GitHub App's, and Enterprise Server only once web commit signing is on.`,
    )
  }
  return id
}

/** After any failure the branch itself is asked what happened: the words of a lost race vary, and a reply can be lost. */
export async function moveBranch({ remote }: Delivery, move: BranchMove, how: (move: BranchMove) => Promise<void>) {
  try {
    await how(move)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const tip = await remote.tipOf(move.branch).catch(() => move.from)
    if (tip !== move.to) throw tip === move.from ? error : new BranchMoved()
  }
}

/** The number in the address is that of the bot's account on github.com, and means nothing elsewhere. */
export function actionsBot(serverUrl: string): Identity {
  const hostname = networkAddress(serverUrl)?.hostname ?? 'localhost'
  const name = ACTIONS_BOT
  return { name, email: `${hostname === 'github.com' ? '41898282+' : ''}${name}@users.noreply.${hostname}` }
}
