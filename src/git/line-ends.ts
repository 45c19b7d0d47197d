import { posix } from 'node:path'
import { relativePath } from '../files/file-tree.ts'
import type { FileChange } from '../model/changes.ts'
import { type Git, splitAtNul } from './git.ts'

const hasCrlf = ({ before, after }: FileChange) => before?.includes('\r\n') || after?.includes('\r\n')

const withLf = (bytes: Buffer | undefined) =>
  bytes && Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')

/** The changes with the line ends that the repository has, where the checkout has turned those into CRLF. */
export async function withCommittedLineEnds(git: Git, files: readonly FileChange[]): Promise<readonly FileChange[]> {
  const candidates = files.filter(hasCrlf).map(({ realPath }) => relativePath(git.root, realPath))
  if (candidates.length === 0) return files
  // The folders, since a name for each file could overrun the command line of Windows.
  const folders = new Set(candidates.map((path) => `:(literal)${posix.dirname(path)}`))
  const { stdout } = await git.attempt(['ls-files', '--eol', '-z', '--', ...folders])
  // Each row starts with the line ends in the index, and has the path after a tab.
  const rows = splitAtNul(stdout).filter((row) => !row.startsWith('i/lf') && !row.startsWith('i/none'))
  const committedAsIs = new Set(rows.map((row) => row.slice(row.indexOf('\t') + 1)))
  return files.map((file) =>
    committedAsIs.has(relativePath(git.root, file.realPath))
      ? file
      : { ...file, before: withLf(file.before), after: withLf(file.after) },
  )
}
