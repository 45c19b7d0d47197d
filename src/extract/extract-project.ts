import type { FileTree } from '../files/file-tree.ts'
import { type ShareWork, withoutSharing } from '../files/share-work.ts'
import { messageOf, UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { formatNumber, quote } from '../text/words.ts'
import { findSources } from './find-sources.ts'
import type { FoundInFile } from './finder.ts'
import { loadCore } from './formatjs/core.ts'
import { scannerOf } from './scanner.ts'

export interface ProjectMessages extends FoundInFile {
  project: Project
  /** Every file scanned. */
  sources: string[]
  /** Files that name no message function or component, and so were not parsed. */
  unparsed: Set<string>
  /** Files that import next-intl or use-intl, through which code uses messages without declaring any. */
  withTranslators: Set<string>
}

export async function extractProject(
  tree: FileTree,
  project: Project,
  onProgress?: (step: string) => void,
  share: ShareWork = withoutSharing,
): Promise<ProjectMessages> {
  const sources = await findSources(tree, project)
  await checkIdPattern(project)
  const scan = share(['messages', project], tree, (importTree) => scannerOf(tree, project, importTree))
  const all: ProjectMessages = {
    project,
    sources,
    messages: [],
    problems: [],
    unparsed: new Set(),
    withTranslators: new Set(),
  }
  for (const [index, path] of sources.entries()) {
    if (index % 250 === 0)
      onProgress?.(`Reading source file ${formatNumber(index + 1)} of ${formatNumber(sources.length)}`)
    // Git may be fetching meanwhile, and takes its next step only when the event loop gets a turn.
    if (index % 50 === 49) await new Promise(setImmediate)
    const { found, hasTranslators } = await scan(path)
    if (hasTranslators) all.withTranslators.add(path)
    if (!found) all.unparsed.add(path)
    for (const message of found?.messages ?? []) all.messages.push(message)
    for (const problem of found?.problems ?? []) all.problems.push(problem)
  }
  return all
}

async function checkIdPattern(project: Project): Promise<void> {
  const core = await loadCore()
  const pattern = project['id-interpolation-pattern']
  try {
    core.generateId(pattern, 'text', undefined, 'file.ts')
  } catch (error) {
    throw new UserError(
      `id-interpolation-pattern cannot be ${quote(pattern)}: ${messageOf(error)}`,
      'Write it like [sha512:contenthash:base64:6].',
    )
  }
}
