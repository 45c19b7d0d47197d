import { existsSync } from 'node:fs'
import { type Command, Option } from 'commander'
import { splitList } from '../settings/kinds.ts'
import { describeSetting, SETTINGS, SETTINGS_BY_TOPIC, type Setting, type SettingName } from '../settings/table.ts'
import { fullHelp } from './help.ts'

/** What was said on the command line. */
export interface Invocation {
  given: Map<SettingName, unknown>
  config: string | undefined
  json: boolean
}

/** A path that exists is one item, even with a comma in it. */
const collect = (value: string, earlier: string[] = []) => [
  ...earlier,
  ...(existsSync(value) ? [value] : splitList(value)),
]

export function addSettingFlags(command: Command): Command {
  command
    .option('--config <path>', 'Another config file than g11n-sync.json.')
    .option('--json', 'Print the result as JSON.')
    .option('--help-all', 'Explain every flag.')
    .on('option:help-all', () => command.configureHelp(fullHelp).help())
  for (const [topic, settings] of Object.entries(SETTINGS_BY_TOPIC)) {
    for (const [name, setting] of Object.entries<Setting>(settings)) {
      if (setting.only === 'file') continue
      const { placeholder } = setting.kind
      const fallback = placeholder && setting.default ? ` Default: ${setting.default}` : ''
      // As in g11n-cli, --ignore takes all the words that follow it.
      const flags = `--${name}${placeholder ? ` <${placeholder}${name === 'ignore' ? '...' : ''}>` : ''}`
      const option = new Option(flags, describeSetting(setting).replaceAll('`', '') + fallback).helpGroup(`${topic}:`)
      command.addOption(setting.kind.isList ? option.argParser(collect) : option)
      if (!placeholder) command.addOption(new Option(`--no-${name}`).hideHelp())
    }
  }
  return command
}

export function readInvocation(command: Command, folders: string[] = []): Invocation {
  const options = command.opts()
  const given = new Map<SettingName, unknown>()
  for (const name of SETTINGS.keys()) {
    const value = options[name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())]
    if (value !== undefined) given.set(name, value)
  }
  const [sourceDir, langDir, ...extra] = folders
  if (sourceDir !== undefined) given.set('source-dir', collect(sourceDir, options.sourceDir))
  if (langDir !== undefined) given.set('lang-dir', langDir)
  if (extra.length > 0) given.set('extra', [...(options.extra ?? []), ...extra.flatMap((item) => collect(item))])
  return { given, config: options.config, json: options.json === true }
}
