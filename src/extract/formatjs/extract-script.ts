import { flattensBeyondLimits } from '../../icu/flatten.ts'
import { hasSyntax } from '../../icu/parse.ts'
import { LIMITS } from '../../model/limits.ts'
import type { SourceProblem } from '../../model/message.ts'
import type { Project } from '../../settings/project.ts'
import { once } from '../../text/collections.ts'
import { countUpTo, Lines } from '../../text/lines.ts'
import { escapeRegExp } from '../../text/wildcard.ts'
import { formatNumber, quote } from '../../text/words.ts'
import type { Descriptor } from '../finder.ts'
import type { FormatjsCore } from './core-interface.ts'
import { type MessageNames, SILENTLY_SKIPPED } from './names.ts'
import { byteToTextOffset } from './offsets.ts'

export interface ScriptContext {
  core: FormatjsCore
  project: Project
  names: MessageNames
  /** Its extension tells the extractor the language. */
  filename: string
}

/** Offsets are into the script. */
export interface ScriptMessages {
  descriptors: Descriptor[]
  meta?: Record<string, string>
  /** `helper` is a template's helper call whose text is not a literal. */
  skipped: { kind: Exclude<SourceProblem['kind'], 'unreadable'> | 'helper'; offset: number }[]
  failure?: { reason: string; offset: number }
}

interface CoreFile {
  messages: Descriptor[]
  meta?: Record<string, string>
  errors?: string[]
}

const ENTITY_IN_ATTRIBUTE = /\b(?:defaultMessage|description)\s*=\s*(?:"[^"]*|'[^']*)&#?\w+;/
const DYNAMIC_PART = /:(\d+):(\d+) \[FormatJS\] `(id|defaultMessage)` must be/

/** The messages of one piece of JavaScript or TypeScript. */
export function extractScript(script: string, context: ScriptContext): ScriptMessages {
  const { source, restore } = spellOutCollections(script, context.names)
  const toTextOffset = once(() => byteToTextOffset(source))
  const fromBytes = (byte: number) => restore(toTextOffset()(byte))
  const fail = (reason: string, offset: number): ScriptMessages => ({
    descriptors: [],
    skipped: [],
    failure: { reason, offset },
  })

  let file = runCore(source, context, { flatten: false, generateIds: true })
  if (context.project.flatten) {
    const explosive = file.messages.find(
      ({ defaultMessage = '' }) => hasSyntax(defaultMessage) && flattensBeyondLimits(defaultMessage),
    )
    if (explosive) {
      const limits = `${formatNumber(LIMITS.flattenedSentences)} sentences, 1 MB or ${LIMITS.icuDepth} levels`
      return fail(`flatten would take ${quote(explosive.id)} beyond the limit of ${limits}`, fromBytes(explosive.start))
    }
    if (file.messages.length > 0) file = runCore(source, context, { flatten: true, generateIds: true })
  }

  const lines = new Lines(source)
  const at = (line: string, column: string) => restore((lines.starts[Number(line) - 1] ?? 0) + Number(column) - 1)
  const skipped: ScriptMessages['skipped'] = []
  for (const error of file.errors ?? []) {
    const [, line = '1', column = '1', part] = DYNAMIC_PART.exec(error) ?? /line (\d+), column (\d+)/.exec(error) ?? []
    if (part && !error.startsWith('Parse errors')) skipped.push({ kind: part as 'id', offset: at(line, column) })
    else
      return fail(
        describeFailure(error),
        error.startsWith('Parse errors') ? fromBytes(errorByte(error)) : at(line, column),
      )
  }
  for (const { index } of script.matchAll(SILENTLY_SKIPPED)) skipped.push({ kind: 'descriptor', offset: index })

  const all = file.messages.map(
    ({ id, defaultMessage, description, start, end }): Descriptor => ({
      id,
      defaultMessage,
      description,
      start: fromBytes(start),
      end: fromBytes(end),
    }),
  )
  markUnstableIds(all, script, () => runCore(source, context, { flatten: false, generateIds: false }).messages)
  for (const { id, start } of all) if (!id) skipped.push({ kind: 'id', offset: start })
  return { descriptors: all.filter(({ id }) => id), meta: file.meta, skipped }
}

function runCore(source: string, context: ScriptContext, pass: { flatten: boolean; generateIds: boolean }): CoreFile {
  const { core, project, names, filename } = context
  const options = {
    additionalComponentNames: ['$formatMessage', ...names.components],
    additionalFunctionNames: names.functions,
    extractSourceLocation: true as const,
    idInterpolationPattern: project['id-interpolation-pattern'],
    // g11n-cli takes the name without its @, and the extractor with it.
    pragma: project.pragma?.replace(/^@?/, '@'),
    preserveWhitespace: project['preserve-whitespace'],
    flatten: pass.flatten,
  }
  return JSON.parse(core.extractSources([{ filename, source }], options, pass.generateIds)).files[0]
}

const MEMBER = '.defineMessages'

/** The extractor knows `defineMessages` by that name alone, so a call of an alias is handed over as `alias.defineMessages`. */
function spellOutCollections(script: string, { collections }: MessageNames) {
  if (collections.length === 0) return { source: script, restore: (offset: number) => offset }
  const aliases = collections.map(escapeRegExp).join('|')
  const calls = new RegExp(
    `(?<![\\w$.])(?:${aliases})(?=(?:<[^()]{1,200}>)?\\(\\s*\\{\\s*(?:[\\w$]+\\s*:|['"/[.]))`,
    'g',
  )
  const ends: number[] = []
  const source = script.replace(calls, (alias, offset: number) => {
    ends.push(offset + alias.length + (ends.length + 1) * MEMBER.length)
    return alias + MEMBER
  })
  return { source, restore: (offset: number) => offset - countUpTo(ends, offset) * MEMBER.length }
}

function markUnstableIds(descriptors: Descriptor[], script: string, asWritten: () => Partial<Descriptor>[]): void {
  let written: Partial<Descriptor>[] | undefined
  for (const [index, descriptor] of descriptors.entries()) {
    const { start, end, description } = descriptor
    const isObject = typeof description === 'object'
    if (!isObject && !(script[start] === '<' && ENTITY_IN_ATTRIBUTE.test(script.slice(start, end)))) continue
    written ??= asWritten()
    if (!written[index]?.id) descriptor.unstable = isObject ? 'object-description' : 'entity'
  }
}

/** The extractor reports a syntax error as the debug output of a Rust value. */
function describeFailure(error: string): string {
  const syntax = /message: "((?:[^"\\]|\\.)*)"/.exec(error)?.[1]
  if (error.startsWith('Parse errors'))
    return `it does not parse (${syntax?.replace(/\\(.)/g, '$1') ?? 'syntax error'})`
  const flattening = /: (Cannot hoist[^\n]*)/.exec(error)?.[1]
  return flattening ? `a message cannot be flattened (${flattening})` : (error.split('\n')[0] ?? error)
}

const errorByte = (error: string): number => Number(/Span \{ start: (\d+)/.exec(error)?.[1] ?? 0)
