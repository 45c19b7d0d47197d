import { networkAddress } from '../../git/address.ts'
import type { Commit } from '../../git/objects.ts'
import { Refusal } from '../../git/refusal.ts'
import type { BranchMove } from '../../git/remote.ts'
import { type SealKind, sealed } from '../../git/seal.ts'
import { type Identity, writeCommit } from '../../git/write-objects.ts'
import { advanceBranch, swapBranch } from '../../github/refs.ts'
import { kindOf } from '../../github/refusals.ts'
import { createSignedCommit } from '../../github/signed-commit.ts'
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
export async function publish(delivery: Delivery, publication: Publication): Promise<string> {
  const { inputs, event, git } = delivery
  if (inputs.signCommits) return publishSigned(delivery, publication)
  const to = await writeCommit(git, commitOf(delivery, publication), inputs.commitAuthor ?? actionsBot(event.serverUrl))
  await moveBranch(delivery, { branch: publication.branch, from: publication.from, to })
  return to
}

const commitOf = ({ inputs }: Delivery, { tree, parents, kind, branch }: Publication) =>
  sealed({ tree, parents, message: inputs.commitMessage }, kind, branch)

async function publishSigned(delivery: Delivery, publication: Publication): Promise<string> {
  const { inputs, git, remote, log } = delivery
  const { branch, from, parents } = publication
  const api = await delivery.api()
  const { id, unverified } = await createSignedCommit(api, git, commitOf(delivery, publication))
  const move = { branch, from, to: id }

  // Not every server has the GraphQL mutation, and REST cannot force a move under a lease.
  if (
    !(await isAvailable(
      delivery,
      moveBranch(delivery, move, () => swapBranch(api, move)),
    ))
  ) {
    if (!from || parents.includes(from)) await moveBranch(delivery, move, () => advanceBranch(api, move))
    else if (await isAvailable(delivery, remote.fetchChild(id))) await moveBranch(delivery, move)
    else return publishSigned(delivery, { ...publication, kind: 'added', parents: [from, ...parents] })
  }
  if (inputs.commitAuthor) log.warning('"commit-author" has no effect with "sign-commits". Leave one of them out.')
  if (unverified) {
    log.warning(
      `GitHub did not verify the commit (${unverified}). It signs only for the workflow's own token or a GitHub App's, and Enterprise Server only once web commit signing is on.`,
    )
  }
  return id
}

/** False if the server lacks the call, or keeps it from this token. A rule's refusal holds for every other way too. */
async function isAvailable({ log }: Delivery, call: Promise<void>): Promise<boolean> {
  try {
    await call
    return true
  } catch (error) {
    if (!(error instanceof Refusal && ['permission', 'other'].includes(kindOf(error)))) throw error
    log.info(`Trying another way to move the branch, after: ${error.message}`)
    return false
  }
}

/** After any failure the branch itself is asked what happened: the words of a lost race vary, and a reply can be lost. */
export async function moveBranch({ remote }: Delivery, move: BranchMove, how = () => remote.push(move)) {
  try {
    await how()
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
