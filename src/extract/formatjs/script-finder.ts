import { join } from 'node:path'
import type { FileTree } from '../../files/file-tree.ts'
import type { SourceProblem } from '../../model/message.ts'
import { readerOf } from '../../script/import-paths.ts'
import type { Project } from '../../settings/project.ts'
import { once } from '../../text/collections.ts'
import { truncate } from '../../text/words.ts'
import type { FoundInFile, FoundMessage, MessageFinder, SourceFile } from '../finder.ts'
import { loadCore } from './core.ts'
import type { ScriptMessages, Skipped } from './extract-script.ts'
import { locationOf } from './locate.ts'
import { projectNames } from './names.ts'
import { plainDescriptorTest } from './plain-descriptors.ts'
import { readScript } from './read-script.ts'
import type { ScriptContext } from './run-core.ts'

/** JavaScript and TypeScript, read by FormatJS's own extractor and, where that is not enough, by the extended one. */
export function scriptFinder(project: Project, tree: FileTree): MessageFinder {
  const contextOf = scriptContexts(project, tree)
  const usesPlainDescriptors = plainDescriptorTest(projectNames(project), readerOf(tree))
  return {
    async find(file) {
      const importsDescriptors =
        project.extractor === 'extended' && usesPlainDescriptors(file.text, join(project.root, file.storedPath))
      const context = { ...(await contextOf(file)), importsDescriptors }
      return placeInFile(file, [{ found: await readScript(file.text, context) }])
    },
  }
}

/** Gives the context for each file of a project. They share the files that they import. */
export function scriptContexts(project: Project, tree: FileTree): (file: SourceFile) => Promise<ScriptContext> {
  const names = projectNames(project)
  const importLoader = once(async () => (await import('../../script/imports.ts')).importLoader(readerOf(tree)))
  return async (file) => ({ core: await loadCore(file.text), project, names, filename: file.storedPath, importLoader })
}

export interface ScriptInFile {
  found: ScriptMessages
  /** Turns an offset into the script into one into the file, unless they are the same. */
  inFile?(offset: number): number
}

/** Joins what was found in the scripts of one file. */
export function placeInFile(file: SourceFile, scripts: Iterable<ScriptInFile>): FoundInFile {
  const messages: FoundMessage[] = []
  const skipped: Skipped[] = []
  const notFlattened: SourceProblem[] = []
  let meta: Record<string, string> | undefined

  for (const { found, inFile = (offset: number) => offset } of scripts) {
    const lineAt = (offset: number) => file.lines.lineAt(inFile(offset))
    if (found.failure) {
      const { reason: detail, offset, extendedReadsIt } = found.failure
      const problem: SourceProblem = {
        kind: 'unreadable',
        file: file.path,
        line: lineAt(offset),
        detail,
        extendedReadsIt,
      }
      return { messages: [], problems: [problem] }
    }
    if (found.meta) meta = { ...meta, ...found.meta }
    for (const { place, notFlattened: detail, ...ofScript } of found.descriptors) {
      const descriptor = { ...ofScript, start: inFile(ofScript.start), end: inFile(ofScript.end) }
      const line = () => lineAt(place())
      messages.push({ ...descriptor, file: file.path, line, location: () => locationOf(descriptor, file) })
      if (detail) notFlattened.push({ kind: 'not-flattened', file: file.path, line: line(), detail })
    }
    for (const one of found.skipped) skipped.push({ ...one, offset: inFile(one.offset) })
  }

  for (const message of messages) message.meta = meta
  return { messages, problems: [...oneProblemPerLine(skipped, file), ...notFlattened] }
}

function oneProblemPerLine(skipped: readonly Skipped[], file: SourceFile): Iterable<SourceProblem> {
  const problems = new Map<number, SourceProblem>()
  for (const { kind, offset, extendedReadsIt, leftOutIds = [] } of skipped) {
    const line = file.lines.lineAt(offset)
    // A descriptor whose id and text are both computed is one problem.
    const known = problems.get(line) ?? (kind === 'defaultMessage' ? problems.get(line - 1) : undefined)
    if (known) {
      known.leftOutIds?.push(...leftOutIds)
      continue
    }
    const nearby = file.text.slice(offset, offset + 200).replace(/\(\s+/, '(')
    const [code = ''] = nearby.split(/\r|\n/)
    const detail = truncate(code.trim(), 60)
    problems.set(line, { kind, file: file.path, line, detail, extendedReadsIt, leftOutIds: [...leftOutIds] })
  }
  return problems.values()
}
