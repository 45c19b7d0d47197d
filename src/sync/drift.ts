import { comparableRecords, parseExtractedFile } from '../catalog/extracted-file.ts'
import { parseRetiredFile, storedById } from '../catalog/retired-file.ts'
import { type FileTree, sameBytes } from '../files/file-tree.ts'
import { compiledEntries } from '../generate/compiled-entries.ts'
import type { FileChange, ManagedFile } from '../model/changes.ts'
import { UserError } from '../model/errors.ts'
import { compareEntries } from '../text/json.ts'

export const differs = ({ before, after }: Pick<FileChange, 'before' | 'after'>): boolean => !sameBytes(before, after)

/** The files that have to change. One with an interim content gets that before all others, and its last one in its turn. */
export function inOrderOfWriting(files: readonly FileChange[]): FileChange[] {
  const first = files.flatMap((file) => (file.interim ? { ...file, after: file.interim } : []))
  const rest = files.map((file) => ({ ...file, before: file.interim ?? file.before }))
  return [...first, ...rest].filter(differs)
}

/** The planned files that differ from those of another tree than the one they were planned on. */
export function driftAgainst(tree: FileTree, files: readonly ManagedFile[]): FileChange[] {
  return files
    .map((file) => ({ ...file, before: tree.read(file.realPath) }))
    .filter(differs)
    .map((file) => ({ ...file, ...compareEntries(entriesOf(file, file.before), entriesOf(file, file.after)) }))
}

/** For each id, a value that differs between two versions of the file if its entry does. */
function entriesOf(
  { role, path, realPath, parsed }: ManagedFile,
  bytes: Buffer | undefined,
): ReadonlyMap<string, unknown> {
  if (role === 'generated') return compiledEntries(bytes, path) ?? new Map()
  try {
    if (role === 'retired') return storedById(parseRetiredFile({ path, realPath, bytes }).translations)
    if (!parsed) return comparableRecords(parseExtractedFile({ path, realPath, bytes }))
    const version = parsed.withBytes(bytes)
    return new Map([...version.texts].map(([id, text]) => [id, [text, version.fieldsOf(id)]]))
  } catch (error) {
    // The file was broken there, and has been mended since.
    if (error instanceof UserError) return new Map()
    throw error
  }
}
