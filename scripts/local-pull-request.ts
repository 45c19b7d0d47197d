import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { devNull } from 'node:os'
import { join } from 'node:path'

/** A pull request whose server is the folder `origin`, so that the Action needs no network. */
export type LocalPullRequest = Record<'origin' | 'base' | 'head', string>

const GIT_ENV = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' }
const GIT_CONFIG = ['user.name=script', 'user.email=script@example.test', 'gc.auto=0'].flatMap((pair) => ['-c', pair])

export const git = (cwd: string, ...args: string[]): string =>
  execFileSync('git', [...GIT_CONFIG, ...args], { cwd, env: { ...process.env, ...GIT_ENV }, encoding: 'utf8' }).trim()

export function commitAll(repository: string): string {
  git(repository, 'add', '--all')
  git(repository, 'commit', '--quiet', '--message=Change')
  return git(repository, 'rev-parse', 'HEAD')
}

/**
 * Makes a checkout below `temp` as actions/checkout leaves it: the test merge, one commit deep. Returns its folder,
 * and the environment in which a runner would start the Action with these inputs.
 */
export function checkOutTestMerge(
  { origin, base, head }: LocalPullRequest,
  temp: string,
  inputs: Record<string, string> = {},
) {
  const merge = git(origin, 'commit-tree', `${head}^{tree}`, '-p', base, '-p', head, '-m', 'Merge')
  const cwd = join(temp, 'workspace')
  mkdirSync(cwd, { recursive: true })
  git(cwd, 'init', '--quiet', '--initial-branch=main')
  git(cwd, 'remote', 'add', 'origin', origin)
  git(cwd, 'fetch', '--quiet', '--depth=1', 'origin', merge)
  git(cwd, 'checkout', '--quiet', '--detach', merge)

  const repo = { id: 1 }
  const sides = { base: { ref: 'main', sha: base, repo }, head: { ref: 'feature', sha: head, repo } }
  writeFileSync(join(temp, 'event.json'), JSON.stringify({ pull_request: { number: 1, state: 'open', ...sides } }))
  const variables = Object.entries({ ...inputs, token: '' }).map(([name, value]): [string, string] => [
    `INPUT_${name.toUpperCase()}`,
    value,
  ])
  const env = {
    ...GIT_ENV,
    ...Object.fromEntries(variables),
    GITHUB_EVENT_NAME: 'pull_request',
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_OUTPUT: join(temp, 'output'),
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_SHA: merge,
    GITHUB_WORKSPACE: cwd,
    RUNNER_TEMP: temp,
  }
  for (const file of [env.GITHUB_OUTPUT, env.GITHUB_STEP_SUMMARY]) writeFileSync(file, '')
  return { cwd, env }
}
