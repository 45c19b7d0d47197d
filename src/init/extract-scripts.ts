import { posix } from 'node:path'
import picomatch from 'picomatch'
import { orUndefined } from '../model/errors.ts'
import { splitList } from '../settings/kinds.ts'
import { parseSetting } from '../settings/parse-setting.ts'
import { SETTINGS, type SettingName, SOURCE_EXTENSIONS } from '../settings/table.ts'
import { append } from '../text/collections.ts'
import { type Choices, oneOrMany } from './choices.ts'
import type { ToolCall } from './shell-commands.ts'

/** What an existing `formatjs extract` or `g11n-cli update` says about a project. */
export interface ExtractScript {
  origin: string
  folder: string
  /** Folders or globs, of which some may match nothing. */
  sources: string[]
  /** Its other settings. */
  choices: Choices
  /** Where it puts the messages: its output, then what `formatjs compile` makes of that. */
  outputs: string[]
  /** g11n-cli's alone. */
  langDir?: string
}

const LISTS: SettingName[] = ['additional-component-names', 'additional-function-names', 'source-ext']
const CARRIED_OVER: SettingName[] = [
  ...LISTS,
  ...(['id-interpolation-pattern', 'pragma', 'preserve-whitespace', 'flatten', 'throws'] as const),
  ...(['extract-source-location', 'remove-default-message', 'extracted-file-name'] as const),
]
const ALWAYS_SKIPPED = /\.d\.ts$|(^|\/)node_modules(\/|$)/

export function readExtractScripts(calls: readonly ToolCall[]): ExtractScript[] {
  const compiles = calls.filter(({ action }) => action === 'compile').map(parseCall)
  return calls
    .filter(({ action }) => action === 'extract' || action === 'update')
    .map((call) => {
      const { origin, folder, action } = call
      const { flags, operands, pathsOf } = parseCall(call)
      const choices = settingsIn(flags, origin)
      const negated = operands.filter(isNegated).map((glob) => posix.join(folder, glob.slice(1)))
      const ignore = [...pathsOf('ignore'), ...negated].filter((glob) => !ALWAYS_SKIPPED.test(glob))
      if (ignore.length > 0) choices.ignore = { value: ignore, why: `as in ${origin}` }
      const [first, langDir, ...extra] = pathsOf('')
      if (action === 'update') {
        if (extra.length > 0) choices.extra = { value: oneOrMany(extra), why: `as in ${origin}` }
        return { origin, folder, choices, sources: first ? [first] : [], outputs: [], langDir }
      }
      const [output] = pathsOf('out-file')
      const compiled = compiles.filter(
        (compile) => !compile.flags.has('ast') && compile.pathsOf('').includes(output ?? ''),
      )
      const outputs = output ? [output, ...compiled.flatMap((compile) => compile.pathsOf('out-file'))] : []
      return { origin, folder, choices, sources: pathsOf(''), outputs }
    })
    .sort((left, right) => right.outputs.length - left.outputs.length)
}

/** The folders into which translations are compiled. They hold no translator's work. */
export function compiledFolders(calls: readonly ToolCall[]): string[] {
  return calls.flatMap((call) => {
    const { pathsOf } = parseCall(call)
    // A step that compiles a folder in place leaves the translators' files there.
    const [from, to] = pathsOf('')
    if (call.action === 'compile-folder') return to === undefined || to === from ? [] : [to]
    const [input = '', output = ''] = [pathsOf('')[0], pathsOf('out-file')[0]]
    const movesOneLocale = posix.basename(input) === posix.basename(output) && !/^en\b/.test(posix.basename(input))
    return call.action === 'compile' && movesOneLocale && input !== output ? [posix.dirname(output)] : []
  })
}

const isNegated = (glob: string) => /^!(?!\()/.test(glob)

function parseCall({ args, folder }: ToolCall) {
  const flags = new Map<string, string[]>()
  const operands: string[] = []
  let open: string | undefined
  for (const word of args) {
    const [, name, inline] = /^--([\w-]+)(?:=(.*))?$/s.exec(word) ?? []
    if (name) {
      flags.set(name, flags.get(name) ?? [])
      open = isSwitch(name) ? undefined : name
    }
    const value = name ? inline : word
    if (value === undefined) continue
    if (open) append(flags, open, value)
    else if (!name) operands.push(value)
    if (open !== 'ignore' || name) open = undefined
  }
  /** The values of a flag, or for `''` the operands, from the top folder. */
  const pathsOf = (name: string) =>
    (name ? (flags.get(name) ?? []) : operands.filter((operand) => !isNegated(operand)))
      .filter((path) => path !== '' && !path.includes('$') && !posix.isAbsolute(path))
      .map((path) => posix.join(folder, path).replace(/(?<=.)\/$/, ''))
  return { flags, operands, pathsOf }
}

function isSwitch(name: string): boolean {
  const setting = SETTINGS.get(name as SettingName)
  return setting ? setting.kind.placeholder === undefined : /^(no-|skip-|follow-)/.test(name)
}

function settingsIn(flags: ReadonlyMap<string, string[]>, origin: string): Choices {
  const choices: Choices = {}
  for (const name of CARRIED_OVER) {
    const words = flags.get(name)
    if (!words) continue
    const value = isSwitch(name) || (LISTS.includes(name) ? words.flatMap(splitList) : (words.at(-1) ?? ''))
    const isUsable =
      !String(value).includes('$unknown') && orUndefined(() => parseSetting(name, value, '/')) !== undefined
    if (isUsable && value !== SETTINGS.get(name)?.default) choices[name] = { value, why: `as in ${origin}` }
  }
  return choices
}

/** Globs that all end in the same extensions, at any depth, read better as folders and `source-ext`. */
export function sourceChoices(globs: string[], why: string): Choices {
  const parts = globs.map((glob) => /^(?:(.+)\/)?\*\*\/\*\.([^./]+)$/.exec(glob))
  const [ending, ...others] = new Set(parts.map((part) => part?.[2]))
  const extensions =
    ending && others.length === 0 ? SOURCE_EXTENSIONS.filter((name) => picomatch.isMatch(name, ending)) : []
  if (extensions.length === 0) return { 'source-dir': { value: oneOrMany(globs), why } }
  return {
    'source-dir': { value: oneOrMany(parts.map((part) => part?.[1] ?? '.')), why },
    'source-ext': { value: extensions, why },
  }
}
