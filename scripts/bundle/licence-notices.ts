import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** The build of it that we take has its dependencies inside. */
const PREBUNDLED = /@vue[\\/]compiler-sfc$/

/** The licence of every package that one of these files belongs to. */
export function licenceNotices(files: string[]): string {
  const folders = files.flatMap((file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [])
  const packages = new Set(folders)
  const prebundled = new Set(folders.filter((folder) => PREBUNDLED.test(folder)))
  for (const folder of prebundled) for (const dependency of dependenciesOf(folder)) prebundled.add(dependency)
  const notices = new Set([...packages, ...prebundled].map(notice))
  return [...notices].sort().join(`\n${'-'.repeat(78)}\n\n`)
}

const manifestOf = (folder: string) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

function dependenciesOf(folder: string): string[] {
  return Object.keys(manifestOf(folder).dependencies ?? {}).map((name) => {
    let parent = folder
    while (!existsSync(join(parent, 'node_modules', name)) && parent !== dirname(parent)) parent = dirname(parent)
    return join(parent, 'node_modules', name)
  })
}

function notice(folder: string): string {
  const { name, version, license } = manifestOf(folder)
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim())
  if (!license && texts.length === 0) throw new Error(`${name} states no licence`)
  const body = texts.join('\n\n') || 'The package declares this licence and ships no text for it.'
  return `${name} ${version} (${license ?? 'see below'})\n\n${body}\n`
}
