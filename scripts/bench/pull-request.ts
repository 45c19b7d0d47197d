import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { devNull } from 'node:os'
import { join, resolve } from 'node:path'
import type { Job } from './measure.ts'

export interface ActionSetup {
  /** The folder of the bundle. */
  dist: string
  project: string
  /** A folder for the repository and the checkouts. */
  scratch: string
  settings: Record<string, string> & Record<'source-dir' | 'lang-dir', string>
}

const NEW_MESSAGE = 'intl.formatMessage({ id: "benchmark.added", defaultMessage: "One more message" })\n'
const GIT_ENV = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' }
const GIT_CONFIG = ['user.name=bench', 'user.email=bench@example.test', 'gc.auto=0'].flatMap((pair) => ['-c', pair])

const git = (cwd: string, ...args: string[]) =>
  execFileSync('git', [...GIT_CONFIG, ...args], { cwd, env: { ...process.env, ...GIT_ENV }, encoding: 'utf8' }).trim()

/**
 * The Action's check on a pull request that adds one message, with and without the update of the files. The server
 * is a folder, so git's work on fetching the base is timed, but no network.
 */
export function pullRequestJobs(setup: ActionSetup): Job[] {
  const { dist, project, scratch, settings } = setup
  const origin = join(scratch, 'origin')
  for (const folder of [settings['source-dir'], settings['lang-dir']]) {
    cpSync(resolve(project, folder), join(origin, folder), { recursive: true })
  }
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`)
  const updateArgs = [resolve(dist, 'cli.js'), 'update', ...flags, '--fail-on=never']
  const update = () => execFileSync(process.execPath, updateArgs, { cwd: origin, stdio: 'ignore' })
  function commit(): string {
    git(origin, 'add', '--all')
    git(origin, 'commit', '--quiet', '--message=Change')
    return git(origin, 'rev-parse', 'HEAD')
  }

  git(origin, 'init', '--quiet', '--initial-branch=feature')
  update()
  const base = commit()
  writeFileSync(join(origin, settings['source-dir'], 'benchmark-added.ts'), NEW_MESSAGE)
  const outOfDate = commit()
  update()
  const upToDate = commit()
  git(origin, 'repack', '-adq')
  return [
    checkJob('Action', setup, { origin, base, head: upToDate }),
    checkJob('Action, with drift', setup, { origin, base, head: outOfDate }),
  ]
}

/** A job in a checkout as actions/checkout leaves it: the test merge, one commit deep. */
function checkJob(
  name: string,
  { dist, scratch, settings }: ActionSetup,
  { origin, base, head }: Record<'origin' | 'base' | 'head', string>,
): Job {
  const merge = git(origin, 'commit-tree', `${head}^{tree}`, '-p', base, '-p', head, '-m', 'Merge')
  const temp = join(scratch, head)
  const cwd = join(temp, 'workspace')
  mkdirSync(cwd, { recursive: true })
  git(cwd, 'init', '--quiet', '--initial-branch=main')
  git(cwd, 'remote', 'add', 'origin', origin)
  git(cwd, 'fetch', '--quiet', '--depth=1', 'origin', merge)
  git(cwd, 'checkout', '--quiet', '--detach', merge)
  cpSync(join(cwd, '.git'), join(temp, 'git'), { recursive: true, preserveTimestamps: true })

  const repo = { id: 1 }
  const sides = { base: { ref: 'main', sha: base, repo }, head: { ref: 'feature', sha: head, repo } }
  writeFileSync(join(temp, 'event.json'), JSON.stringify({ pull_request: { number: 1, state: 'open', ...sides } }))
  const inputs = Object.entries({ ...settings, token: '' }).map(([input, value]) => [
    `INPUT_${input.toUpperCase()}`,
    value,
  ])
  const env = {
    ...GIT_ENV,
    ...Object.fromEntries(inputs),
    GITHUB_EVENT_NAME: 'pull_request',
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_OUTPUT: join(temp, 'output'),
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_SHA: merge,
    GITHUB_WORKSPACE: cwd,
    RUNNER_TEMP: temp,
  }

  /** Takes away what the last run fetched. */
  function prepare(): void {
    rmSync(join(cwd, '.git'), { recursive: true })
    cpSync(join(temp, 'git'), join(cwd, '.git'), { recursive: true, preserveTimestamps: true })
    for (const file of [env.GITHUB_OUTPUT, env.GITHUB_STEP_SUMMARY]) writeFileSync(file, '')
  }

  return { name, cwd, env, prepare, args: [resolve(dist, 'index.js')] }
}
