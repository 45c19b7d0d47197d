import type { FileTree } from '../files/file-tree.ts'
import { messageOf, UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { formatNumber, quote } from '../text/words.ts'
import { sourceExtractor } from './extract-source.ts'
import { findSources } from './find-sources.ts'
import type { FoundInFile } from './finder.ts'
import { loadCore } from './formatjs/core.ts'
import { projectNames } from './formatjs/names.ts'

export interface ProjectMessages extends FoundInFile {
  project: Project
  /** Every file scanned. */
  sources: string[]
  /** Files that name no message function or component, and so were not parsed. */
  unparsed: Set<string>
  /** Files that import next-intl or use-intl, through which code uses messages without declaring any. */
  withTranslators: Set<string>
}

const NEXT_INTL = /['"](?:next|use)-intl['"/]/

export async function extractProject(
  tree: FileTree,
  project: Project,
  onProgress?: (step: string) => void,
): Promise<ProjectMessages> {
  const sources = await findSources(tree, project)
  await checkIdPattern(project)
  const { mentioned } = projectNames(project)
  const extract = sourceExtractor(tree, project)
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
    const found = await extract(path, ({ searchable }) => {
      if (NEXT_INTL.test(searchable)) all.withTranslators.add(path)
      return project.throws || mentioned.test(searchable)
    })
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
