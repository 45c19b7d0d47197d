import type { CatalogFile } from '../model/catalog.ts'
import { orUndefined, UserError } from '../model/errors.ts'
import type { Stages } from '../model/merge-history.ts'
import { splitConflicts } from '../text/conflict-markers.ts'

/** The contents of a file that is in conflict. */
export interface ConflictedFile extends Stages {
  ours: Buffer
  theirs: Buffer
  /** The line of the first marker. Undefined if git has written none. */
  line: number | undefined
}

/** The versions of a catalog file that met in a merge. */
export interface Conflict {
  /** Empty if it is not known. */
  ancestor: CatalogFile
  ours: CatalogFile
  theirs: CatalogFile
  line: number | undefined
}

/** Undefined for a file that has no conflict. Latin-1 keeps every byte, whatever the file's encoding is. */
export function readMarkers(bytes: Buffer | undefined): ConflictedFile | undefined {
  const sides = bytes?.includes('<<<<<<<') ? splitConflicts(bytes.toString('latin1')) : undefined
  if (!bytes || !sides) return undefined
  const asBytes = (text: string) => Buffer.from(text, 'latin1')
  const ancestor = sides.ancestor === undefined ? undefined : asBytes(sides.ancestor)
  return { ancestor, ours: asBytes(sides.ours), theirs: asBytes(sides.theirs), line: sides.line }
}

/**
 * The two sides are read from the markers, since the file also holds what a person has settled already. Git's stages
 * give the ancestor, and the sides too where git has joined lines that do not belong together.
 */
export function parseConflict(file: CatalogFile, marked: ConflictedFile, stages: Stages | undefined): Conflict {
  const parse = (bytes: Buffer | undefined) => bytes && versionOf(file, bytes)
  const isSound = (side: CatalogFile | undefined) => side?.duplicates.length === 0
  let ours = parse(marked.ours)
  let theirs = parse(marked.theirs)
  if (stages && !(isSound(ours) && isSound(theirs)) && hasOnlyLinesOf(stages, marked)) {
    ours = parse(stages.ours)
    theirs = parse(stages.theirs)
  }
  if (!ours || !theirs) throw unreadableConflict(file.path, marked)
  return {
    ancestor: parse(stages?.ancestor) ?? parse(marked.ancestor) ?? file.withBytes(undefined),
    ours,
    theirs,
    line: marked.line,
  }
}

/** Whether nobody has typed anything into the file since git left it. */
function hasOnlyLinesOf({ ours, theirs }: Stages, marked: ConflictedFile): boolean {
  if (!ours || !theirs) return false
  const linesOf = (bytes: Buffer | undefined) => bytes?.toString('latin1').split(/\r?\n/) ?? []
  const known = new Set(['', ...linesOf(ours), ...linesOf(theirs)])
  return [...linesOf(marked.ours), ...linesOf(marked.theirs)].every((line) => known.has(line))
}

export const SETTLE_BY_HAND =
  'Keep the entries you want from both sides, delete the marker lines, and run the command again.'

export const SETTLE_ON_BRANCH =
  'Git writes no conflict markers into this file. Abort the merge, mend this on one of the branches, and merge again.'

export const unreadableConflict = (file: string, { line }: ConflictedFile): UserError =>
  new UserError(
    'This file has an unresolved merge conflict, and one of its sides cannot be read.',
    line === undefined ? SETTLE_ON_BRANCH : SETTLE_BY_HAND,
    { file, line },
  )

/** Another version of a file, or undefined if it is broken, as a file may have been for a while. */
export function versionOf(file: CatalogFile, bytes: Buffer | undefined): CatalogFile | undefined {
  return orUndefined(() => file.withBytes(bytes))
}
