import { basename } from 'node:path'
import { relativePath } from '../files/file-tree.ts'
import type { Invocation } from './flags.ts'

/** The words that start this very copy of g11n-sync. */
export function ownProgram(): string[] {
  const script = process.argv[1] ?? ''
  if (script.includes('node_modules')) return ['npx', 'g11n-sync']
  return basename(script) === 'g11n-sync' ? ['g11n-sync'] : ['node', relativePath(process.cwd(), script)]
}

/** The settings of a command line as flags, which every command takes. */
export function asFlags({ given, config }: Invocation): string[] {
  const flags = [...given].flatMap(([name, value]) => {
    if (name === 'since') return []
    if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${name}`
    return [value].flat().map((item) => `--${name}=${item}`)
  })
  return config === undefined ? flags : [`--config=${config}`, ...flags]
}
