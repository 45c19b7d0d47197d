import { REPOSITORY } from './hosted-repository.ts'

const LONGEST_BODY = 65_536
const OWNER = REPOSITORY.split('/')[0]

export const invalid = (message) => ({
  status: 422,
  data: { message: 'Validation Failed', errors: [{ code: 'custom', message }] },
})
const tooLong = ({ body = '' }) =>
  [...body].length > LONGEST_BODY && invalid('body is too long (maximum is 65536 characters)')
const user = (login) => ({ login, type: login.endsWith('[bot]') ? 'Bot' : 'User' })

export function addPullRequest(hub, fields) {
  const number = hub.pulls.length + 1
  const blank = { title: 'Change', body: '', author: 'developer', labels: [], assignees: [], reviewers: [], teams: [] }
  hub.pulls.push({ ...blank, number, base: 'main', state: 'open', sha: hub.tip(fields.head), ...fields })
  return hub.pulls.at(-1)
}

/** GitHub follows a pull request's branch, and closes it once that is deleted or holds nothing new. */
export function followBranches(hub) {
  for (const pull of hub.pulls.filter(({ state, fork }) => state === 'open' && !fork)) {
    const tip = hub.tip(pull.head)
    pull.sha = tip ?? pull.sha
    if (!tip || tip === hub.tip(pull.base)) pull.state = 'closed'
  }
}

const pullData = (hub, pull) => ({
  number: pull.number,
  html_url: `${hub.url}/${REPOSITORY}/pull/${pull.number}`,
  state: pull.state === 'open' ? 'open' : 'closed',
  merged_at: pull.state === 'merged' ? '2026-01-01T00:00:00Z' : null,
  title: pull.title,
  body: pull.body || null,
  base: { ref: pull.base, repo: { id: 1 } },
  head: { ref: pull.head, sha: pull.sha, repo: { id: pull.fork ? 2 : 1 } },
  user: user(pull.author),
  labels: pull.labels.map((name) => ({ name })),
  assignees: pull.assignees.map(user),
})

const commentData = ({ id, body, author }) => ({ id, body, user: user(author) })
const pullOf = (hub, params) => hub.pulls[Number(params.pull_number ?? params.issue_number) - 1]

/** By operation id. A reply with `list` is paged. */
export const PULL_ROUTES = {
  'pulls/list'(hub, { query }) {
    const hasHead = ({ head, fork }) => !hub.isForkOfSameOwner && !fork && query.head === `${OWNER}:${head}`
    const matches = (pull) =>
      (query.head ? hasHead(pull) : query.base === pull.base) && (pull.state === 'open') === (query.state === 'open')
    return {
      list: hub.pulls
        .filter(matches)
        .reverse()
        .map((pull) => pullData(hub, pull)),
    }
  },
  'pulls/get': (hub, { params }) => ({ data: pullData(hub, pullOf(hub, params)) }),
  'pulls/create'(hub, { body, account }) {
    if (!hub.allowsPullRequests) {
      return { status: 403, data: { message: 'GitHub Actions is not permitted to create or approve pull requests.' } }
    }
    const isSame = ({ head, base, fork }) => !fork && head === body.head && base === body.base
    if (hub.pulls.some((pull) => pull.state === 'open' && isSame(pull))) {
      return invalid(`A pull request already exists for ${OWNER}:${body.head}.`)
    }
    if (!hub.tip(body.head) || hub.contains(body.base, hub.tip(body.head))) {
      return invalid(`No commits between ${body.base} and ${body.head}`)
    }
    return (
      tooLong(body) || { status: 201, data: pullData(hub, addPullRequest(hub, { ...body, author: account.login })) }
    )
  },
  'pulls/update': (hub, { params, body }) =>
    tooLong(body) || { data: pullData(hub, Object.assign(pullOf(hub, params), body)) },
  'pulls/request-reviewers'(hub, { params, body }) {
    const pull = pullOf(hub, params)
    if (body.reviewers.includes(pull.author)) return invalid('Review cannot be requested from pull request author.')
    pull.reviewers.push(...body.reviewers)
    pull.teams.push(...body.team_reviewers)
    return { status: 201, data: pullData(hub, pull) }
  },
  'issues/add-labels'(hub, { params, body, account }) {
    if (account.issues !== 'write' && body.labels.some((label) => !hub.labels.includes(label))) {
      return { status: 403, data: { message: 'You do not have permission to create labels on this repository.' } }
    }
    const pull = pullOf(hub, params)
    pull.labels.push(...body.labels)
    return { data: pullData(hub, pull).labels }
  },
  'issues/add-assignees'(hub, { params, body }) {
    const pull = pullOf(hub, params)
    pull.assignees.push(...body.assignees.filter((login) => login !== 'outsider'))
    return { status: 201, data: { assignees: pullData(hub, pull).assignees } }
  },
  'issues/list-comments': (hub, { params }) => ({
    list: hub.comments.filter(({ pull }) => pull === Number(params.issue_number)).map(commentData),
  }),
  'issues/create-comment'(hub, { params, body, account }) {
    if (tooLong(body)) return tooLong(body)
    hub.comments.push({
      id: hub.comments.length + 1,
      pull: Number(params.issue_number),
      author: account.login,
      ...body,
    })
    return { status: 201, data: commentData(hub.comments.at(-1)) }
  },
  'issues/update-comment': (hub, { params, body }) =>
    tooLong(body) || { data: commentData(Object.assign(hub.comments[Number(params.comment_id) - 1], body)) },
}
