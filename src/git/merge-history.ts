import { join } from 'node:path'
import { relativePath } from '../files/file-tree.ts'
import type { MergeHistory } from '../model/merge-history.ts'
import { findRepository, type Git, splitAtNul } from './git.ts'
import { readCheckedOut } from './objects.ts'

/** Each costs two readings of the extracted file. */
const MOST_MERGES = 20
/** Each costs one reading of a locale file. */
const MOST_COMMITS = 10

const UNDER_WAY = ['MERGE_HEAD', 'REBASE_HEAD', 'CHERRY_PICK_HEAD']

/** A partial clone would otherwise download what it lacks. */
const env = { GIT_NO_LAZY_FETCH: '1', GIT_LITERAL_PATHSPECS: '1' }

/** Undefined outside a repository. */
export async function findMergeHistory(cwd: string): Promise<MergeHistory | undefined> {
  const git = await findRepository(cwd)
  return typeof git === 'string' ? undefined : mergeHistoryOf(git)
}

/** What a clone lacks, such as the parents at the edge of a shallow one, is taken not to exist. */
export function mergeHistoryOf(git: Git): MergeHistory {
  const nameOf = (path: string) => relativePath(git.root, path).replace(/[\r\n]/g, '_')

  /** Each place is a commit or a stage, and a real path. */
  async function blobIds(places: [string, string][]): Promise<(string | undefined)[]> {
    if (places.length === 0) return []
    const names = places.map(([version, path]) => `${version}:${nameOf(path)}`)
    const { stdout } = await git.attempt(['cat-file', '--batch-check'], { input: `${names.join('\n')}\n`, env })
    const answers = stdout.toString().split('\n')
    return places.map((_, index) => /^([\da-f]+) blob \d+$/.exec(answers[index] ?? '')?.[1])
  }

  async function read(places: [string, string][]): Promise<(Buffer | undefined)[]> {
    const ids = await blobIds(places)
    const blobs = places.flatMap(([, path], index) => {
      const id = ids[index]
      return id ? { id, path: relativePath(git.root, path) } : []
    })
    const contents = await readCheckedOut(git, blobs)
    return ids.map((id) => (id ? contents.shift() : undefined))
  }

  async function linesOf(args: string[], input?: string): Promise<string[]> {
    const { stdout } = await git.attempt(args, { env, input })
    return stdout.toString().split('\n').filter(Boolean)
  }

  async function mergesSince(path: string): Promise<[string, string][]> {
    const [last] = await linesOf(['rev-list', '-1', 'HEAD', '--', relativePath(git.root, path)])
    if (!last) return []
    const merges = await linesOf(['rev-list', '--merges', '--parents', `-${MOST_MERGES}`, 'HEAD', '--not', `${last}^@`])
    const pairs = [
      ...UNDER_WAY.map((head): [string, string] => ['HEAD', head]),
      ...merges.flatMap((line) => {
        const [, first = '', ...others] = line.split(' ')
        return others.map((other): [string, string] => [first, other])
      }),
    ]
    const ids = await blobIds(pairs.flat().map((commit) => [commit, path]))
    return pairs.filter((_, index) => {
      const [left, right] = ids.slice(2 * index)
      return left && right && left !== right
    })
  }

  async function unmergedFiles() {
    const { stdout: listed } = await git.attempt(['ls-files', '--unmerged', '-z'], { env })
    const names = [...new Set(splitAtNul(listed).map((line) => line.slice(line.indexOf('\t') + 1)))]
    if (names.length === 0) return []
    const input = names.map((name) => `${name}\0`).join('')
    const { stdout } = await git.attempt(['check-attr', '--stdin', '-z', 'merge'], { env, input })
    // Each answer is a name, the attribute and its value.
    const values = splitAtNul(stdout).filter((_, index) => index % 3 === 2)
    return names.map((name, index) => ({
      path: join(git.root, name),
      isNeverMerged: values[index] === 'unset' || values[index] === 'binary',
    }))
  }

  return {
    mergesSince,
    unmergedFiles,
    async commitsBeingMerged() {
      const [other] = await linesOf(['rev-list', '--no-walk=unsorted', '--ignore-missing', ...UNDER_WAY, '--'])
      return other ? ['HEAD', other] : []
    },
    commitsChanging(paths) {
      // There may be more paths than a command line holds.
      const input = ['--', ...paths.map(nameOf), ''].join('\n')
      return linesOf(['rev-list', `-${MOST_COMMITS}`, '--ignore-missing', 'HEAD', ...UNDER_WAY, '--stdin'], input)
    },
    filesAt: (commit, paths) => read(paths.map((path) => [commit, path])),
    async stagesOf(path) {
      const [ancestor, ours, theirs] = await read([':1', ':2', ':3'].map((stage) => [stage, path]))
      return { ancestor, ours, theirs }
    },
  }
}
