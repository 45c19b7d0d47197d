import { UserError } from '../errors.ts'
import { diskTree } from '../files/disk-tree.ts'
import { shellCommand } from '../report/shell.ts'
import { loadProjects } from '../settings/load-projects.ts'
import type { SyncRequest } from '../sync/request.ts'
import type { Invocation } from './flags.ts'
import { showProgress } from './output.ts'
import { asFlags, ownProgram } from './own-command.ts'

/** The run that a command line asks for, on the working directory. */
export async function requestFor(invocation: Invocation): Promise<SyncRequest> {
  const { given, config } = invocation
  const cwd = process.cwd()
  const tree = diskTree(cwd)
  const projects = loadProjects({ tree, cwd, given, config })
  const request: SyncRequest = {
    projects,
    tree,
    onProgress: showProgress,
    commandFor: (subcommand, words) => shellCommand([...ownProgram(), subcommand, ...asFlags(invocation), ...words]),
    findIgnored: async (paths) => (await import('../git/ignored.ts')).findIgnored(cwd, paths),
  }
  const label = projects[0]?.since
  if (label === undefined) return request
  try {
    const { treeSince } = await import('../git/since.ts')
    return { ...request, since: { label, tree: await treeSince(tree, cwd, label, projects) } }
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return { ...request, notes: [`Every finding counts as new. ${error.message} ${error.fix}`] }
  }
}
