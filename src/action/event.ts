import { existsSync, readFileSync } from 'node:fs'
import { isSameRepository, type RepositoryName } from '../github/same-repository.ts'
import { messageOf, UserError } from '../model/errors.ts'

export interface EventPullRequest {
  number: number
  branch: string
  head: string | undefined
  baseBranch: string
  base: string | undefined
  state: 'open' | 'closed' | 'merged'
  isFork: boolean
}

/** What started the run, and where. */
export interface Event {
  name: string
  /** `owner/name`. */
  repository: string
  serverUrl: string
  sha: string | undefined
  /** The branch that the run is about: a pull request's own, or its base once it is merged. */
  branch: string | undefined
  isTag: boolean
  isDependabot: boolean
  pullRequest: EventPullRequest | undefined
  /** The run follows another workflow's run of a fork's code. */
  followsFork: boolean
  /** The number of the unmerged pull request whose comment started the run. The event does not say whose it is. */
  commentedOn: number | undefined
  /** The commit that a push or a merge group starts from. */
  before: string | undefined
  /** The push replaced commits, as after a rebase. */
  isForced: boolean
  defaultBranch: string | undefined
}

interface PayloadRepository extends RepositoryName {
  default_branch?: string
}

interface PayloadSide {
  ref?: string
  sha?: string
  repo?: PayloadRepository | null
}

/** A scheduled run has none of these, and a payload written for a local run has only some. */
interface Payload {
  number?: number
  before?: string
  forced?: boolean
  merge_group?: { base_sha?: string }
  repository?: PayloadRepository
  workflow_run?: { head_repository?: PayloadRepository | null }
  issue?: { number?: number; pull_request?: { merged_at?: string | null } }
  pull_request?: { number?: number; state?: string; merged?: boolean; head?: PayloadSide; base?: PayloadSide }
}

/** For the branch on which a merge queue tries a pull request, the branch that it is to be merged into. */
export const baseOfQueue = (branch: string | undefined): string | undefined =>
  /^gh-readonly-queue\/(.+)\/[^/]+$/.exec(branch ?? '')?.[1]

/** A merge queue's branch starts the workflows for `push` as well as those for `merge_group`. */
export const isInMergeQueue = ({ name, branch }: Event): boolean =>
  name === 'merge_group' || baseOfQueue(branch) !== undefined

export function readEvent(env: NodeJS.ProcessEnv): Event {
  const payload = readPayload(env.GITHUB_EVENT_PATH)
  const name = env.GITHUB_EVENT_NAME ?? ''
  const ref = env.GITHUB_REF ?? ''
  const pullRequest = toPullRequest(payload, env)
  const { workflow_run: earlierRun, issue } = payload
  const pullRequestBranch = pullRequest?.state === 'merged' ? pullRequest.baseBranch : pullRequest?.branch
  return {
    name,
    repository: env.GITHUB_REPOSITORY ?? '',
    serverUrl: (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/+$/, ''),
    sha: env.GITHUB_SHA || undefined,
    branch: pullRequestBranch ?? /^refs\/heads\/(.+)/.exec(ref)?.[1],
    isTag: ref.startsWith('refs/tags/'),
    isDependabot: env.GITHUB_ACTOR === 'dependabot[bot]',
    pullRequest,
    followsFork: earlierRun !== undefined && isFork(earlierRun.head_repository, ownRepository(payload, env)),
    commentedOn: issue?.pull_request && !issue.pull_request.merged_at ? issue.number : undefined,
    before: name === 'push' ? payload.before : payload.merge_group?.base_sha,
    isForced: payload.forced === true,
    defaultBranch: payload.repository?.default_branch,
  }
}

function toPullRequest(payload: Payload, env: NodeJS.ProcessEnv): EventPullRequest | undefined {
  if (!payload.pull_request) return undefined
  const { number = payload.number ?? 0, state, merged, head, base } = payload.pull_request
  const closed = merged ? 'merged' : 'closed'
  return {
    number,
    branch: head?.ref ?? env.GITHUB_HEAD_REF ?? '',
    head: head?.sha,
    baseBranch: base?.ref ?? env.GITHUB_BASE_REF ?? '',
    base: base?.sha,
    state: state === 'closed' ? closed : 'open',
    isFork: isFork(head?.repo, { ...ownRepository(payload, env), ...base?.repo }),
  }
}

const ownRepository = (payload: Payload, env: NodeJS.ProcessEnv): RepositoryName => ({
  full_name: env.GITHUB_REPOSITORY,
  ...payload.repository,
})

/** A fork that has been deleted leaves no repository behind, so whatever is not shown to be our own counts as one. */
const isFork = (head: PayloadSide['repo'], own: RepositoryName) => isSameRepository(head ?? {}, own) !== true

function readPayload(path: string | undefined): Payload {
  try {
    return (path && existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined) ?? {}
  } catch (error) {
    throw new UserError(`The event cannot be read: ${messageOf(error)}`, 'Point GITHUB_EVENT_PATH at a JSON file.')
  }
}
