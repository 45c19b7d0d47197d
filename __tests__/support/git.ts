import { spawnSync } from 'node:child_process'

const IDENTITY = ['-c', 'user.name=Developer', '-c', 'user.email=developer@example.com', '-c', 'commit.gpgsign=false']

/** Makes `root` a repository with everything in it committed. */
export function repository(root) {
  const attempt = (...args) => spawnSync('git', [...IDENTITY, ...args], { cwd: root, encoding: 'utf8' })
  function git(...args) {
    const { status, stdout, stderr } = attempt(...args)
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}${stdout}`)
    return stdout.trim()
  }
  function commit() {
    git('add', '--all')
    git('commit', '--allow-empty', '--message', 'Change')
  }
  git('init', '--initial-branch', 'main')
  commit()
  return { git, attempt, commit }
}
