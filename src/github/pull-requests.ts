import { type Purpose, Refusal } from '../git/refusal.ts'
import type { Api } from './api.ts'
import { createOnce, UNREPEATED } from './create-once.ts'
import { isSameRepository, type RepositoryName } from './same-repository.ts'

export interface PullRequest {
  number: number
  url: string
  state: 'open' | 'closed' | 'merged'
  title: string
  body: string
  base: string | undefined
  head: string | undefined
  author: string | undefined
  labels: string[]
  assignees: string[]
}

/** A branch of this repository, and the branch that it is to be merged into. */
export interface BranchNames {
  branch: string
  base: string
}

interface Side {
  ref?: string
  sha?: string
  /** Null for a fork that has been deleted. */
  repo?: RepositoryName | null
}

/** What the list and the reply to a creation have in common. Only the number is relied upon. */
interface PullRequestData {
  number: number
  html_url?: string
  state?: string
  merged_at?: string | null
  title?: string
  body?: string | null
  base?: Side
  head?: Side
  user?: { login: string } | null
  labels?: { name?: string }[]
  assignees?: { login: string }[] | null
}

export const onPullRequest = (doing: string): Purpose => ({ doing, permission: 'pull-requests: write' })

function toPullRequest(data: PullRequestData): PullRequest {
  const closed = data.merged_at ? 'merged' : 'closed'
  return {
    number: data.number,
    url: data.html_url ?? '',
    state: data.state === 'closed' ? closed : 'open',
    title: data.title ?? '',
    body: data.body ?? '',
    base: data.base?.ref,
    head: data.head?.sha,
    author: data.user?.login,
    labels: data.labels?.flatMap((label) => label.name ?? []) ?? [],
    assignees: data.assignees?.map((user) => user.login) ?? [],
  }
}

/** All that are open, or the closed ones that changed last. */
function list(
  api: Api,
  state: 'open' | 'closed',
  filter: { head: string } | { base: string },
): Promise<PullRequestData[]> {
  const parameters = { ...api.repository, ...filter, state, per_page: 100 }
  return api.ask(onPullRequest('list pull requests'), async (octokit) =>
    state === 'open'
      ? octokit.paginate(octokit.rest.pulls.list, parameters)
      : (await octokit.rest.pulls.list({ ...parameters, sort: 'updated', direction: 'desc' })).data,
  )
}

/** Undefined if the reply has too few fields to tell. */
function isFromFork({ repository: { owner, repo } }: Api, { head, base }: PullRequestData): boolean | undefined {
  if (head?.repo === null) return true
  const isOwn = isSameRepository(head?.repo ?? {}, { full_name: `${owner}/${repo}`, ...base?.repo })
  return isOwn === undefined ? undefined : !isOwn
}

/** Whether the server confirms that a pull request comes from a branch of this repository. */
export async function isFromOwnBranch(api: Api, number: number): Promise<boolean> {
  const purpose = onPullRequest(`read pull request #${number}`)
  const { data } = await api.ask(purpose, ({ rest }) => rest.pulls.get({ ...api.repository, pull_number: number }))
  return isFromFork(api, data) === false
}

/** The branch's pull requests, newest first. What is found gets edited or closed, so no filter of the server is trusted. */
async function listFrom(api: Api, { branch, base }: BranchNames, state: 'open' | 'closed'): Promise<PullRequest[]> {
  const byHead = await list(api, state, { head: `${api.repository.owner}:${branch}` })
  let found = byHead.filter((pull) => (pull.head?.ref ?? branch) === branch && !isFromFork(api, pull))
  if (found.length === 0) {
    // In a fork that has the same owner as its parent, the filter by head finds nothing.
    const byBase = await list(api, state, { base })
    found = byBase.filter((pull) => pull.head?.ref === branch && !isFromFork(api, pull))
  }
  return found.map(toPullRequest).sort((left, right) => right.number - left.number)
}

export const openPullRequests = (api: Api, names: BranchNames): Promise<PullRequest[]> => listFrom(api, names, 'open')

export async function lastClosedPullRequest(api: Api, names: BranchNames): Promise<PullRequest | undefined> {
  return (await listFrom(api, names, 'closed'))[0]
}

export async function createPullRequest(
  api: Api,
  fields: { head: string; base: string; title: string; body: string; draft: boolean },
): Promise<PullRequest> {
  const names = { branch: fields.head, base: fields.base }
  const find = async () => (await openPullRequests(api, names)).find(({ base }) => base === fields.base)
  async function create() {
    const { data } = await api.ask(onPullRequest('open the pull request'), (octokit) =>
      octokit.rest.pulls.create({ ...api.repository, ...fields, ...UNREPEATED }),
    )
    return toPullRequest({ ...data, title: fields.title, body: fields.body })
  }
  try {
    return await createOnce(create, find)
  } catch (error) {
    // Another run was quicker.
    const existing = error instanceof Refusal && /already exists/i.test(error.message) && (await find())
    if (!existing) throw error
    return existing
  }
}

export async function updatePullRequest(
  api: Api,
  number: number,
  fields: { title?: string; body?: string; state?: 'closed' },
): Promise<void> {
  await api.ask(onPullRequest(`${fields.state ? 'close' : 'update'} pull request #${number}`), (octokit) =>
    octokit.rest.pulls.update({ ...api.repository, pull_number: number, ...fields }),
  )
}
