import { isDeepStrictEqual } from 'node:util'
import { type FileTree, sameBytes } from '../../files/file-tree.ts'
import { overlayTree } from '../../files/overlay-tree.ts'
import type { ManagedFile } from '../../model/changes.ts'
import { UserError } from '../../model/errors.ts'
import type { Project } from '../../settings/project.ts'
import { driftAgainst } from '../../sync/drift.ts'
import type { SyncRequest } from '../../sync/request.ts'
import type { SyncResult } from '../../sync/result.ts'
import { syncWithoutLoss } from './sync-without-loss.ts'

/** By real path. */
type Files = ReadonlyMap<string, ManagedFile>

/**
 * The files as they were before the code was edited. A watch plans each update from there, so that what was saved on
 * the way, such as half an id or a message that was commented out, leaves no trace.
 */
export interface Checkpoint {
  head: string | undefined
  projects: readonly Project[]
  /** Each file that has been written since, with its content at the checkpoint. */
  originals: Files
  /** Every file as the last run left it. */
  left: Files
}

export interface WatchedUpdate {
  result: SyncResult
  /** It holds once the result is written. */
  checkpoint: Checkpoint
}

const byPath = (files: Iterable<ManagedFile>): Files => new Map([...files].map((file) => [file.realPath, file]))

export async function planUpdate(
  request: SyncRequest,
  head: string | undefined,
  last: Checkpoint | undefined,
): Promise<WatchedUpdate> {
  const { tree, projects } = request
  const withCheckpoint = (result: SyncResult, originals: Files): WatchedUpdate => ({
    result,
    checkpoint: { head, projects, originals, left: byPath([...result.managed, ...result.writes]) },
  })

  const plain = await syncWithoutLoss(request)
  const isSameWork = last && last.head === head && isDeepStrictEqual(last.projects, projects)
  if (!isSameWork || isEditedByOthers(last, plain, tree)) return withCheckpoint(plain, new Map())

  const onDisk = plain.writes.map((file) => ({ ...file, after: tree.read(file.realPath) }))
  const originals = byPath([...onDisk, ...last.originals.values()])
  // While a file does not parse, only the catalogs on the disk know the messages that it has gained.
  const isComplete = plain.groups.every(({ complete }) => complete)
  if (last.originals.size === 0 || !isComplete) return withCheckpoint(plain, originals)

  const replayed = await syncFrom(originals, request)
  if (!replayed || keepsMore(plain, replayed)) return withCheckpoint(plain, new Map())
  const result = leadingTo(replayed, originals, plain, tree)
  const replaced = result.writes.map((file) => ({ ...file, after: tree.read(file.realPath) }))
  return withCheckpoint(result, byPath([...replaced, ...originals.values()]))
}

/** A plan from the checkpoint would undo what someone else has done to a catalog. */
function isEditedByOthers({ left }: Checkpoint, plain: SyncResult, tree: FileTree): boolean {
  const isNew = ({ realPath }: ManagedFile) => !left.has(realPath) && tree.read(realPath) !== undefined
  const isEdited = ({ realPath, after }: ManagedFile) => !sameBytes(after, tree.read(realPath))
  return plain.managed.some(isNew) || [...left.values()].some(isEdited)
}

/** Undefined if it is refused, as when many small removals add up to a large one. */
async function syncFrom(originals: Files, request: SyncRequest): Promise<SyncResult | undefined> {
  const overlay = new Map([...originals].map(([path, { after }]) => [path, after ?? null]))
  try {
    return await syncWithoutLoss({ ...request, tree: overlayTree(request.tree, overlay) })
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

/**
 * The steps on the way can matter. A message that was renamed and then reworded has its translations only through the
 * rename, and one whose default message was added and then taken out has its text only in the catalog.
 */
function keepsMore(plain: SyncResult, replayed: SyncResult): boolean {
  const translations = ({ locales }: SyncResult) => locales.reduce((sum, { translated }) => sum + translated, 0)
  const withoutText = ({ groups, findings }: SyncResult) =>
    groups.flatMap(({ messages }) => [...messages.values()]).filter(({ text, isKept }) => !text && !isKept).length +
    findings.filter(({ rule }) => rule === 'missing-text').length
  return translations(plain) > translations(replayed) || withoutText(plain) < withoutText(replayed)
}

/** The replayed result, told and written as a change to the files on the disk. */
function leadingTo(replayed: SyncResult, originals: Files, plain: SyncResult, tree: FileTree): SyncResult {
  const wanted = byPath([...originals.values(), ...replayed.managed, ...replayed.writes])
  const plainWrites = byPath(plain.writes)
  const afterPlain = (path: string) => (plainWrites.has(path) ? plainWrites.get(path)?.after : tree.read(path))
  const corrections = [...wanted.values()].filter(({ realPath, after }) => !sameBytes(after, afterPlain(realPath)))
  const { messages, retired, returned, suggestions } = plain
  return {
    ...replayed,
    messages,
    retired,
    returned,
    suggestions,
    files: driftAgainst(tree, [...wanted.values()]),
    // The plain update goes first, because its order of writing survives a kill.
    writes: [...plain.writes, ...corrections],
  }
}
