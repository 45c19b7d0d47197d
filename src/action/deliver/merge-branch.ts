import { join } from 'node:path'
import { type FileTree, sameBytes } from '../../files/file-tree.ts'
import { type Difference, diffTrees, type TreeEntry } from '../../git/objects.ts'
import { treeAt } from '../../git/tree-at.ts'
import { writeTree } from '../../git/write-objects.ts'
import { causeWithPlace, UserError } from '../../model/errors.ts'
import { mergeVersions } from '../../plan/branches/merge-versions.ts'
import { findRenames, type Rename } from '../../plan/renames.ts'
import type { SyncResult } from '../../sync/result.ts'
import { listOf, quote } from '../../text/words.ts'
import type { Computation } from '../syncer.ts'
import { type BranchFacts, leftAlone, type SharedBranch } from './branch-history.ts'
import type { Delivery } from './delivery.ts'
import { textsIn, versionOrEmpty } from './entry-edits.ts'
import { findMoves, type Move, withMoves } from './follow-moves.ts'
import { type MessageFile, messageFilesAt } from './message-files.ts'
import { stageFiles } from './stage.ts'
import { findTranslatorsEdits } from './translators-edits.ts'

const MERGE_BY_HAND = 'Merge the base into the branch and settle that'

/** The git tree of the base with the branch's changes: catalogs message by message, other files whole. */
export async function mergeBranch(
  delivery: Delivery,
  { branch, tip, base }: BranchFacts,
  { ancestor, commits }: SharedBranch,
  onBase: SyncResult,
): Promise<{ tree: string } & Pick<Computation, 'handEdits' | 'versionsToMerge'>> {
  const { git, checkout } = delivery
  // Brought up to date with the branch's own code, its extracted file records what each translation was written for.
  const files = await messageFilesAt(delivery, tip).catch((error) => {
    if (!(error instanceof UserError)) throw error
    throw leftAlone(branch, causeWithPlace(error), error.fix)
  })
  const baseFiles = ancestor === base.id ? files : await messageFilesAt(delivery, base)
  const handEdits = await findTranslatorsEdits(delivery, commits, files)
  const renamesIn = ({ realPath, sources }: MessageFile) =>
    findRenames(sources, baseFiles.get(realPath)?.sources ?? sources).filter(({ from }) =>
      handEdits.get(realPath)?.has(from),
    )
  const sides = { ancestor: await treeAt(checkout, ancestor), base: await treeAt(checkout, base.id) }

  const handEditsAfter = new Map<string, ReadonlySet<string>>()
  const versionsToMerge = new Map<string, Buffer[]>()
  const moves: Move[] = []
  const catalogs = [...files.values()].flatMap((file) => {
    const edits = { handEdits: handEdits.get(file.realPath) ?? new Set<string>(), renames: renamesIn(file) }
    handEditsAfter.set(file.realPath, new Set([...edits.handEdits, ...edits.renames.map(({ to }) => to)]))
    moves.push(...findMoves(file, edits, baseFiles, sides))
    const baseFile = baseFiles.get(file.realPath)
    const own = file.isAuthored ? withoutOutdatedAdditions(file, sides.ancestor, edits.handEdits, baseFile) : file
    const merged = mergeFile(own, sides, edits, baseFile, branch)
    if (Array.isArray(merged)) versionsToMerge.set(file.realPath, merged)
    const after = Array.isArray(merged) ? file.after : merged
    return sameBytes(after, sides.base.read(file.realPath)) ? [] : [{ ...file, after }]
  })
  for (const { target, id, text, rival } of moves) {
    if (rival !== undefined) throw twoTexts(branch, target, [bothTexts(id, text, rival)])
    handEditsAfter.set(target.realPath, new Set([...(handEditsAfter.get(target.realPath) ?? []), id]))
  }
  const generated = new Set(onBase.managed.flatMap(({ role, realPath }) => (role === 'generated' ? [realPath] : [])))
  const isOther = ({ path }: Difference) => !files.has(join(git.root, path)) && !generated.has(join(git.root, path))
  const others = mergeOtherFiles(
    (await diffTrees(git, ancestor, tip.id)).filter(isOther),
    await diffTrees(git, ancestor, base.id),
    branch,
  )
  const tree = await stageFiles(
    delivery,
    await writeTree(git, base.tree, others),
    withMoves(catalogs, moves, sides.base),
  )
  return { tree, handEdits: handEditsAfter, versionsToMerge }
}

/** Gives both versions of an extracted or retired file that both sides changed, since only a sync can merge those. */
function mergeFile(
  file: MessageFile,
  sides: Record<'ancestor' | 'base', FileTree>,
  { handEdits, renames }: { handEdits: ReadonlySet<string>; renames: readonly Rename[] },
  onBase: MessageFile | undefined,
  branch: string,
): Buffer | [Buffer, Buffer] | undefined {
  const ancestorBytes = sides.ancestor.read(file.realPath)
  const baseBytes = sides.base.read(file.realPath)
  if (sameBytes(ancestorBytes, baseBytes)) return file.after
  if (!baseBytes && handEdits.size > 0) {
    throw leftAlone(branch, `${file.path} was translated there, but the base has removed or moved it`, MERGE_BY_HAND)
  }
  // The base deletes a retired file that it has emptied, which says nothing about what the branch has retired.
  if (file.role === 'retired' && !baseBytes && !sameBytes(ancestorBytes, file.after)) return file.after
  if (!baseBytes || !file.after || sameBytes(ancestorBytes, file.after)) return baseBytes
  if (!file.parsed) return [file.after, baseBytes]

  // Judged once the base is up to date, where a copy of an older source text has become a copy of today's.
  const updated = textsIn(file, onBase?.after)
  const {
    file: merged,
    rivals,
    clash,
  } = mergeVersions({
    ancestor: versionOrEmpty(file.parsed, ancestorBytes),
    base: file.parsed.withBytes(baseBytes),
    branch: file.parsed.withBytes(file.after),
    handEdits,
    renames,
    isTranslation: (id, text) => text !== undefined && (!onBase || onBase.isWritten(id, updated.get(id))),
  })
  if (clash !== undefined) {
    const cause = `both it and the base changed parts of ${file.path} that cannot be merged by message, such as ${quote(clash)}`
    throw leftAlone(branch, cause, MERGE_BY_HAND)
  }
  if (rivals.length === 0) return merged.bytes
  throw twoTexts(
    branch,
    file,
    rivals.map((one) => bothTexts(one.id, one.onBranch, one.onBase)),
  )
}

const bothTexts = (id: string, onBranch = '', onBase = '') =>
  `${quote(id)} (${quote(onBranch)} there, ${quote(onBase)} on the base)`

function twoTexts(branch: string, { path, isAuthored }: MessageFile, conflicts: string[]): UserError {
  const cause = `${path} has two ${isAuthored ? 'texts' : 'translations'} of ${listOf(conflicts, 3)}`
  return leftAlone(branch, cause, 'Put the same text on both sides, or merge the base into the branch')
}

/**
 * No update rewords or removes an entry of a source catalog that people write. So what the Action added there has to
 * go now if the base's code no longer says it.
 */
function withoutOutdatedAdditions(
  file: MessageFile,
  ancestor: FileTree,
  handEdits: ReadonlySet<string>,
  onBase: MessageFile | undefined,
): MessageFile {
  const atAncestor = textsIn(file, ancestor.read(file.realPath))
  const wanted = textsIn(file, onBase?.after)
  const outdated = [...textsIn(file, file.after)].filter(
    ([id, text]) => !atAncestor.has(id) && !handEdits.has(id) && wanted.get(id) !== text,
  )
  if (outdated.length === 0) return file
  return { ...file, after: file.parsed?.withBytes(file.after).edit(outdated.map(([id]) => [id, null])).bytes }
}

function mergeOtherFiles(onBranch: Difference[], onBase: Difference[], branch: string) {
  const baseSides = new Map(onBase.map(({ path, after }) => [path, after]))
  const same = (left?: TreeEntry, right?: TreeEntry) => left?.id === right?.id && left?.mode === right?.mode
  const conflicts = onBranch.filter(({ path, after }) => baseSides.has(path) && !same(baseSides.get(path), after))
  if (conflicts.length === 0) return new Map(onBranch.map(({ path, after }) => [path, after]))
  throw leftAlone(branch, `both it and the base changed ${listOf(conflicts.map(({ path }) => path))}`, MERGE_BY_HAND)
}
