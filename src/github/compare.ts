import type { Api } from './api.ts'

/** A shallow clone cannot tell, and deepening it until it can may take minutes. */
export function mergeBase(api: Api, base: string, head: string): Promise<string> {
  const parameters = { ...api.repository, basehead: `${base}...${head}`, per_page: 1 }
  return api.ask(
    { doing: 'compare two commits', permission: 'contents: read' },
    async ({ rest }) => (await rest.repos.compareCommitsWithBasehead(parameters)).data.merge_base_commit.sha,
  )
}
