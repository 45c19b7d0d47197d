import { basename } from 'node:path'
import { diskTree } from '../files/disk-tree.ts'
import { relativePath } from '../files/file-tree.ts'
import { mayBeMerging } from '../git/unfinished-merge.ts'
import { UserError } from '../model/errors.ts'
import { loadProjects } from '../settings/load-projects.ts'
import { firstSet } from '../settings/project-groups.ts'
import type { SyncRequest } from '../sync/request.ts'
import { once } from '../text/collections.ts'
import { shellCommand } from '../text/shell.ts'
import type { Invocation } from './flags.ts'
import { showProgress } from './output.ts'

/** The run that a command line asks for, on the working directory. */
export async function requestFor(invocation: Invocation, disk = diskTree(process.cwd())): Promise<SyncRequest> {
  const { given, config } = invocation
  const cwd = disk.root
  const tree = { ...disk, isSparse: once(async () => (await import('../git/clone-config.ts')).isSparseCheckout(cwd)) }
  const projects = loadProjects({ tree, cwd, given, config })
  const request: SyncRequest = {
    projects,
    tree,
    onProgress: showProgress,
    commandFor: (subcommand, words) => shellCommand([...ownProgram(), subcommand, ...asFlags(invocation), ...words]),
    findHistory: once(async () => (await import('../git/merge-history.ts')).findMergeHistory(cwd)),
    mayBeMerging: mayBeMerging(cwd),
    findIgnored: async (paths) => (await import('../git/ignored.ts')).findIgnored(cwd, paths),
  }
  const label = firstSet(projects, 'since')
  if (label === undefined) return request
  try {
    const { treeSince } = await import('../git/since.ts')
    return { ...request, since: { label, tree: await treeSince(tree, cwd, label, projects) } }
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return { ...request, notes: [`Every finding counts as new. ${error.message} ${error.fix}`] }
  }
}

/** The words that start this very copy of g11n-sync. Never npx, which would fetch whatever has that name on npm. */
export function ownProgram(): string[] {
  const script = process.argv[1] ?? ''
  const isOnPath = basename(script) === 'g11n-sync' && !script.includes('node_modules')
  return isOnPath ? ['g11n-sync'] : ['node', relativePath(process.cwd(), script)]
}

/** The settings of a command line as flags, which every command takes. */
export function asFlags({ given, config }: Invocation): string[] {
  const flags = [...given].flatMap(([name, value]) => {
    if (name === 'since') return []
    if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${name}`
    return [value].flat().map((item) => `--${name}=${item}`)
  })
  return config === undefined ? flags : [`--config=${config}`, ...flags]
}
