import type { Project } from '../../settings/project.ts'
import type { MessageFinder, SourceFile } from '../finder.ts'
import { loadCore } from '../formatjs/core.ts'
import type { ScriptContext, ScriptMessages } from '../formatjs/extract-script.ts'
import { extractScript } from '../formatjs/extract-script.ts'
import { projectNames, withAliases } from '../formatjs/names.ts'
import { placeInFile } from '../formatjs/script-finder.ts'
import type { HelperCall, ScriptPart } from './parts.ts'
import { splitTemplateFile } from './split-file.ts'

/** Vue, Svelte, Handlebars and Glimmer: each file is split into its scripts and its calls of the message helper. */
export function templateFinder(project: Project): MessageFinder {
  const ofProject = projectNames(project)
  return {
    async find(file) {
      const core = await loadCore(file.text)
      const names = withAliases(ofProject, file.text)
      const { scripts, helpers } = await splitTemplateFile(file)
      const context = { core, project, names, filename: `${file.storedPath}.tsx` }
      const inScripts = scripts
        .filter(({ isExpression, source }) => !isExpression || names.mentioned.test(source))
        .map((script) => ({ offset: script.offset, found: extractEmbedded(script, context) }))
      return placeInFile(file, [...inScripts, { offset: 0, found: extractHelpers(helpers, file, context) }])
    },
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

function extractHelpers(calls: HelperCall[], file: SourceFile, { core, project }: ScriptContext): ScriptMessages {
  const found: ScriptMessages = { descriptors: [], skipped: [] }
  const pattern = project['id-interpolation-pattern']
  for (const { defaultMessage, description, start, end } of calls) {
    if (defaultMessage === undefined) {
      found.skipped.push({ kind: 'helper', offset: start })
      continue
    }
    const id = core.generateId(pattern, defaultMessage, JSON.stringify(description), file.storedPath)
    found.descriptors.push({ id, defaultMessage, description, start, end })
  }
  return found
}
