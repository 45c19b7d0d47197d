import type { CatalogFile } from '../model/catalog.ts'
import { orUndefined, UserError, type Where } from '../model/errors.ts'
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
export function parseConflict(file: CatalogFile, sides: ConflictedFile, stages: Stages | undefined): Conflict {
  const parse = (bytes: Buffer | undefined) => bytes && versionOf(file, bytes)
  const isSound = (side: CatalogFile | undefined) => side?.duplicates.length === 0
  let ours = parse(sides.ours)
  let theirs = parse(sides.theirs)
  if (stages && !(isSound(ours) && isSound(theirs)) && hasOnlyLinesOf(stages, sides)) {
    ours = parse(stages.ours)
    theirs = parse(stages.theirs)
  }
  if (!ours || !theirs) throw unreadableConflict(file.path, sides)
  return {
    ancestor: parse(stages?.ancestor) ?? parse(sides.ancestor) ?? file.withBytes(undefined),
    ours,
    theirs,
    line: sides.line,
  }
}

/** Whether nobody has typed anything into the file since git left it. */
function hasOnlyLinesOf({ ours, theirs }: Stages, sides: ConflictedFile): boolean {
  if (!ours || !theirs) return false
  const linesOf = (bytes: Buffer | undefined) => bytes?.toString('latin1').split(/\r?\n/) ?? []
  const known = new Set(['', ...linesOf(ours), ...linesOf(theirs)])
  return [...linesOf(sides.ours), ...linesOf(sides.theirs)].every((line) => known.has(line))
}

const KEEP_BY_HAND = 'Keep the entries you want from both sides, delete the marker lines, and run the command again.'
const MEND_ON_BRANCH =
  'Git writes no conflict markers into this file. Abort the merge, mend this on one of the branches, and merge again.'

/** A conflict that a person has to settle. `fix` is for a file with markers, which is one that has a `line`. */
export function conflictError(cause: string, where: Where, fix = KEEP_BY_HAND): UserError {
  return new UserError(cause, where.line === undefined ? MEND_ON_BRANCH : fix, where)
}

export const unreadableConflict = (file: string, { line }: ConflictedFile): UserError =>
  conflictError('This file has an unresolved merge conflict, and one of its sides cannot be read.', { file, line })

/** Another version of a file, or undefined if it is broken, as a file may have been for a while. */
export function versionOf(file: CatalogFile, bytes: Buffer | undefined): CatalogFile | undefined {
  return orUndefined(() => file.withBytes(bytes))
}
