import type { SourceProblem } from '../../model/message.ts'
import type { Project } from '../../settings/project.ts'
import { truncate } from '../../text/words.ts'
import type { Descriptor, FoundInFile, MessageFinder, SourceFile } from '../finder.ts'
import { UnreadableSource } from '../finder.ts'
import { loadCore } from './core.ts'
import type { ScriptMessages } from './extract-script.ts'
import { extractScript } from './extract-script.ts'
import { lineOf, locationOf } from './locate.ts'
import { projectNames, withAliases } from './names.ts'

/** JavaScript and TypeScript, read by FormatJS's own extractor. */
export function scriptFinder(project: Project): MessageFinder {
  const names = projectNames(project)
  return {
    async find(file) {
      const core = await loadCore(file.text)
      const context = { core, project, names: withAliases(names, file.text), filename: file.storedPath }
      return placeInFile(file, [{ offset: 0, found: extractScript(file.text, context) }])
    },
  }
}

/** Joins what was found in the scripts of one file, each of which starts at its `offset`. */
export function placeInFile(
  file: SourceFile,
  scripts: Iterable<{ offset: number; found: ScriptMessages }>,
): FoundInFile {
  const descriptors: Descriptor[] = []
  const problems = new Map<number, SourceProblem>()
  let meta: Record<string, string> | undefined

  for (const { offset: scriptStart, found } of scripts) {
    const inFile = (offset: number) => Math.max(0, scriptStart + offset)
    if (found.failure) throw new UnreadableSource(found.failure.reason, file.lines.lineAt(inFile(found.failure.offset)))
    if (found.meta) meta = { ...meta, ...found.meta }
    for (const descriptor of found.descriptors) {
      descriptors.push({ ...descriptor, start: inFile(descriptor.start), end: inFile(descriptor.end) })
    }
    for (const { kind, offset } of found.skipped) {
      const problem = problemAt(file, kind === 'helper' ? 'defaultMessage' : kind, inFile(offset))
      // A descriptor whose id and text are both computed is one problem.
      const followsItsId = kind === 'defaultMessage' && problems.has(problem.line - 1)
      if (!problems.has(problem.line) && !followsItsId) problems.set(problem.line, problem)
    }
  }

  const messages = descriptors.map((descriptor) => ({
    ...descriptor,
    meta,
    file: file.path,
    line: () => lineOf(descriptor, file),
    location: () => locationOf(descriptor, file),
  }))
  return { messages, problems: [...problems.values()] }
}

function problemAt(file: SourceFile, kind: SourceProblem['kind'], offset: number): SourceProblem {
  const nearby = file.text.slice(offset, offset + 200).replace(/\(\s+/, '(')
  const [code = ''] = nearby.split(/\r|\n/)
  return { kind, file: file.path, line: file.lines.lineAt(offset), detail: truncate(code.trim(), 60) }
}
