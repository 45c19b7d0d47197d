import type { FileTree } from '../../files/file-tree.ts'
import type { Project } from '../../settings/project.ts'
import type { MessageFinder } from '../finder.ts'
import { extractScript, type ScriptMessages, type Skipped } from '../formatjs/extract-script.ts'
import type { MessageNames } from '../formatjs/names.ts'
import { loadParser, readScript } from '../formatjs/read-script.ts'
import { generateId, type ScriptContext } from '../formatjs/run-core.ts'
import { placeInFile, type ScriptInFile, scriptContexts } from '../formatjs/script-finder.ts'
import type { HelperCall, ScriptPart } from './parts.ts'
import { splitTemplateFile } from './split-file.ts'
import { messageTagsIn } from './vue-tags.ts'

/** Vue, Svelte, Handlebars and Glimmer: each file is split into its scripts and its calls of the message helper. */
export function templateFinder(project: Project, tree: FileTree): MessageFinder {
  const contextOf = scriptContexts(project, tree)
  return {
    async find(file) {
      const ofFile = await contextOf(file)
      const { scripts, helpers } = await splitTemplateFile(file)
      const asScript = { ...ofFile, filename: `${file.storedPath}.tsx` }
      const sources = scripts.filter(({ isExpression }) => !isExpression).map(({ source }) => source)
      const context = { ...asScript, names: await namesGivenIn(sources, asScript) }
      const parts: ScriptInFile[] = []
      for (const script of scripts) {
        if (script.isExpression && !context.names.mentioned.test(script.source)) continue
        const inFile = (offset: number) => Math.max(0, script.offset + offset)
        parts.push({ found: await readEmbedded(script, context), inFile })
      }
      for (const tag of file.storedPath.endsWith('.vue') ? messageTagsIn(file.text, context.names) : []) {
        parts.push({ found: await readVueTag(tag, context), inFile: (offset) => tag.offset + offset })
      }
      return placeInFile(file, [...parts, { found: extractHelpers(helpers, ofFile) }])
    },
  }
}

/** A template uses functions and components under the names that the scripts of its file give them. */
export async function namesGivenIn(scripts: readonly string[], context: ScriptContext): Promise<MessageNames> {
  const renaming = scripts.filter((script) => context.names.renamed.test(script))
  return renaming.length === 0 ? context.names : (await loadParser()).namesForTemplate(renaming, context)
}

/** A template's code is not always one TSX expression: it may be statements, a loop head, or TypeScript with `<T>` casts. */
async function readEmbedded({ source, isExpression }: ScriptPart, context: ScriptContext): Promise<ScriptMessages> {
  const first = extractScript(source, context)
  if (!first.isRefused) return readScript(source, context, first)
  const asTypeScript = { ...context, filename: context.filename.replace(/x$/, '') }
  const readings = isExpression ? [source, ` ${source.slice(1, -1)}`, source.replace(/\sof\s/, ' in ')] : [source]
  const accepted = readings.find((reading) => !extractScript(reading, asTypeScript).isRefused)
  if (accepted) return readScript(accepted, asTypeScript)
  const mayHoldDescriptor = !isExpression || /\b(id|defaultMessage)['"]?\s*:/.test(source)
  return mayHoldDescriptor ? readScript(source, context, first) : { descriptors: [], skipped: [] }
}

/** `formatjs extract` does not read these tags, so the default extractor only reports them. */
async function readVueTag({ source }: ScriptPart, context: ScriptContext): Promise<ScriptMessages> {
  const found = await readScript(source, { ...context, project: { ...context.project, extractor: 'extended' } })
  if (found.failure) return { descriptors: [], skipped: [{ kind: 'descriptor', offset: 0 }] }
  if (context.project.extractor === 'extended') return found
  const leftOut = found.descriptors.map(
    ({ id }): Skipped => ({ kind: 'descriptor', offset: 0, extendedReadsIt: true, leftOutIds: [id] }),
  )
  return { descriptors: [], skipped: [...leftOut, ...found.skipped] }
}

function extractHelpers(calls: HelperCall[], context: ScriptContext): ScriptMessages {
  const found: ScriptMessages = { descriptors: [], skipped: [] }
  for (const call of calls) {
    if (call.defaultMessage === undefined) found.skipped.push({ kind: 'defaultMessage', offset: call.start })
    else found.descriptors.push({ ...call, id: generateId(call, context), place: () => call.start })
  }
  return found
}
