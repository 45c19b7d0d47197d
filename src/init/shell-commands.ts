import { posix } from 'node:path'
import { parse as parseJson } from 'jsonc-parser'
import { parse as parseShell } from 'shell-quote'
import { isRecord } from '../text/json.ts'
import { isAside, packagesAround, type Repository } from './repository.ts'

/** A call of FormatJS's or g11n-cli's command line that the repository has. It is read, never run. */
export interface ToolCall {
  action: 'extract' | 'compile' | 'compile-folder' | 'update'
  args: string[]
  /** Where it runs. */
  folder: string
  /** For the user: where it was found. */
  origin: string
}

interface Line {
  text: string
  folder: string
  origin: string
}

const MENTIONS_TOOL = /formatjs|g11n-cli/
const TOOL = /(^|\/)(formatjs|@formatjs\/cli|g11n-cli)(\.js|@[\w.^~-]+)?$/
const ACTIONS = ['extract', 'compile', 'compile-folder', 'update'] as const

export function findToolCalls(repository: Repository): ToolCall[] {
  const scripts = [...repository.files].filter(
    (path) => /(^|\/)(package\.json|project\.json|Makefile|justfile|[^/]+\.sh)$/.test(path) && !isAside(path),
  )
  return scripts.flatMap((path) => linesOf(repository, path)).flatMap(callsIn)
}

function linesOf(repository: Repository, path: string): Line[] {
  const content = repository.text(path)
  if (!MENTIONS_TOOL.test(content)) return []
  const folder = posix.dirname(path)
  if (!path.endsWith('.json')) {
    const [home = '.'] = path.endsWith('.sh') ? packagesAround(repository, folder) : [folder]
    const lines = content.replace(/\\\r?\n/g, ' ').split(/\r?\n/)
    return lines.map((text) => ({ text, folder: home, origin: path }))
  }
  const { scripts, targets } = Object(parseJson(content))
  const packageScripts = Object.entries(isRecord(scripts) ? scripts : {})
  return [
    ...packageScripts.map(([name, script]) => ({
      text: withScriptsInPlace(String(script), new Map(packageScripts)),
      folder,
      origin: `the script "${name}" of ${path}`,
    })),
    ...Object.entries(isRecord(targets) ? targets : {}).flatMap(([name, target]) => nxLines(name, target, path)),
  ]
}

/** FormatJS's manual has a bare `"extract": "formatjs extract"`, to which another script adds the arguments. */
function withScriptsInPlace(script: string, scripts: ReadonlyMap<string, unknown>): string {
  return script.replace(/\b(?:npm|pnpm|yarn|bun)(?: run)? ([\w:.-]+)(?: --(?= ))?/g, (call, name) => {
    const called = String(scripts.get(name))
    return MENTIONS_TOOL.test(called) ? called : call
  })
}

/** An Nx target runs at the top of the workspace, unless it has a `cwd`. */
function nxLines(name: string, target: unknown, path: string): Line[] {
  const { command, options } = Object(target)
  const { cwd = '.', commands = [] } = Object(options)
  const fill = (text: unknown) =>
    String(text)
      .replaceAll('{projectRoot}', () => posix.dirname(path))
      .replaceAll('{workspaceRoot}', '.')
  return [command, options?.command, commands].flat().map((item) => ({
    text: fill(item?.command ?? item),
    folder: posix.normalize(fill(cwd)),
    origin: `the target "${name}" of ${path}`,
  }))
}

function callsIn({ text, folder, origin }: Line): ToolCall[] {
  if (!MENTIONS_TOOL.test(text)) return []
  const calls: ToolCall[] = []
  let cwd = folder
  for (const words of splitCommands(text)) {
    if (words[0] === 'cd' && words[1]) cwd = posix.join(cwd, words[1])
    const start = words.findIndex((word) => TOOL.test(word))
    const [verb, ...args] = words.slice(start + 1).filter((word) => word !== '--')
    const action = ACTIONS.find((candidate) => candidate === verb)
    if (start >= 0 && action) calls.push({ action, args, folder: cwd, origin })
  }
  return calls
}

/** What only a shell could work out stays as a word with `$` in it. A redirect becomes `--out-file`. */
function splitCommands(text: string): string[][] {
  const plain = text.replace(/\$\([^)]*\)|`[^`]*`|\$\{[^}]*\}/g, '$$unknown').replace(/\s2>\s*\S+/g, '')
  const commands: string[][] = [[]]
  for (const token of parseShell(plain.replaceAll('${', '$$'), (name) => `$${name}`)) {
    if (typeof token === 'string') commands.at(-1)?.push(token)
    else if ('pattern' in token) commands.at(-1)?.push(token.pattern)
    else if ('op' in token && token.op === '>') commands.at(-1)?.push('--out-file')
    else commands.push([])
  }
  return commands
}
