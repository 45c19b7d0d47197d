import type { FileTree } from '../files/file-tree.ts'
import type { ShareWork } from '../files/share-work.ts'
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
  share: ShareWork,
): Promise<SourceProblem[]> {
  const damaged: SourceProblem[] = []
  for (const { project, unparsed } of extractions) {
    const problemsIn = share(['damage', project], tree, (importTree) => {
      const extract = sourceExtractor(tree, project, importTree)
      // What is that large and names no message is generated code, which only the slow core could take.
      return async (path) => (await extract(path, ({ searchable }) => !mayNestDeeply(searchable)))?.problems ?? []
    })
    for (const path of unparsed) damaged.push(...(await problemsIn(path)))
  }
  return damaged
}
