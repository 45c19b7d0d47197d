import { displayPath, type FileTree } from '../files/file-tree.ts'
import { GENERATED_MARK } from '../generate/generated-mark.ts'
import { mayNestDeeply } from './engine.ts'
import type { ProjectMessages } from './extract-project.ts'
import { sourceExtractor } from './extract-source.ts'
import { type Mention, mentionSearch, type Sought } from './mentions.ts'
import type { SourceProblem } from './message.ts'

/**
 * Reads the code again before ids are removed, for other uses of them and for skipped files that do not parse: a file
 * that is damaged beyond recognition may have held messages.
 */
export async function takeCloserLook(
  tree: FileTree,
  extractions: readonly ProjectMessages[],
  sought: Sought,
): Promise<{ mentions: Map<string, Mention>; damaged: SourceProblem[] }> {
  const search = mentionSearch(sought)
  const damaged: SourceProblem[] = []
  for (const { project, sources, unparsed } of extractions) {
    const extract = sourceExtractor(tree, project)
    for (const path of sources) {
      const found = await extract(path, (raw) => {
        // Another project's list of message ids is no use of them.
        if (!raw.searchable.startsWith(GENERATED_MARK)) search.scan(displayPath(tree, path), raw.decode().text)
        // What is that large and names no message is generated code, which only the slow engine could take.
        return unparsed.has(path) && !mayNestDeeply(raw.searchable)
      })
      if (found && unparsed.has(path)) damaged.push(...found.problems)
    }
  }
  return { mentions: search.mentions(), damaged }
}
