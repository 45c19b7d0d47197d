import { existsSync, readFileSync } from 'node:fs'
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
  /** The commit that a push or a merge group starts from. */
  before: string | undefined
  /** The push replaced commits, as after a rebase. */
  isForced: boolean
  defaultBranch: string | undefined
}

interface PayloadRepository {
  id?: number
  full_name?: string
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
    isFork: !isSameRepository(head?.repo, { full_name: env.GITHUB_REPOSITORY, ...payload.repository, ...base?.repo }),
  }
}

/** A fork that has been deleted leaves no repository behind, so only proof counts. */
function isSameRepository(head: PayloadSide['repo'], own: PayloadRepository): boolean {
  if (head?.id !== undefined && own.id !== undefined) return head.id === own.id
  return head?.full_name !== undefined && head.full_name.toLowerCase() === own.full_name?.toLowerCase()
}

function readPayload(path: string | undefined): Payload {
  try {
    return (path && existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined) ?? {}
  } catch (error) {
    throw new UserError(`The event cannot be read: ${messageOf(error)}`, 'Point GITHUB_EVENT_PATH at a JSON file.')
  }
}
