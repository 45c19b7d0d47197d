import type { Description } from '../../model/message.ts'
import type { ImportLoader } from '../../script/script.ts'
import type { Project } from '../../settings/project.ts'
import type { FormatjsCore } from './core-interface.ts'
import type { MessageNames } from './names.ts'

export interface ScriptContext {
  core: FormatjsCore
  project: Project
  names: MessageNames
  /** Relative to the project. Its extension tells the extractor the language. */
  filename: string
  /** Loads the parser, and gives what follows the imports of a script. */
  importLoader(): Promise<ImportLoader>
  /** Set if the script uses a descriptor of a file that never hands it to FormatJS itself. */
  importsDescriptors?: boolean
}

/** A message before it is flattened or given a generated id. */
export interface WrittenMessage {
  id?: string
  defaultMessage?: string
  description?: Description
}

export interface CoreFile {
  /** Offsets are in bytes. */
  messages: (WrittenMessage & { start: number; end: number })[]
  meta?: Record<string, string>
  errors?: string[]
}

interface Pass {
  flatten?: boolean
  generateIds?: boolean
  preserveWhitespace?: boolean
}

/** What FormatJS's extractor reads in a script. Unless `pass` says otherwise, the messages are as they were written. */
export function runCore(source: string, context: ScriptContext, pass: Pass = {}): CoreFile {
  const { core, project, names, filename } = context
  const options = {
    additionalComponentNames: ['$formatMessage', ...names.components],
    additionalFunctionNames: names.functions,
    extractSourceLocation: true as const,
    idInterpolationPattern: project['id-interpolation-pattern'],
    // g11n-cli takes the name without its @, and the extractor with it.
    pragma: project.pragma?.replace(/^@?/, '@'),
    preserveWhitespace: pass.preserveWhitespace ?? project['preserve-whitespace'],
    flatten: pass.flatten ?? false,
  }
  return JSON.parse(core.extractSources([{ filename, source }], options, pass.generateIds ?? false)).files[0]
}

export function generateId({ defaultMessage = '', description }: WrittenMessage, context: ScriptContext): string {
  const { core, project, filename } = context
  if (typeof description === 'object') {
    // The extractor hashes a number in an object as `1.0`, which its own `generateId` does not. It reads no key in quotes.
    const fields = Object.entries(description).map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
    const source = `formatMessage({ defaultMessage: ${JSON.stringify(defaultMessage)}, description: { ${fields.join()} } })`
    const id = runCore(source, context, { preserveWhitespace: true, generateIds: true }).messages[0]?.id
    if (id) return id
  }
  return core.generateId(project['id-interpolation-pattern'], defaultMessage, JSON.stringify(description), filename)
}
