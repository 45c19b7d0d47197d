import { createHash } from 'node:crypto'
import { resolve } from 'node:path'
import { relativePath } from '../files/file-tree.ts'
import { CONFIG_FILE } from '../settings/config-file.ts'
import type { Inputs } from './inputs.ts'

/**
 * Tells one use of the Action in a repository from another, so that each keeps a branch and a comment of its own.
 * It is empty for the config file at the top.
 */
export function scopeOf({ config, settings }: Pick<Inputs, 'config' | 'settings'>, cwd: string, top: string): string {
  const langDir = settings.get('lang-dir')
  const configFile = relativePath(top, resolve(cwd, config ?? CONFIG_FILE))
  const paths = [configFile, ...(langDir ? [relativePath(top, resolve(cwd, langDir))] : [])]
  if (paths.join() === CONFIG_FILE) return ''
  const readable = (paths.at(-1) ?? '').replace(CONFIG_FILE, '').match(/[a-z\d]+/gi) ?? []
  const digest = createHash('sha256').update(paths.join('\n')).digest('hex').slice(0, 6)
  return [...readable.slice(-4), digest].join('-')
}
