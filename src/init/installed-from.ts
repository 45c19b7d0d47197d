import { readFileSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import manifest from '../../package.json' with { type: 'json' }
import { findRepository } from '../git/git.ts'
import { resolveCommit } from '../git/objects.ts'

export interface Origin {
  /** `owner/name` on github.com. */
  repository: string
  ref: string
}

/** The tag that the release workflow gives to this version. */
export const RELEASE_TAG = `v${manifest.version}`

const GITHUB_URL = /(?:^|[/@])github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?(?:#([\da-f]+))?$/

/**
 * Where on GitHub the running program came from, and which commit it is: by npm's record of it, or by its clone. A
 * workflow that named a branch would change under the project without anyone deciding so.
 */
export async function installedFrom(program: string): Promise<Origin | undefined> {
  const home = dirname(dirname(realpathSync.native(program)))
  const [, repository, commit] = GITHUB_URL.exec(recordedByNpm(home) ?? (await cloneOf(home)) ?? '') ?? []
  return repository ? { repository, ref: commit ?? RELEASE_TAG } : undefined
}

function recordedByNpm(home: string): string | undefined {
  try {
    const { packages } = JSON.parse(readFileSync(join(home, '../.package-lock.json'), 'utf8'))
    return packages[`node_modules/${basename(home)}`].resolved
  } catch {
    return undefined
  }
}

/** The clone's remote, with its commit after a `#` as npm would record it. */
async function cloneOf(home: string): Promise<string | undefined> {
  const git = await findRepository(home)
  // A copy inside another repository would name that one.
  if (typeof git === 'string' || git.root !== home) return undefined
  if ((await git.attempt(['ls-files', '--error-unmatch', 'action.yml'])).status !== 0) return undefined
  const remote = (await git.attempt(['remote', 'get-url', 'origin'])).stdout.toString().trim()
  const commit = await resolveCommit(git, 'HEAD')
  return commit ? `${remote}#${commit}` : remote
}
