import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

/** Git leaves at least one of these when a merge, rebase, cherry-pick, revert or `stash pop` stops at a conflict. */
const SIGNS = ['MERGE_HEAD', 'MERGE_MSG', 'REBASE_HEAD', 'AUTO_MERGE']

/** Whether git may hold conflicts. Every run asks this, so it looks at the disk instead of starting git. */
export function mayBeMerging(cwd: string): boolean {
  try {
    const folder = findGitFolder(cwd)
    return folder !== undefined && SIGNS.some((name) => existsSync(join(folder, name)))
  } catch {
    // Git could not read this repository either.
    return false
  }
}

function findGitFolder(folder: string): string | undefined {
  const path = join(folder, '.git')
  if (!existsSync(path)) return dirname(folder) === folder ? undefined : findGitFolder(dirname(folder))
  if (!statSync(path).isFile()) return path
  // A linked working tree or a submodule has a file that names the folder.
  const pointer = readFileSync(path, 'utf8').replace('gitdir:', '')
  return resolve(folder, pointer.trim())
}
