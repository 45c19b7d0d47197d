import { Refusal } from '../git/refusal.ts'
import type { Api } from './api.ts'
import { createOnce, UNREPEATED } from './create-once.ts'
import { onPullRequest } from './pull-requests.ts'

export interface StickyComment {
  pullRequest: number
  /** The first line, by which the comment is found again. */
  marker: string
  text: string
  /** False to edit an earlier comment but never start one. */
  mayPost: boolean
}

const COMMENTING = onPullRequest('comment on the pull request')

export async function keepComment(api: Api, comment: StickyComment): Promise<void> {
  const body = `${comment.marker}\n${comment.text}`
  const earlier = await findOwn(api, comment)
  if (earlier) {
    if (earlier.body?.trim() === body.trim()) return
    await api.ask(COMMENTING, ({ rest }) =>
      rest.issues.updateComment({ ...api.repository, comment_id: earlier.id, body }),
    )
  } else if (comment.mayPost) {
    const parameters = { ...api.repository, issue_number: comment.pullRequest, body, ...UNREPEATED }
    await createOnce<unknown>(
      () => api.ask(COMMENTING, ({ rest }) => rest.issues.createComment(parameters)),
      () => findOwn(api, comment),
    )
  }
}

async function findOwn(api: Api, { pullRequest, marker }: StickyComment) {
  const parameters = { ...api.repository, issue_number: pullRequest, per_page: 100 }
  const all = await api.ask(COMMENTING, (octokit) => octokit.paginate(octokit.rest.issues.listComments, parameters))
  const marked = all.filter(({ body }) => body?.startsWith(marker))
  const byBot = marked.find(({ user }) => user === undefined || user?.type === 'Bot' || user?.login?.endsWith('[bot]'))
  if (byBot || marked.length === 0) return byBot
  // Anyone can paste the marker. A person's comment is ours only if the token is theirs.
  const login = await ownLogin(api)
  return login ? marked.find(({ user }) => user?.login === login) : undefined
}

async function ownLogin(api: Api): Promise<string | undefined> {
  try {
    return (await api.ask(COMMENTING, ({ rest }) => rest.users.getAuthenticated())).data.login
  } catch (error) {
    // An app's token stands for no user.
    if (error instanceof Refusal && (error.status === 403 || error.status === 404)) return undefined
    throw error
  }
}
