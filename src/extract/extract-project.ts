import { messageOf, UserError } from '../errors.ts'
import { displayPath, type FileTree, relativePath } from '../files/file-tree.ts'
import type { Project } from '../settings/project.ts'
import { Lines } from '../text/lines.ts'
import { formatNumber, quote } from '../text/words.ts'
import { loadEngine, mayNestDeeply } from './engine.ts'
import { extractFile } from './extract-file.ts'
import { findSources } from './find-sources.ts'
import { type FileMessages, type Message, type SourceProblem, UnreadableSource } from './message.ts'
import { projectNames } from './names.ts'
import { readSource } from './read-source.ts'

export interface ProjectMessages extends FileMessages {
  project: Project
  /** Every file scanned. */
  sources: string[]
  /** Files that name no message function or component, and so were not parsed. */
  unparsed: string[]
}

export async function extractProject(
  tree: FileTree,
  project: Project,
  onProgress?: (step: string) => void,
): Promise<ProjectMessages> {
  const sources = await findSources(tree, project)
  await checkIdPattern(project)
  const { mentioned } = projectNames(project)
  const found = await extractFiles(tree, project, sources, (text) => project.throws || mentioned.test(text), onProgress)
  return { ...found, project, sources }
}

/**
 * Parses what `extractProject` skipped: a file that is damaged beyond recognition may have held messages. Very large
 * ones are left out, being generated code that only the slow engine can take.
 */
export async function findDamagedFiles(
  tree: FileTree,
  { project, unparsed }: ProjectMessages,
): Promise<SourceProblem[]> {
  return (await extractFiles(tree, project, unparsed, (text) => !mayNestDeeply(text))).problems
}

async function checkIdPattern(project: Project): Promise<void> {
  const engine = await loadEngine()
  const pattern = project['id-interpolation-pattern']
  try {
    engine.generateId(pattern, 'text', undefined, 'file.ts')
  } catch (error) {
    throw new UserError(
      `id-interpolation-pattern cannot be ${quote(pattern)}: ${messageOf(error)}`,
      'Write it like [sha512:contenthash:base64:6].',
    )
  }
}

const isGarbled = ({ id, defaultMessage, description }: Message) =>
  JSON.stringify([id, defaultMessage, description]).includes('\ufffd')

async function extractFiles(
  tree: FileTree,
  project: Project,
  paths: string[],
  isWorthParsing: (text: string) => boolean,
  onProgress?: (step: string) => void,
) {
  const names = projectNames(project)
  const messages: Message[] = []
  const problems: SourceProblem[] = []
  const unparsed: string[] = []
  for (const [index, path] of paths.entries()) {
    if (index % 250 === 0)
      onProgress?.(`Reading source file ${formatNumber(index + 1)} of ${formatNumber(paths.length)}`)
    try {
      const raw = readSource(tree, path)
      if (!isWorthParsing(raw.searchable)) {
        unparsed.push(path)
        continue
      }
      const { text, isUnicode } = raw.decode()
      const file = {
        path: displayPath(tree, path),
        storedPath: relativePath(project.root, path),
        text,
        lines: new Lines(text),
      }
      const found = await extractFile(file, project, names)
      const garbled = isUnicode ? undefined : found.messages.find(isGarbled)
      if (garbled) {
        throw new UnreadableSource(
          'it is not UTF-8, so its messages would be garbled',
          file.lines.lineAt(garbled.start),
        )
      }
      for (const message of found.messages) messages.push(message)
      for (const problem of found.problems) problems.push(problem)
    } catch (error) {
      if (!(error instanceof UnreadableSource)) throw error
      problems.push({ kind: 'unreadable', file: displayPath(tree, path), line: error.line, detail: error.message })
    }
  }
  return { messages, problems, unparsed }
}
