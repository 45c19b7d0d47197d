import type { FileTree } from '../files/file-tree.ts'
import type { SourceProblem } from '../model/message.ts'
import type { ProjectMessages } from './extract-project.ts'
import { sourceExtractor } from './extract-source.ts'
import { mayNestDeeply } from './formatjs/core.ts'

/**
 * Parses the files that were skipped for naming no message. One that is damaged beyond recognition may have held some,
 * which has to be known before any id is removed.
 */
export async function findDamagedFiles(
  tree: FileTree,
  extractions: readonly ProjectMessages[],
): Promise<SourceProblem[]> {
  const damaged: SourceProblem[] = []
  for (const { project, unparsed } of extractions) {
    const extract = sourceExtractor(tree, project)
    for (const path of unparsed) {
      // What is that large and names no message is generated code, which only the slow core could take.
      const found = await extract(path, ({ searchable }) => !mayNestDeeply(searchable))
      damaged.push(...(found?.problems ?? []))
    }
  }
  return damaged
}
