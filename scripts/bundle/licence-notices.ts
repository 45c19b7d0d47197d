import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** The licence of every package that one of these files belongs to. */
export function licenceNotices(files: string[]): string {
  const folders = files.flatMap((file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [])
  const notices = new Set([...new Set(folders)].map(notice))
  return [...notices].sort().join(`\n${'-'.repeat(78)}\n\n`)
}

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim())
  if (!license && texts.length === 0) throw new Error(`${name} states no licence`)
  const body = texts.join('\n\n') || 'The package declares this licence and ships no text for it.'
  return `${name} ${version} (${license ?? 'see below'})\n\n${body}\n`
}
