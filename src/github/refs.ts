import type { Purpose } from '../git/refusal.ts'
import type { BranchMove } from '../git/remote.ts'
import type { Api } from './api.ts'

type Move = BranchMove & { to: string }

const UPDATE_REFS = `mutation ($input: UpdateRefsInput!) { updateRefs(input: $input) { clientMutationId } }`

const pushingTo = (branch: string): Purpose => ({ doing: `push to "${branch}"`, permission: 'contents: write' })

/** The API's only lease: it moves the branch only from where it is expected. */
export async function swapBranch(api: Api, { branch, from, to }: Move): Promise<void> {
  const beforeOid = from ?? '0'.repeat(to.length)
  const refUpdates = [{ name: `refs/heads/${branch}`, beforeOid, afterOid: to, force: true }]
  await api.ask(pushingTo(branch), async ({ rest, graphql }) => {
    const input = { repositoryId: (await rest.repos.get(api.repository)).data.node_id, refUpdates }
    const reply = await graphql<{ updateRefs?: object } | undefined>(UPDATE_REFS, { input })
    if (!reply?.updateRefs) throw new Error('the server did not carry out updateRefs')
  })
}

/** Creates the branch or fast-forwards it. GitHub refuses both if anyone has pushed meanwhile. */
export async function advanceBranch(api: Api, { branch, from, to: sha }: Move): Promise<void> {
  await api.ask(pushingTo(branch), async ({ rest }) => {
    if (from) await rest.git.updateRef({ ...api.repository, ref: `heads/${branch}`, sha, force: false })
    else await rest.git.createRef({ ...api.repository, ref: `refs/heads/${branch}`, sha })
  })
}

/** A shallow clone cannot tell, and deepening it until it can may take minutes. */
export function mergeBase(api: Api, base: string, head: string): Promise<string> {
  const parameters = { ...api.repository, basehead: `${base}...${head}`, per_page: 1 }
  return api.ask(
    { doing: 'compare two commits', permission: 'contents: read' },
    async ({ rest }) => (await rest.repos.compareCommitsWithBasehead(parameters)).data.merge_base_commit.sha,
  )
}
