import { versionOf } from '../catalog/conflicted-file.ts'
import { parseExtractedFile } from '../catalog/extracted-file.ts'
import { UserError } from '../model/errors.ts'
import type { MergeHistory } from '../model/merge-history.ts'
import type { Texts } from '../model/message.ts'
import { mayHaveLateEdits, outdatedOn, type Side } from '../plan/branches/late-edits.ts'
import { type Previous, previousMessages } from '../plan/previous.ts'
import { readEarlierEdits } from './read-earlier-edits.ts'
import type { SyncRequest } from './request.ts'
import type { Snapshot } from './snapshot.ts'

/** The two sides of each merge that an update may not have seen. Git is asked only if the files give a reason. */
export async function readMerges(
  snapshot: Snapshot,
  { tree, findHistory, accept }: SyncRequest,
): Promise<[Side, Side][]> {
  const { input, merged } = snapshot
  const files = input.stored.extractedFiles.map(({ file }) => file).filter(({ records }) => records.size > 0)
  if (!findHistory || files.length === 0 || input.project.translations === 'read-only') return []
  const hasReason = accept !== undefined || input.conflicted.size > 0 || mayHaveLateEdits(merged)
  const history = hasReason ? await findHistory() : undefined
  if (!history) return []

  const merges = await readEarlierEdits(merged, tree, history)
  for (const { realPath } of files) {
    for (const commits of await history.mergesSince(realPath)) {
      const left = await previousAt(commits[0], realPath, snapshot, history)
      const right = await previousAt(commits[1], realPath, snapshot, history)
      const isReworded = outdatedOn(left, right, merged).length + outdatedOn(right, left, merged).length > 0
      const textsOf = async (commit: string) => (isReworded ? textsAt(commit, snapshot, history) : new Map())
      merges.push([
        { previous: left, texts: await textsOf(commits[0]) },
        { previous: right, texts: await textsOf(commits[1]) },
      ])
    }
  }
  return merges
}

async function previousAt(
  commit: string,
  realPath: string,
  { input }: Snapshot,
  history: MergeHistory,
): Promise<Previous> {
  const { stored, project } = input
  const [bytes] = await history.filesAt(commit, [realPath])
  const sourceLocale = stored.locales.find(({ isSource }) => isSource)?.name ?? project['source-locale']
  try {
    const file = parseExtractedFile({ path: realPath, realPath, bytes })
    return previousMessages({ ...stored, extractedFiles: [{ file, owners: [] }] }, [], sourceLocale)
  } catch (error) {
    // The file was broken there, and has been mended since.
    if (error instanceof UserError) return new Map()
    throw error
  }
}

async function textsAt(commit: string, { input }: Snapshot, history: MergeHistory): Promise<Map<string, Texts>> {
  const { locales } = input.stored
  const paths = locales.flatMap(({ catalog }) => catalog.files.map(({ realPath }) => realPath))
  const contents = await history.filesAt(commit, paths)
  return new Map(
    locales.map(({ name, catalog }) => {
      const versions = catalog.files.map((file) => versionOf(file, contents[paths.indexOf(file.realPath)]))
      return [name, new Map(versions.flatMap((version) => [...(version?.texts ?? [])]))]
    }),
  )
}
