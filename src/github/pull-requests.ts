import { type Purpose, Refusal } from '../git/refusal.ts'
import type { Api } from './api.ts'
import { createOnce, UNREPEATED } from './create-once.ts'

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

/** What the list and the reply to a creation have in common. Only the number is relied upon. */
interface PullRequestData {
  number: number
  html_url?: string
  state?: string
  merged_at?: string | null
  title?: string
  body?: string | null
  base?: { ref?: string }
  head?: { ref?: string; sha?: string }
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

async function listFrom(api: Api, branch: string, state: 'open' | 'closed'): Promise<PullRequest[]> {
  const parameters = { ...api.repository, head: `${api.repository.owner}:${branch}`, state }
  const found: PullRequestData[] = await api.ask(onPullRequest('list pull requests'), async (octokit) =>
    state === 'open'
      ? octokit.paginate(octokit.rest.pulls.list, { ...parameters, per_page: 100 })
      : (await octokit.rest.pulls.list({ ...parameters, sort: 'created', direction: 'desc', per_page: 1 })).data,
  )
  // What is found gets edited or closed, so the server's filter is not trusted with that.
  return found.filter(({ head }) => (head?.ref ?? branch) === branch).map(toPullRequest)
}

export const openPullRequests = (api: Api, branch: string): Promise<PullRequest[]> => listFrom(api, branch, 'open')

export async function lastClosedPullRequest(api: Api, branch: string): Promise<PullRequest | undefined> {
  return (await listFrom(api, branch, 'closed'))[0]
}

export async function createPullRequest(
  api: Api,
  fields: { head: string; base: string; title: string; body: string; draft: boolean },
): Promise<PullRequest> {
  const find = async () => (await openPullRequests(api, fields.head)).find(({ base }) => base === fields.base)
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
