import { join } from 'node:path'
import { parseCatalog } from '../../catalog/catalog.ts'
import { causeWithPlace, UserError } from '../../errors.ts'
import { type FileTree, sameBytes } from '../../files/file-tree.ts'
import { type Difference, diffTrees, type TreeEntry } from '../../git/objects.ts'
import { treeAt } from '../../git/tree-at.ts'
import { writeTree } from '../../git/write-objects.ts'
import type { SyncResult } from '../../sync/result.ts'
import { listOf, quote } from '../../text/words.ts'
import type { Pinned } from '../engine.ts'
import { type BranchFacts, leftAlone, type SharedBranch } from './branch-history.ts'
import { type CatalogFile, catalogsAt } from './catalog-files.ts'
import type { Delivery } from './delivery.ts'
import { copyEntries, copyOtherFields, textsOrNone } from './entry-edits.ts'
import { findRenames, followRenames, type Rename } from './follow-renames.ts'
import { type EntryMerge, mergeEntries } from './merge-entries.ts'
import { stageFiles } from './stage.ts'
import { findTranslatorsEdits } from './translators-edits.ts'

const MERGE_BY_HAND = 'Merge the base into the branch and settle that'

/** The git tree of the base with the branch's changes: catalogs message by message, other files whole. */
export async function mergeBranch(
  delivery: Delivery,
  { branch, tip, base }: BranchFacts,
  { fork, commits }: SharedBranch,
  onBase: SyncResult,
): Promise<{ tree: string; pinned: Pinned }> {
  const { git, checkout } = delivery
  // Brought up to date with the branch's own code, its extracted file records what each translation was written for.
  const files = await catalogsAt(delivery, tip).catch((error) => {
    if (!(error instanceof UserError)) throw error
    throw leftAlone(branch, causeWithPlace(error), error.fix)
  })
  const baseFiles = fork === base.id ? files : await catalogsAt(delivery, base)
  const pinned = await findTranslatorsEdits(delivery, commits, files)
  const renamesIn = ({ realPath, sources }: CatalogFile) =>
    findRenames(pinned.get(realPath) ?? [], sources, baseFiles.get(realPath)?.sources ?? sources)
  const sides = { fork: await treeAt(checkout, fork), base: await treeAt(checkout, base.id) }

  const pinnedAfter = new Map<string, ReadonlySet<string>>()
  const catalogs = [...files.values()].flatMap((file) => {
    const edits = { pinned: pinned.get(file.realPath) ?? new Set<string>(), renames: renamesIn(file) }
    pinnedAfter.set(file.realPath, new Set([...edits.pinned, ...edits.renames.map(({ to }) => to)]))
    const after = mergeCatalog(file, sides, edits, baseFiles.get(file.realPath), branch)
    return sameBytes(after, sides.base.read(file.realPath)) ? [] : [{ ...file, after }]
  })
  const generated = new Set(onBase.managed.flatMap(({ role, realPath }) => (role === 'generated' ? [realPath] : [])))
  const isOther = ({ path }: Difference) => !files.has(join(git.root, path)) && !generated.has(join(git.root, path))
  const others = mergeOtherFiles(
    (await diffTrees(git, fork, tip.id)).filter(isOther),
    await diffTrees(git, fork, base.id),
    branch,
  )
  return { tree: await stageFiles(delivery, await writeTree(git, base.tree, others), catalogs), pinned: pinnedAfter }
}

function mergeCatalog(
  file: CatalogFile,
  sides: Record<'fork' | 'base', FileTree>,
  { pinned, renames }: { pinned: ReadonlySet<string>; renames: readonly Rename[] },
  onBase: CatalogFile | undefined,
  branch: string,
): Buffer | undefined {
  const forkBytes = sides.fork.read(file.realPath)
  const baseBytes = sides.base.read(file.realPath)
  if (sameBytes(forkBytes, baseBytes)) return file.after
  if (!baseBytes && pinned.size > 0) {
    throw leftAlone(branch, `${file.path} was translated there, but the base has removed or moved it`, MERGE_BY_HAND)
  }
  if (!baseBytes || !file.after || sameBytes(forkBytes, file.after)) return baseBytes
  if (file.role === 'extracted') return asConflict(file.after, baseBytes)

  const source = parseCatalog(file.after, file.path)
  const target = parseCatalog(baseBytes, file.path)
  // Judged once the base is up to date, where a copy of an older source text has become a copy of today's.
  const updated = textsOrNone(onBase?.after)
  const entries: EntryMerge = {
    fork: textsOrNone(forkBytes),
    base: target.texts,
    branch: source.texts,
    pinned,
    isTranslation: (id, text) => text !== undefined && (!onBase || onBase.isWritten(id, updated.get(id))),
  }
  const inPlace = mergeEntries(entries)
  const renamed = followRenames(entries, renames)
  const conflicts = [...inPlace.conflicts.map((id) => ({ from: id, to: id })), ...renamed.conflicts]
  if (conflicts.length === 0) {
    return copyOtherFields(forkBytes, source, copyEntries(source, inPlace.taken, target, renamed.moved))
  }
  const both = ({ from, to }: Rename) =>
    `${quote(to)} (${quote(source.texts.get(from) ?? '')} there, ${quote(target.texts.get(to) ?? '')} on the base)`
  const cause = `${file.path} has two translations of ${listOf(conflicts.map(both), 3)}`
  throw leftAlone(branch, cause, 'Put the same text on both sides, or merge the base into the branch')
}

/** The engine reads both sides of a conflict in the extracted file as bases, and writes it anew. */
function asConflict(ours: Buffer, theirs: Buffer): Buffer {
  const text = (bytes: Buffer) => bytes.toString().replace(/^\uFEFF/, '')
  return Buffer.from(`<<<<<<< branch\n${text(ours)}\n=======\n${text(theirs)}\n>>>>>>> base\n`)
}

function mergeOtherFiles(onBranch: Difference[], onBase: Difference[], branch: string) {
  const baseSides = new Map(onBase.map(({ path, after }) => [path, after]))
  const same = (left?: TreeEntry, right?: TreeEntry) => left?.id === right?.id && left?.mode === right?.mode
  const conflicts = onBranch.filter(({ path, after }) => baseSides.has(path) && !same(baseSides.get(path), after))
  if (conflicts.length === 0) return new Map(onBranch.map(({ path, after }) => [path, after]))
  throw leftAlone(branch, `both it and the base changed ${listOf(conflicts.map(({ path }) => path))}`, MERGE_BY_HAND)
}
