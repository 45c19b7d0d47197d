import { resolve } from 'node:path'
import { confinedTree } from '../files/confined-tree.ts'
import { diskTree } from '../files/disk-tree.ts'
import type { FileTree } from '../files/file-tree.ts'
import { rememberingTree } from '../files/remembering-tree.ts'
import { type Checkout, openCheckout } from '../git/tree-at.ts'
import { openWorkspaceRepository, type WorkspaceRepository } from '../git/workspace-repository.ts'
import type { Api } from '../github/api.ts'
import { UserError } from '../model/errors.ts'
import { CONFIG_FILE } from '../settings/config-file.ts'
import { loadProjects } from '../settings/load-projects.ts'
import type { Project } from '../settings/project.ts'
import { once } from '../text/collections.ts'
import { quote } from '../text/words.ts'
import type { Event } from './event.ts'
import { mayHoldForkCode } from './fork-code.ts'
import type { Inputs } from './inputs.ts'
import type { Log } from './report/log.ts'
import { scopeOf } from './scope.ts'

/** What every step of a run works with. */
export interface Context {
  inputs: Inputs
  event: Event
  log: Log
  cwd: string
  /** The top of the repository, else the workspace. */
  top: string
  /** The workspace as the run found it, with every way out of it closed. */
  tree: FileTree
  scope: string
  /** A string says why there is none. */
  repository: WorkspaceRepository | string
  api(): Promise<Api>
  /** A fork's code may be checked out, although the event is not that of its pull request. `check` never asks. */
  mayHoldForkCode: boolean
  /** The settings, with the config file as this tree has it. */
  projectsIn(tree: FileTree): Project[]
}

export async function openContext(inputs: Inputs, event: Event, log: Log, folder: string): Promise<Context> {
  const workspace = diskTree(folder).realPath(folder)
  const tree = confinedTree(rememberingTree(diskTree(workspace)), workspace)
  const cwd = tree.realPath(resolve(workspace, inputs.workingDirectory))
  if (tree.kind(cwd) !== 'directory') {
    throw new UserError(
      `The working-directory ${quote(inputs.workingDirectory)} is not a folder.`,
      'Give it from the top of the workspace, and run actions/checkout first.',
    )
  }
  const repository = await openWorkspaceRepository(cwd, workspace, event, inputs.token)
  const top = typeof repository === 'string' ? workspace : repository.git.root
  const api = once(async () => {
    if (!inputs.token) throw new UserError('The "token" input is empty.', 'Leave it out, or give it a token.')
    return (await import('../github/api.ts')).connect(inputs.token, event.repository, log.info)
  })
  return {
    inputs,
    event,
    log,
    cwd,
    top,
    tree: { ...tree, isSparse: async () => typeof repository !== 'string' && repository.isSparse },
    scope: scopeOf(inputs, cwd, top),
    repository,
    api,
    mayHoldForkCode: inputs.mode !== 'check' && (await mayHoldForkCode({ event, repository, api, log })),
    projectsIn: (source) => loadProjects({ tree: source, cwd, given: inputs.settings, config: inputs.config }),
  }
}

export function checkoutIn(context: Context, { git, remote, isSparse }: WorkspaceRepository): Promise<Checkout> {
  const { tree, cwd, inputs, projectsIn } = context
  const configFile = tree.realPath(resolve(cwd, inputs.config ?? CONFIG_FILE))
  return openCheckout({ git, tree, isSparse, projectsIn, configFile, fetchBlobs: remote.fetchBlobs })
}
