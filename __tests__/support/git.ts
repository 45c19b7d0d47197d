import { spawnSync } from 'node:child_process'
import { devNull } from 'node:os'
import { putFiles, scratchFolder } from './project.ts'

/** Keeps the machine's own git config and proxies out of the tests. */
export const bareEnvironment = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' }

export const identity = (name, email = `${name}@example.test`) => ({
  GIT_AUTHOR_NAME: name,
  GIT_AUTHOR_EMAIL: email,
  GIT_COMMITTER_NAME: name,
  GIT_COMMITTER_EMAIL: email,
})

/** Runs git in a folder and returns what it printed. A string is split at spaces. */
export function gitIn(cwd) {
  return (command, { input, env, raw, mayConflict } = {}) => {
    const args = typeof command === 'string' ? command.split(' ') : command
    const environment = { ...bareEnvironment, ...identity('developer'), ...env }
    const { status, stdout, stderr, error } = spawnSync('git', args, {
      cwd,
      input,
      env: environment,
      maxBuffer: 2 ** 28,
    })
    if (error) throw error
    // A merge that stops at a conflict exits with 1.
    if (status !== 0 && !(mayConflict && status === 1)) throw new Error(`git ${args.join(' ')}: ${stderr}${stdout}`)
    return raw ? stdout : stdout.toString().trimEnd()
  }
}

/** A repository with one commit on main, of these files and of whatever `root` holds already. */
export function repository(files = {}, root = scratchFolder()) {
  const git = gitIn(root)
  git('init -q --template= -b main')

  function commit(changes = {}, message = 'Change files', env = {}) {
    putFiles(root, changes)
    git('add -A')
    git(['commit', '-q', '--allow-empty', '-m', message], { env })
    return git('rev-parse HEAD')
  }

  commit(files)
  return { root, git, commit, write: (changes) => putFiles(root, changes) }
}
