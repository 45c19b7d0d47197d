import type { Api } from './api.ts'

const PAGE_SIZE = 100

async function comparePage(api: Api, base: string, head: string, page: number, size: number) {
  const parameters = { ...api.repository, basehead: `${base}...${head}`, page, per_page: size }
  const { data } = await api.ask({ doing: 'compare two commits', permission: 'contents: read' }, (octokit) =>
    octokit.rest.repos.compareCommitsWithBasehead(parameters),
  )
  return data
}

/** A shallow clone cannot tell, and deepening it until it can may take minutes. */
export async function mergeBase(api: Api, base: string, head: string): Promise<string> {
  return (await comparePage(api, base, head, 1, 1)).merge_base_commit.sha
}

/** The commits of `head` that `base` lacks, and the last one that they share. */
export async function commitsAhead(api: Api, base: string, head: string): Promise<{ fork: string; ids: string[] }> {
  const ids: string[] = []
  for (let page = 1; ; page++) {
    const { commits, total_commits, merge_base_commit } = await comparePage(api, base, head, page, PAGE_SIZE)
    ids.push(...commits.map((commit) => commit.sha))
    if (commits.length === 0 || ids.length >= total_commits) return { fork: merge_base_commit.sha, ids }
  }
}
