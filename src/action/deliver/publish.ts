import { networkAddress } from '../../git/address.ts'
import type { Commit } from '../../git/objects.ts'
import { type OwnCommitKind, withOwnTrailer } from '../../git/own-commits.ts'
import { Refusal } from '../../git/refusal.ts'
import type { BranchMove } from '../../git/remote.ts'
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
  kind: OwnCommitKind
  /** The config to name in the commit, on a branch that several configs commit to. */
  scope?: string
}

/** Makes the commit first and then moves the branch once, since a pull request closes when its branch is emptied. */
export async function publish(delivery: Delivery, publication: Publication): Promise<string> {
  const { inputs, event, git } = delivery
  if (inputs.signCommits) return publishSigned(delivery, publication)
  const to = await writeCommit(git, commitOf(delivery, publication), inputs.commitAuthor ?? actionsBot(event.serverUrl))
  await moveBranch(delivery, { branch: publication.branch, from: publication.from, to })
  return to
}

const commitOf = ({ inputs }: Delivery, { tree, parents, kind, branch, scope }: Publication) =>
  withOwnTrailer({ tree, parents, message: inputs.commitMessage }, kind, branch, scope)

async function publishSigned(delivery: Delivery, publication: Publication): Promise<string> {
  const { inputs, git, log } = delivery
  const { branch, from, parents } = publication
  const { id, unverified } = await createSignedCommit(await delivery.api(), git, commitOf(delivery, publication))
  const isFastForward = from === undefined || parents.includes(from)

  const hasMoved = await moveToSignedCommit(delivery, { branch, from, to: id }, isFastForward)
  if (!hasMoved && from !== undefined) {
    // This server offers no safe way to replace the branch, so the same files go on top of it, as a fast-forward.
    return publishSigned(delivery, { ...publication, kind: 'added', parents: [from, ...parents] })
  }
  if (inputs.commitAuthor) log.warning('"commit-author" has no effect with "sign-commits". Leave one of them out.')
  if (unverified) {
    log.warning(
      `GitHub did not verify the commit (${unverified}). It signs only for the workflow's own token or a GitHub App's, and Enterprise Server only once web commit signing is on.`,
    )
  }
  return id
}

/** Tries each way to move a branch that cannot overwrite someone's push, the best first. False if there is none. */
async function moveToSignedCommit(delivery: Delivery, move: BranchMove & { to: string }, isFastForward: boolean) {
  const api = await delivery.api()

  // 1. GraphQL moves a branch anywhere, under a lease. Not every server has the mutation.
  const swap = () => moveBranch(delivery, move, () => swapBranch(api, move))
  if (await tryIfOffered(delivery, swap)) return true

  // 2. REST has no lease, but refuses a fast-forward once someone else has pushed.
  if (isFastForward) {
    await moveBranch(delivery, move, () => advanceBranch(api, move))
    return true
  }

  // 3. Git pushes under a lease, if the server hands out a commit that is on no branch yet.
  const isFetched = await tryIfOffered(delivery, () => delivery.remote.fetchChild(move.to))
  if (isFetched) await moveBranch(delivery, move)
  return isFetched
}

/**
 * Takes the step, and gives false if the server lacks the call or keeps it from this token. The refusal of a branch
 * rule is thrown on, since it would hold for every other way too.
 */
async function tryIfOffered({ log }: Delivery, step: () => Promise<void>): Promise<boolean> {
  try {
    await step()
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
    if (tip === move.to) return
    throw tip === move.from ? error : new BranchMoved()
  }
}

/** The number in the address is that of the bot's account on github.com, and means nothing elsewhere. */
export function actionsBot(serverUrl: string): Identity {
  const hostname = networkAddress(serverUrl)?.hostname ?? 'localhost'
  const name = ACTIONS_BOT
  return { name, email: `${hostname === 'github.com' ? '41898282+' : ''}${name}@users.noreply.${hostname}` }
}
