import { isAnotherRepository, networkAddress, remoteUrl } from '../git/address.ts'
import { UserError } from '../model/errors.ts'
import { type Event, isInMergeQueue } from './event.ts'
import { FORK_CODE } from './fork-code.ts'
import type { Inputs } from './inputs.ts'

/** What the run does about drift. `because` says why it only checks, though asked for more. */
export type Route =
  | { mode: 'check' | 'write'; because?: string }
  | { mode: 'commit'; branch: string }
  | { mode: 'pr'; base: string; branch: string }

export interface CheckoutFacts {
  head: { id: string }
  branch: string | undefined
  originUrl: string | undefined
}

export const onlyChecksBecause = (mode: string, reason: string): string =>
  `"mode: ${mode}" only checks in this run: ${reason}.`

const BRANCH_PREFIX = 'g11n-sync/'

/** `checkout` is a string, the reason, where there is no repository. */
export function chooseRoute(
  inputs: Pick<Inputs, 'mode' | 'branch' | 'base' | 'token'>,
  event: Event,
  checkout: CheckoutFacts | string,
  scope: string,
  mayHoldForkCode = false,
): Route {
  const { mode } = inputs
  if (mode === 'check' || mode === 'write') return { mode }
  const onlyCheck = (because: string): Route => ({ mode: 'check', because })

  const forbidden = mayHoldForkCode ? FORK_CODE : whyEventForbids(event)
  if (forbidden) return onlyCheck(forbidden)
  if (typeof checkout === 'string') {
    throw new UserError(
      `"mode: ${mode}" needs a git checkout, but ${checkout}.`,
      'Run actions/checkout first. In a container, install git 2.31 or later before that.',
    )
  }
  if (isAnotherRepository(checkout.originUrl, event)) return onlyCheck('the checkout is of another repository')

  const input = mode === 'commit' ? 'branch' : 'base'
  const target = inputs[input] ?? currentBranch(event, checkout)
  if (!target) {
    const what = event.isTag ? 'this is the run of a tag' : 'the checkout is of a commit'
    return onlyCheck(`${what}, not of a branch, and the "${input}" input names none`)
  }
  const branch = inputs.branch ?? `${BRANCH_PREFIX}${target}${scope && `--${scope}`}`
  if (mode === 'pr' && (target === branch || target.startsWith(BRANCH_PREFIX))) {
    return onlyCheck(`"${target}" is the Action's own branch, which needs no pull request against it`)
  }
  const isPushToFolder = mode === 'commit' && !networkAddress(remoteUrl(checkout.originUrl, event))
  if (!inputs.token && !isPushToFolder) throw emptyToken(event)
  return mode === 'commit' ? { mode, branch: target } : { mode, base: target, branch }
}

function whyEventForbids(event: Event): string | undefined {
  const { name, pullRequest } = event
  if (name === 'pull_request_target') return 'it never writes under pull_request_target'
  if (isInMergeQueue(event)) return 'a merge queue takes no commits'
  if (pullRequest?.state === 'closed') return 'the pull request is closed'
  if (pullRequest?.isFork) return 'the pull request comes from a fork, which the token cannot push to'
  return undefined
}

function currentBranch(event: Event, { head, branch }: CheckoutFacts): string | undefined {
  if (event.pullRequest || event.isTag) return event.branch
  return branch ?? (head.id === (event.sha ?? head.id) ? event.branch : undefined)
}

function emptyToken({ isDependabot }: Event): UserError {
  const fix = isDependabot
    ? "Dependabot's runs see only the secrets under Settings > Secrets and variables > Dependabot. Add it there too"
    : 'Check the name of the secret'
  return new UserError('The "token" input is empty.', `${fix}, or leave the input out to use the workflow's own token.`)
}
