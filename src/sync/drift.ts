import { parseCatalog } from '../catalog/catalog.ts'
import { parseExtractedFile } from '../catalog/extracted-file.ts'
import { UserError } from '../errors.ts'
import { type FileTree, sameBytes } from '../files/file-tree.ts'
import { readJsonFile } from '../json/parse.ts'
import { compareEntries } from '../plan/compare-entries.ts'
import type { PlannedFile } from '../plan/plan-files.ts'
import type { FileChange } from './result.ts'

export const differs = ({ before, after }: Pick<PlannedFile, 'before' | 'after'>): boolean => !sameBytes(before, after)

/** The planned files that differ from those of another tree than the one they were planned on. */
export function driftAgainst(tree: FileTree, files: readonly PlannedFile[]): FileChange[] {
  return files
    .map((file) => ({ ...file, before: tree.read(file.realPath) }))
    .filter(differs)
    .map((file) => ({ ...file, ...compareEntries(entriesOf(file, file.before), entriesOf(file, file.after)) }))
}

function entriesOf({ role, path }: PlannedFile, bytes: Buffer | undefined): ReadonlyMap<string, unknown> {
  try {
    if (role === 'extracted') return parseExtractedFile(bytes, path).leaves
    if (role === 'generated') return new Map(Object.entries(readJsonFile(bytes, path).value))
    const { texts, entries } = parseCatalog(bytes, path)
    return new Map([...texts.keys()].map((id) => [id, entries()[id]]))
  } catch (error) {
    // A generated module, or a file that was broken and has been mended since.
    if (error instanceof UserError) return new Map()
    throw error
  }
}
