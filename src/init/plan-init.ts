import { join, resolve } from 'node:path'
import { displayPath, type FileTree, relativePath } from '../files/file-tree.ts'
import { overlayTree } from '../files/overlay-tree.ts'
import { ignoredIn } from '../git/ignored.ts'
import type { FileWrite } from '../model/changes.ts'
import { UserError } from '../model/errors.ts'
import { CONFIG_FILE } from '../settings/config-file.ts'
import { loadProjects } from '../settings/load-projects.ts'
import type { SyncResult } from '../sync/result.ts'
import { sync } from '../sync/sync.ts'
import type { Choices } from './choices.ts'
import { configText } from './config-text.ts'
import { detectProjects } from './detect-projects.ts'
import { findLanguageLists } from './draft-locales.ts'
import type { Origin } from './installed-from.ts'
import { openRepository, type Repository } from './repository.ts'
import type { Trial } from './settle.ts'
import { settle } from './settle.ts'
import { PLACEHOLDER_ACTION, workflowName, workflowText } from './workflow.ts'

export interface InitPlan {
  /** Empty if there is a config already. */
  projects: Choices[]
  notes: string[]
  /** New files only. */
  writes: FileWrite[]
  /** Files that are there already, as shown to the user. */
  existing: string[]
  /** What `check` will say. */
  trial: SyncResult | UserError
}

export async function planInit(
  cwd: string,
  origin: Origin | undefined,
  onProgress: (step: string) => void,
): Promise<InitPlan> {
  const repository = await openRepository(cwd)
  const { tree, git } = repository
  const newFile = (path: string, text: string) => ({
    path: displayPath(tree, path),
    realPath: path,
    after: Buffer.from(text),
  })

  let plan: InitPlan
  if (hasEntry(tree, cwd, CONFIG_FILE)) {
    plan = { projects: [], notes: [], writes: [], existing: [CONFIG_FILE], trial: await trialRun(repository) }
  } else {
    const schema =
      origin && `https://raw.githubusercontent.com/${origin.repository}/${origin.ref}/g11n-sync.schema.json`
    const detected = await detectProjects(repository, onProgress)
    onProgress('Trying the settings')
    const trialOf: Trial = (projects) => trialRun(repository, configText(projects, schema))
    const lists = findLanguageLists(repository)
    const projects: Choices[] = []
    for (const proposals of detected.groups) projects.push(...(await settle(proposals, trialOf, lists)))
    const text = configText(projects, schema)
    const trial = await trialOf(projects)
    plan = { projects, notes: detected.notes, writes: [newFile(join(cwd, CONFIG_FILE), text)], existing: [], trial }
  }

  const top = git?.root ?? cwd
  const folder = relativePath(tree.realPath(top), tree.realPath(cwd))
  const workflows = join(top, '.github/workflows')
  const present = tree.list(workflows).find(({ name, kind }) => {
    if (name === workflowName(folder)) return true
    const text = kind === 'file' ? String(tree.read(join(workflows, name))) : ''
    return /^[^#\n]*uses:.*\/g11n-sync@/m.test(text) && (folder === '.' || text.includes(folder))
  })
  const action = origin ? `${origin.repository}@${origin.ref}` : PLACEHOLDER_ACTION
  if (present) plan.existing.push(displayPath(tree, join(workflows, present.name)))
  else plan.writes.push(newFile(join(workflows, workflowName(folder)), workflowText(action, folder)))
  return plan
}

/** A broken link counts too: writing would replace it. */
const hasEntry = (tree: FileTree, folder: string, name: string) =>
  tree.list(folder).some((entry) => entry.name === name)

async function trialRun({ tree: disk, git }: Repository, config?: string): Promise<SyncResult | UserError> {
  const path = disk.realPath(resolve(disk.root, CONFIG_FILE))
  const tree = config === undefined ? disk : overlayTree(disk, new Map([[path, Buffer.from(config)]]))
  try {
    const projects = loadProjects({ tree, cwd: tree.root, given: new Map() })
    return await sync({ projects, tree, findIgnored: (paths) => ignoredIn(git, paths) })
  } catch (error) {
    if (error instanceof UserError) return error
    throw error
  }
}
