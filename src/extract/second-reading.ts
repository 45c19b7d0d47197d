import { displayPath, type FileTree } from '../files/file-tree.ts'
import { GENERATED_MARK } from '../model/generated-mark.ts'
import type { Mention, SourceProblem } from '../model/message.ts'
import { groupBy } from '../text/collections.ts'
import { countUpTo } from '../text/lines.ts'
import type { ProjectMessages } from './extract-project.ts'
import { sourceExtractor } from './extract-source.ts'
import type { FoundMessage } from './finder.ts'
import { mayNestDeeply } from './formatjs/core.ts'
import { mentionSearch, type Sought } from './mentions.ts'

/**
 * Reads the code again before ids are removed, for other uses of them and for skipped files that do not parse: a file
 * that is damaged beyond recognition may have held messages.
 */
export async function readAgain(
  tree: FileTree,
  extractions: readonly ProjectMessages[],
  sought: Sought,
): Promise<{ mentions: Map<string, Mention>; damaged: SourceProblem[] }> {
  const search = mentionSearch(sought)
  const damaged: SourceProblem[] = []
  for (const { project, sources, unparsed, messages } of extractions) {
    const byFile = groupBy(messages, ({ file }) => file)
    const extract = sourceExtractor(tree, project)
    for (const path of sources) {
      const found = await extract(path, (raw) => {
        const file = displayPath(tree, path)
        // Another project's list of message ids is no use of them.
        if (!raw.searchable.startsWith(GENERATED_MARK)) search.scan(file, raw.decode().text, covering(byFile.get(file)))
        // What is that large and names no message is generated code, which only the slow core could take.
        return unparsed.has(path) && !mayNestDeeply(raw.searchable)
      })
      if (found && unparsed.has(path)) damaged.push(...found.problems)
    }
  }
  return { mentions: search.mentions(), damaged }
}

/** Whether an offset lies within one of these messages. */
function covering(messages: readonly FoundMessage[] = []): (offset: number) => boolean {
  const sorted = messages.toSorted((left, right) => left.start - right.start)
  const starts = sorted.map(({ start }) => start)
  return (offset) => offset < (sorted[countUpTo(starts, offset) - 1]?.end ?? 0)
}
