import { UserError, type Where } from '../model/errors.ts'
import { truncate } from '../text/words.ts'
import { InvalidValue } from './kinds.ts'
import { SETTINGS, type SettingName, type Settings } from './table.ts'

export type ParsedSettings = Partial<Settings>

export function parseSetting(name: SettingName, value: unknown, folder: string, locate?: () => Where): unknown {
  try {
    return SETTINGS.get(name)?.kind.parse(value, folder)
  } catch (error) {
    if (!(error instanceof InvalidValue)) throw error
    throw new UserError(`${name} cannot be ${truncate(JSON.stringify(value), 80)}.`, error.message, locate?.())
  }
}

export function parseSettings(values: Iterable<readonly [SettingName, unknown]>, folder: string): ParsedSettings {
  return Object.fromEntries([...values].map(([name, value]) => [name, parseSetting(name, value, folder)]))
}

export function defaultSettings(folder: string): Settings {
  const defaults = [...SETTINGS].filter(([, setting]) => setting.default !== undefined)
  return parseSettings(
    defaults.map(([name, setting]) => [name, setting.default]),
    folder,
  ) as Settings
}
