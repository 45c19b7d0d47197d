import type { Project } from '../settings/project.ts'
import { truncate } from '../text/words.ts'
import { loadEngine } from './engine.ts'
import { extractScript, type ScriptContext, type ScriptMessages } from './extract-script.ts'
import { type Descriptor, type FileMessages, type SourceFile, type SourceProblem, UnreadableSource } from './message.ts'
import { type MessageNames, withAliases } from './names.ts'
import type { ScriptPart } from './templates/parts.ts'
import { splitTemplateFile } from './templates/split-file.ts'

/** Throws UnreadableSource, never an empty result, for a file that cannot be processed. */
export async function extractFile(
  file: SourceFile,
  project: Project,
  projectNames: MessageNames,
): Promise<FileMessages> {
  const engine = await loadEngine(file.text)
  const names = withAliases(projectNames, file.text)
  const parts = await splitTemplateFile(file)
  const context = { engine, project, names, filename: parts ? `${file.storedPath}.tsx` : file.storedPath }
  const descriptors: Descriptor[] = []
  const problems = new Map<number, SourceProblem>()
  let meta: Record<string, string> | undefined

  for (const part of parts?.scripts ?? [{ source: file.text, offset: 0 }]) {
    if (part.isExpression && !names.mentioned.test(part.source)) continue
    const found = parts ? extractEmbedded(part, context) : extractScript(part.source, context)
    const inFile = (offset: number) => Math.max(0, part.offset + offset)
    if (found.failure) throw new UnreadableSource(found.failure.reason, file.lines.lineAt(inFile(found.failure.offset)))
    if (found.meta) meta = { ...meta, ...found.meta }
    for (const descriptor of found.descriptors) {
      descriptors.push({ ...descriptor, start: inFile(descriptor.start), end: inFile(descriptor.end) })
    }
    for (const { kind, offset } of found.skipped) {
      const problem = problemAt(file, kind, inFile(offset))
      // A descriptor whose id and text are both computed is one problem.
      if (!problems.has(problem.line) && !(kind === 'defaultMessage' && problems.has(problem.line - 1))) {
        problems.set(problem.line, problem)
      }
    }
  }

  for (const { defaultMessage, description, start, end } of parts?.helpers ?? []) {
    if (defaultMessage === undefined) {
      problems.set(file.lines.lineAt(start), problemAt(file, 'defaultMessage', start))
      continue
    }
    const pattern = project['id-interpolation-pattern']
    const id = engine.generateId(pattern, defaultMessage, JSON.stringify(description), file.storedPath)
    descriptors.push({ id, defaultMessage, description, start, end })
  }
  return {
    messages: descriptors.map((descriptor) => ({ ...descriptor, file, meta })),
    problems: [...problems.values()],
  }
}

/** A template's code is not always one TSX expression: it may be statements, a loop head, or TypeScript with `<T>` casts. */
function extractEmbedded({ source, isExpression }: ScriptPart, context: ScriptContext): ScriptMessages {
  const first = extractScript(source, context)
  if (!first.failure) return first
  const asTypeScript = { ...context, filename: context.filename.replace(/x$/, '') }
  const readings = isExpression ? [` ${source.slice(1, -1)}`, source.replace(/\sof\s/, ' in ')] : []
  for (const reading of [source, ...readings]) {
    const retry = extractScript(reading, asTypeScript)
    if (!retry.failure) return retry
  }
  const mayHoldDescriptor = !isExpression || /\b(id|defaultMessage)['"]?\s*:/.test(source)
  return mayHoldDescriptor ? first : { descriptors: [], skipped: [] }
}

function problemAt(file: SourceFile, kind: SourceProblem['kind'], offset: number): SourceProblem {
  const code =
    file.text
      .slice(offset, offset + 200)
      .replace(/\(\s+/, '(')
      .split(/\r|\n/)[0] ?? ''
  return { kind, file: file.path, line: file.lines.lineAt(offset), detail: truncate(code.trim(), 60) }
}
