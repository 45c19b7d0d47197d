import { findRepository, type Git } from './git.ts'

/** How a clone was made. */
export interface CloneConfig {
  originUrl: string | undefined
  /** Only some of the files are checked out. */
  isSparse: boolean
  /** It was cloned with a filter, and downloads the content of a file when that is first read. */
  isPartial: boolean
}

const KEYS = '^(remote\\.origin\\.(url|promisor)|core\\.sparsecheckout)$'

export async function readCloneConfig(git: Git): Promise<CloneConfig> {
  const { stdout } = await git.attempt(['config', '--get-regexp', KEYS])
  const rows = [...stdout.toString().matchAll(/^(\S+) (.+)$/gm)]
  const config = new Map(rows.map(([, key, value]) => [key, value]))
  return {
    originUrl: config.get('remote.origin.url'),
    isSparse: config.get('core.sparsecheckout') === 'true',
    isPartial: config.get('remote.origin.promisor') === 'true',
  }
}

export async function isSparseCheckout(cwd: string): Promise<boolean> {
  const git = await findRepository(cwd)
  return typeof git !== 'string' && (await readCloneConfig(git)).isSparse
}
