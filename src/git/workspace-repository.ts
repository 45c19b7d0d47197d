import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { type Home, remoteUrl } from './address.ts'
import { type CloneConfig, readCloneConfig } from './clone-config.ts'
import { type Git, gitAt, gitSays } from './git.ts'
import { type Commit, readCommit } from './objects.ts'
import { authentication, partialRemote, type Remote, remoteAt } from './remote.ts'

/** The checkout as the Action found it. */
export interface WorkspaceRepository extends CloneConfig {
  git: Git
  remote: Remote
  head: Commit
  /** Undefined for a detached HEAD. */
  branch: string | undefined
}

/** The first version that takes config from the environment. An older one would use the checkout's token. */
const OLDEST_GIT = { major: 2, minor: 31 }

/** The repository that holds `cwd` inside the workspace, or the reason why there is none to use. */
export async function openWorkspaceRepository(
  cwd: string,
  workspace: string,
  home: Home,
  token: string,
): Promise<WorkspaceRepository | string> {
  let root = cwd
  while (!existsSync(join(root, '.git'))) {
    if (root === workspace || root === dirname(root)) return 'the workspace holds no git repository'
    root = dirname(root)
  }
  // Git doubts the owner only of a repository that it has to search for. In a container job the owner is another user.
  const place = { GIT_DIR: join(root, '.git'), GIT_WORK_TREE: root }
  const probe = gitAt(root, [], place)
  const [version, head, config] = await Promise.all([
    probe.attempt(['version']),
    probe.attempt(['rev-parse', 'HEAD', '--symbolic-full-name', 'HEAD']),
    readCloneConfig(probe),
  ])
  if (head.status !== 0) return gitSays(head)
  const [major = 0, minor = 0] = version.stdout.toString().match(/\d+/g)?.map(Number) ?? []
  if (major < OLDEST_GIT.major || (major === OLDEST_GIT.major && minor < OLDEST_GIT.minor)) {
    return `git ${major}.${minor} is older than ${OLDEST_GIT.major}.${OLDEST_GIT.minor}`
  }
  const [id = '', ref = ''] = head.stdout.toString().split('\n')
  const url = remoteUrl(config.originUrl, home)
  const git = gitAt(root, [...authentication(url, token), ...(config.isPartial ? partialRemote(url) : [])], place)
  return {
    ...config,
    git,
    remote: remoteAt(git, url, config.isPartial),
    head: await readCommit(git, id),
    branch: /^refs\/heads\/(.+)/.exec(ref)?.[1],
  }
}
