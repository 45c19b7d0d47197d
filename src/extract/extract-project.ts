import { messageOf, UserError } from '../errors.ts'
import type { FileTree } from '../files/file-tree.ts'
import type { Project } from '../settings/project.ts'
import { formatNumber, quote } from '../text/words.ts'
import { loadEngine } from './engine.ts'
import { sourceExtractor } from './extract-source.ts'
import { findSources } from './find-sources.ts'
import type { FileMessages } from './message.ts'
import { projectNames } from './names.ts'

export interface ProjectMessages extends FileMessages {
  project: Project
  /** Every file scanned. */
  sources: string[]
  /** Files that name no message function or component, and so were not parsed. */
  unparsed: Set<string>
}

export async function extractProject(
  tree: FileTree,
  project: Project,
  onProgress?: (step: string) => void,
): Promise<ProjectMessages> {
  const sources = await findSources(tree, project)
  await checkIdPattern(project)
  const { mentioned } = projectNames(project)
  const extract = sourceExtractor(tree, project)
  const all: ProjectMessages = { project, sources, messages: [], problems: [], unparsed: new Set() }
  for (const [index, path] of sources.entries()) {
    if (index % 250 === 0)
      onProgress?.(`Reading source file ${formatNumber(index + 1)} of ${formatNumber(sources.length)}`)
    const found = await extract(path, ({ searchable }) => project.throws || mentioned.test(searchable))
    if (!found) all.unparsed.add(path)
    for (const message of found?.messages ?? []) all.messages.push(message)
    for (const problem of found?.problems ?? []) all.problems.push(problem)
  }
  return all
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
