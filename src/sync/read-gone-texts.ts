import { versionOf } from '../catalog/conflicted-file.ts'
import { allSourceCatalogs } from '../catalog/read-stored.ts'
import type { MergeHistory } from '../model/merge-history.ts'
import type { Description } from '../model/message.ts'
import type { GroupInput } from './read-group.ts'
import type { SyncRequest } from './request.ts'

/**
 * Without an extracted file, nothing on the disk tells what an id said that has left the source catalog. The latest
 * commits of that catalog do, so that its translations can follow a rename, or be retired with their source text.
 */
export async function withGoneFromHistory(
  input: GroupInput,
  removed: ReadonlySet<string>,
  { findHistory }: SyncRequest,
): Promise<GroupInput> {
  if (input.stored.extractedFiles.length > 0 || allSourceCatalogs(input.stored).length === 0) return input
  const unknown = new Set([...removed].filter((id) => !input.previous.has(id)))
  const history = unknown.size > 0 ? await findHistory?.() : undefined
  if (!history) return input

  const previous = new Map(input.previous)
  const remember = (id: string, source: string, description: Description | undefined) =>
    previous.set(id, [{ id, source, description, record: undefined }])
  for await (const files of earlierVersions(input, history)) {
    const having = files.filter(({ texts }) => [...unknown].some((id) => texts.get(id)))
    if (having.length === 0) continue
    // The messages that stood beside a gone id are not new. What they said then is no concern of this run.
    if (previous.size === 0) {
      for (const [id, { text, description }] of input.inCatalog) {
        if (files.some(({ texts }) => texts.has(id))) remember(id, text, description)
      }
    }
    for (const file of having) {
      for (const [id, text] of file.texts) if (text && unknown.delete(id)) remember(id, text, file.descriptionOf(id))
    }
    if (unknown.size === 0) break
  }
  return previous.size > input.previous.size ? { ...input, previous } : input
}

/** The files of the source catalogs at each of their latest commits, the newest first. */
async function* earlierVersions({ stored }: GroupInput, history: MergeHistory) {
  const files = allSourceCatalogs(stored).flatMap((catalog) => catalog.files)
  const paths = files.map(({ realPath }) => realPath)
  const seen = new Set<string>()
  let commits: string[]
  do {
    commits = (await history.commitsChanging(paths)).filter((commit) => !seen.has(commit))
    for (const commit of commits) {
      seen.add(commit)
      const contents = await history.filesAt(commit, paths)
      yield files.flatMap((file, index) => versionOf(file, contents[index]) ?? [])
    }
  } while (commits.length > 0 && (await history.deepen?.()))
}
