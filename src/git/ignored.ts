import { existsSync, lstatSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isInside, relativePath } from '../files/file-tree.ts'
import { memoize } from '../text/collections.ts'
import { findRepository, type Git, splitAtNul } from './git.ts'

const repositoryOf = memoize(findRepository)

/** Which of these absolute paths git ignores. Without git or a repository, the .gitignore files decide. */
export async function findIgnored(cwd: string, paths: string[]): Promise<ReadonlySet<string>> {
  if (paths.length === 0) return new Set()
  const git = await repositoryOf(cwd)
  return ignoredIn(typeof git === 'string' ? undefined : git, paths)
}

export async function ignoredIn(git: Git | undefined, paths: string[]): Promise<ReadonlySet<string>> {
  return (git && (await askGit(git, paths))) ?? readIgnoreFiles(paths)
}

/** Undefined if git will not say, as for a path in a submodule. */
async function askGit(git: Git, paths: string[]): Promise<Set<string> | undefined> {
  // The leading ./ keeps a name that starts with a colon from being read as pathspec magic.
  const inside = paths.filter((path) => isInside(git.root, path))
  const spell = (path: string) => `./${relativePath(git.root, path)}`
  const input = inside.map((path) => `${spell(path)}\0`).join('')
  const { status, stdout } = await git.attempt(['check-ignore', '--stdin', '-z'], { input })
  if (status !== 0 && status !== 1) return undefined
  const ignored = new Set(splitAtNul(stdout))
  return new Set(inside.filter((path) => ignored.has(spell(path))))
}

async function readIgnoreFiles(paths: string[]): Promise<Set<string>> {
  const { default: ignore } = await import('ignore')
  const rulesIn = memoize((folder: string) => ignore({ ignorecase: false }).add(readIgnoreFile(folder)))

  /** The nearest file with an opinion decides, but nothing comes back from an ignored folder. */
  function isIgnored(path: string, suffix = ''): boolean {
    const folders = foldersAbove(path)
    if (folders.length > 1 && isIgnored(dirname(path), '/')) return true
    const verdicts = folders.map((folder) => rulesIn(folder).test(relativePath(folder, path) + suffix))
    return verdicts.find((verdict) => verdict.ignored || verdict.unignored)?.ignored ?? false
  }

  return new Set(paths.filter((path) => isIgnored(path)))
}

/** Nearest first, up to the top of a repository or of the disk. */
function foldersAbove(path: string): string[] {
  const folder = dirname(path)
  if (folder === path) return []
  return existsSync(join(folder, '.git')) ? [folder] : [folder, ...foldersAbove(folder)]
}

function readIgnoreFile(folder: string): string {
  try {
    const file = join(folder, '.gitignore')
    // Git follows no link here either, and one could lead anywhere.
    return lstatSync(file).isFile() ? readFileSync(file, 'utf8') : ''
  } catch {
    return ''
  }
}
