import { displayPath, type FileTree, relativePath } from '../files/file-tree.ts'
import type { CodeMessage } from '../model/message.ts'
import type { Project } from '../settings/project.ts'
import { Lines } from '../text/lines.ts'
import { type FoundInFile, UnreadableSource } from './finder.ts'
import { findersOf } from './finders.ts'
import { findMarkingLineEnds } from './line-ends.ts'
import { type RawSource, readSource } from './read-source.ts'

const isGarbled = ({ id, defaultMessage, description }: CodeMessage) =>
  JSON.stringify([id, defaultMessage, description]).includes('\ufffd')

/**
 * Gives a function that reads one file of a project and extracts it, if `isWanted` says so. A file that cannot be
 * processed comes back as a problem, never as a file without messages.
 */
export function sourceExtractor(tree: FileTree, project: Project, importTree = tree) {
  const finderFor = findersOf(project, importTree)

  async function extract(path: string, raw: RawSource): Promise<FoundInFile> {
    const { text, textOnDisk, isUnicode } = raw.decode()
    const file = {
      path: displayPath(tree, path),
      storedPath: relativePath(project.root, path),
      text,
      lines: new Lines(text),
    }
    const found = await findMarkingLineEnds(await finderFor(path), file, textOnDisk)
    const garbled = isUnicode ? undefined : found.messages.find(isGarbled)
    if (!garbled) return found
    throw new UnreadableSource('it is not UTF-8, so its messages would be garbled', file.lines.lineAt(garbled.start))
  }

  return async (path: string, isWanted: (raw: RawSource) => boolean): Promise<FoundInFile | undefined> => {
    try {
      const raw = readSource(tree, path)
      return isWanted(raw) ? await extract(path, raw) : undefined
    } catch (error) {
      if (!(error instanceof UnreadableSource)) throw error
      const problem = {
        kind: 'unreadable' as const,
        file: displayPath(tree, path),
        line: error.line,
        detail: error.message,
      }
      return { messages: [], problems: [problem] }
    }
  }
}
