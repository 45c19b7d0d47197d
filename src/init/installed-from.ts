import { readFileSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { findRepository } from '../git/git.ts'

export interface Origin {
  /** `owner/name` on github.com. */
  repository: string
  ref: string
}

const GITHUB_URL = /github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?(?:#([\da-f]+))?$/

/** Where on GitHub the running program came from: by npm's record of it, or by the remote of its clone. */
export async function installedFrom(program: string): Promise<Origin | undefined> {
  const home = dirname(dirname(realpathSync.native(program)))
  const [, repository, commit] = GITHUB_URL.exec(recordedByNpm(home) ?? (await remoteOf(home)) ?? '') ?? []
  return repository ? { repository, ref: commit ?? 'main' } : undefined
}

function recordedByNpm(home: string): string | undefined {
  try {
    const { packages } = JSON.parse(readFileSync(join(home, '../.package-lock.json'), 'utf8'))
    return packages[`node_modules/${basename(home)}`].resolved
  } catch {
    return undefined
  }
}

async function remoteOf(home: string): Promise<string | undefined> {
  const git = await findRepository(home)
  // A copy inside another repository would name that one.
  if (typeof git === 'string' || git.root !== home) return undefined
  const isAction = (await git.attempt(['ls-files', '--error-unmatch', 'action.yml'])).status === 0
  return isAction ? (await git.attempt(['remote', 'get-url', 'origin'])).stdout.toString().trim() : undefined
}
