import { readFileSync } from 'node:fs'
import { messageOf, UserError } from '../errors.ts'

export interface EventPullRequest {
  number: number
  branch: string
  head: string
  baseBranch: string
  base: string
  state: 'open' | 'closed' | 'merged'
  isFork: boolean
}

/** What started the run, and where. */
export interface Event {
  name: string
  /** `owner/name`. */
  repository: string
  serverUrl: string
  sha: string
  /** The branch that the run is about: a pull request's own, or its base once it is merged. */
  branch: string | undefined
  isTag: boolean
  isDependabot: boolean
  pullRequest: EventPullRequest | undefined
  /** The commit that a push or a merge group starts from. */
  before: string | undefined
  defaultBranch: string | undefined
}

interface PayloadSide {
  ref: string
  sha: string
  repo?: { id: number } | null
}

/** A scheduled run has none of these. */
interface Payload {
  before?: string
  merge_group?: { base_sha: string }
  repository?: { default_branch?: string }
  pull_request?: { number: number; state: string; merged?: boolean; head: PayloadSide; base: PayloadSide }
}

export function readEvent(env: NodeJS.ProcessEnv): Event {
  const payload = readPayload(env.GITHUB_EVENT_PATH)
  const name = env.GITHUB_EVENT_NAME ?? ''
  const ref = env.GITHUB_REF ?? ''
  const pullRequest = payload.pull_request && toPullRequest(payload.pull_request)
  const pullRequestBranch = pullRequest?.state === 'merged' ? pullRequest.baseBranch : pullRequest?.branch
  return {
    name,
    repository: env.GITHUB_REPOSITORY ?? '',
    serverUrl: (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/+$/, ''),
    sha: env.GITHUB_SHA ?? '',
    branch: pullRequestBranch ?? /^refs\/heads\/(.+)/.exec(ref)?.[1],
    isTag: ref.startsWith('refs/tags/'),
    isDependabot: env.GITHUB_ACTOR === 'dependabot[bot]',
    pullRequest,
    before: name === 'push' ? payload.before : payload.merge_group?.base_sha,
    defaultBranch: payload.repository?.default_branch,
  }
}

function toPullRequest({ number, state, merged, head, base }: NonNullable<Payload['pull_request']>): EventPullRequest {
  const closed = merged ? 'merged' : 'closed'
  return {
    number,
    branch: head.ref,
    head: head.sha,
    baseBranch: base.ref,
    base: base.sha,
    state: state === 'closed' ? closed : 'open',
    // A fork that has been deleted leaves no repository behind.
    isFork: !head.repo || head.repo.id !== base.repo?.id,
  }
}

function readPayload(path: string | undefined): Payload {
  try {
    return (path ? JSON.parse(readFileSync(path, 'utf8')) : undefined) ?? {}
  } catch (error) {
    throw new UserError(`The event cannot be read: ${messageOf(error)}`, 'Point GITHUB_EVENT_PATH at a JSON file.')
  }
}
