import { resolve } from 'node:path'
import { versionOf } from '../catalog/conflicted-file.ts'
import type { FileTree } from '../files/file-tree.ts'
import { readableSource, saysTheSame } from '../icu/source-version.ts'
import type { CatalogFile } from '../model/catalog.ts'
import type { MergeHistory } from '../model/merge-history.ts'
import type { Side } from '../plan/branches/late-edits.ts'
import { stateInMerge } from '../plan/entry-state.ts'
import type { Merged } from '../plan/merge.ts'
import type { MergedLocale } from '../plan/merge-locale.ts'
import { groupBy } from '../text/collections.ts'

/** A source text that has changed since the last update. */
interface Rewording {
  id: string
  from: string
  to: string
  /** The real path of the file that the text is written in. */
  path: string
}

const NO_SIDE: Side = { previous: new Map(), texts: new Map() }

/**
 * If a source text and its translation have both changed since the last update, the records cannot tell which came
 * first. A commit that has the translation beside the old text can. Each is given as a merge with no other side.
 */
export async function readEarlierEdits(merged: Merged, tree: FileTree, history: MergeHistory): Promise<[Side, Side][]> {
  const rewordings = findRewordings(merged, tree)
  const found: [Side, Side][] = []
  for (const locale of merged.locales.filter(({ isRecorded, isSource }) => isRecorded && !isSource)) {
    const edited = rewordings.filter(({ id }) => isFreshTranslation(id, locale, merged))
    const earlier = new Map<string, string>()
    for (const [file, own] of groupBy(edited, ({ id }) => locale.catalog.fileOf(id))) {
      for (const [id, text] of await textsBeforeRewording(file, own, tree, history)) earlier.set(id, text)
    }
    if (earlier.size > 0) found.push([{ previous: merged.previous, texts: new Map([[locale.name, earlier]]) }, NO_SIDE])
  }
  return found
}

function findRewordings({ messages, locales }: Merged, tree: FileTree): Rewording[] {
  const sourceCatalog = locales.find(({ isSource }) => isSource)?.catalog
  return [...messages.values()].flatMap(({ id, text: to, code, previous }) => {
    const from = readableSource(previous[0]?.source)
    if (!from || !to || saysTheSame(from, to)) return []
    const path = code?.defaultMessage
      ? tree.realPath(resolve(tree.root, code.file))
      : sourceCatalog?.fileOf(id).realPath
    return path ? { id, from, to, path } : []
  })
}

function isFreshTranslation(id: string, locale: MergedLocale, { messages }: Merged): boolean {
  const message = messages.get(id)
  return !!message && !locale.stale.has(id) && stateInMerge(locale.before.get(id), message, locale) === 'translated'
}

/** Those of the file's entries that a commit had before their rewording. */
async function textsBeforeRewording(
  file: CatalogFile,
  rewordings: readonly Rewording[],
  tree: FileTree,
  history: MergeHistory,
): Promise<Map<string, string>> {
  const found = new Map<string, string>()
  const paths = [...new Set(rewordings.map(({ path }) => path))]
  for (const commit of await history.commitsChanging([file.realPath])) {
    const [bytes, ...sources] = await history.filesAt(commit, [file.realPath, ...paths])
    const texts = versionOf(file, bytes)?.texts
    const held = rewordings.filter(({ id }) => texts?.get(id) === file.texts.get(id))
    for (const rewording of held) {
      const { id, path } = rewording
      if (lacks(rewording, sources[paths.indexOf(path)], tree.read(path))) found.set(id, file.texts.get(id) ?? '')
    }
    if (found.size === rewordings.length) break
  }
  return found
}

/** Extracting another commit's code would cost a whole run. A text that is escaped or wrapped there gives no sign. */
function lacks({ from, to }: Rewording, then: Buffer | undefined, now: Buffer | undefined): boolean {
  if (!then?.includes(from) || !now) return false
  return !now.includes(from) || (now.includes(to) && !then.includes(to))
}
