import { execFileSync } from 'node:child_process'
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { checkOutTestMerge, commitAll, git, type LocalPullRequest } from '../local-pull-request.ts'
import type { Job } from './measure.ts'

export interface ActionSetup {
  /** The folder of the bundle. */
  dist: string
  project: string
  /** A folder for the repository and the checkouts. */
  scratch: string
  settings: Record<string, string> & Record<'source-dir' | 'lang-dir', string>
}

export const NEW_MESSAGE = 'intl.formatMessage({ id: "benchmark.added", defaultMessage: "One more message" })\n'

/**
 * The Action's check on a pull request that adds one message, with and without the update of the files. The server
 * is a folder, so git's work on fetching the base is timed, but no network.
 */
export function pullRequestJobs(setup: ActionSetup): Job[] {
  const { dist, project, scratch, settings } = setup
  const origin = join(scratch, 'origin')
  for (const folder of [settings['source-dir'], settings['lang-dir']]) {
    cpSync(resolve(project, folder), join(origin, folder), { recursive: true, verbatimSymlinks: true })
  }
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`)
  const updateArgs = [resolve(dist, 'cli.js'), 'update', ...flags, '--fail-on=never']
  const update = () => execFileSync(process.execPath, updateArgs, { cwd: origin, stdio: 'ignore' })

  git(origin, 'init', '--quiet', '--initial-branch=feature')
  update()
  const base = commitAll(origin)
  writeFileSync(join(origin, settings['source-dir'], 'benchmark-added.ts'), NEW_MESSAGE)
  const outOfDate = commitAll(origin)
  update()
  const upToDate = commitAll(origin)
  git(origin, 'repack', '-adq')
  return [
    checkJob('Action', setup, { origin, base, head: upToDate }),
    checkJob('Action, with drift', setup, { origin, base, head: outOfDate }),
  ]
}

function checkJob(name: string, { dist, scratch, settings }: ActionSetup, pullRequest: LocalPullRequest): Job {
  const temp = join(scratch, pullRequest.head)
  const { cwd, env } = checkOutTestMerge(pullRequest, temp, settings)
  cpSync(join(cwd, '.git'), join(temp, 'git'), { recursive: true, preserveTimestamps: true })

  /** Takes away what the last run fetched. */
  function prepare(): void {
    rmSync(join(cwd, '.git'), { recursive: true })
    cpSync(join(temp, 'git'), join(cwd, '.git'), { recursive: true, preserveTimestamps: true })
    for (const file of [env.GITHUB_OUTPUT, env.GITHUB_STEP_SUMMARY]) writeFileSync(file, '')
  }

  return { name, cwd, env, prepare, args: [resolve(dist, 'index.js')] }
}
