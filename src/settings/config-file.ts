import { dirname, resolve } from 'node:path'
import { findNodeAtLocation, parseTree } from 'jsonc-parser'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { readJsonFile } from '../json/parse.ts'
import { UserError, type Where } from '../model/errors.ts'
import { isRecord } from '../text/json.ts'
import { lineAt } from '../text/lines.ts'
import { didYouMean } from '../text/nearest.ts'
import { quote } from '../text/words.ts'
import { type ParsedSettings, parseSetting } from './parse-setting.ts'
import { SETTINGS, type SettingName } from './table.ts'

export const CONFIG_FILE = 'g11n-sync.json'

export interface ConfigFile {
  path: string
  folder: string
  top: ParsedSettings
  projects: ParsedSettings[]
}

/** Undefined if no file was named and the usual one is not there. */
export function readConfigFile(tree: FileTree, cwd: string, named: string | undefined): ConfigFile | undefined {
  const absolute = resolve(cwd, named ?? CONFIG_FILE)
  const file = displayPath(tree, absolute)
  const bytes = tree.read(absolute)
  if (!bytes && named === undefined) return undefined
  if (!bytes) throw new UserError('There is no such config file.', 'Correct the path given as config.', { file })

  const { text, value } = readJsonFile(bytes, file)
  const folder = dirname(absolute)
  const where = (...path: (string | number)[]): Where => {
    const root = parseTree(text)
    return { file, line: lineAt(text, (root && findNodeAtLocation(root, path)?.parent?.offset) ?? 0) }
  }
  const parseAll = (values: Record<string, unknown>, ...path: (string | number)[]): ParsedSettings =>
    Object.fromEntries(
      Object.entries(values).map(([key, raw]) => {
        const locate = () => where(...path, key)
        return [key, parseSetting(settingName(key, locate), raw, folder, locate)]
      }),
    )

  const { $schema: _forEditors, projects = [], ...top } = value
  if (!Array.isArray(projects) || !projects.every(isRecord)) {
    const fix = 'Write it as [{ "source-dir": "web/src", "lang-dir": "web/lang" }].'
    throw new UserError('"projects" is not a list of objects.', fix, where('projects'))
  }
  return {
    path: file,
    folder,
    top: parseAll(top),
    projects: projects.map((project, index) => parseAll(project, 'projects', index)),
  }
}

function settingName(key: string, locate: () => Where): SettingName {
  const setting = SETTINGS.get(key as SettingName)
  if (setting?.only === 'caller') {
    const cause = `"${key}" cannot be set in this file, which a pull request could change.`
    throw new UserError(cause, `Pass it as the flag --${key} or as an input of the Action.`, locate())
  }
  if (setting) return key as SettingName
  const fix =
    didYouMean(key, [...SETTINGS.keys(), 'projects']) ??
    'Remove it. Inputs such as mode and token belong in the workflow; `g11n-sync update --help` lists the settings.'
  throw new UserError(`${quote(key)} is not a setting.`, fix, locate())
}
