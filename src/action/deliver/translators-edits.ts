import { join } from 'node:path'
import { type Commit, type Difference, diffTrees, readCheckedOut, type TreeEntry } from '../../git/objects.ts'
import { changedIds } from '../../plan/branches/merge-entries.ts'
import type { HandEdits } from '../syncer.ts'
import type { Delivery } from './delivery.ts'
import { textsIn } from './entry-edits.ts'
import type { MessageFile } from './message-files.ts'

/**
 * The entries that these commits translated, or wrote into an authored source catalog. In a merge, that is what differs
 * from every parent.
 */
export async function findTranslatorsEdits(
  { git }: Delivery,
  commits: readonly Commit[],
  files: ReadonlyMap<string, MessageFile>,
): Promise<HandEdits> {
  const written = new Map<MessageFile, Map<string, string | undefined>>()
  const textsOf = async (file: MessageFile, path: string, entry: TreeEntry | undefined) =>
    textsIn(file, entry && (await readCheckedOut(git, [{ path, id: entry.id }]))[0])

  for (const commit of commits) {
    const diffs: Difference[][] = []
    for (const parent of commit.parents) diffs.push(await diffTrees(git, parent, commit.id))
    for (const { path, after } of diffs[0] ?? []) {
      const file = files.get(join(git.root, path))
      const sides = diffs.flatMap((diff) => diff.find((difference) => difference.path === path) ?? [])
      if (!(file?.role === 'locale' || file?.isAuthored) || sides.length < diffs.length) continue
      const texts = await textsOf(file, path, after)
      const [first = new Map(), ...others] = await Promise.all(sides.map(({ before }) => textsOf(file, path, before)))
      const entries = written.get(file) ?? new Map()
      for (const id of changedIds(first, texts)) {
        const text = texts.get(id)
        if (others.every((other) => other.get(id) !== text) && file.isWritten(id, text)) entries.set(id, text)
      }
      written.set(file, entries)
    }
  }
  return new Map([...written].map(([file, entries]) => [file.realPath, idsNow(file, entries)]))
}

/** A text whose id has been renamed since is still that person's. */
function idsNow(file: MessageFile, written: ReadonlyMap<string, string | undefined>): Set<string> {
  if (file.isAuthored) return new Set(written.keys())
  const displaced = new Set([...written].flatMap(([id, text]) => (file.sources.has(id) ? [] : [text])))
  const newIds = [...textsIn(file, file.after)].flatMap(([id, text]) => (displaced.has(text) ? [id] : []))
  return new Set([...written.keys(), ...newIds])
}
