import { join, posix } from 'node:path'
import { parseDocument } from 'yaml'
import { splitList } from '../settings/kinds.ts'
import { isRecord } from '../text/json.ts'
import { matchesWildcard } from '../text/wildcard.ts'
import { setPath } from './locale-paths.ts'
import type { LocaleSet } from './locale-sets.ts'
import type { Repository } from './repository.ts'

/** Files that a translation platform's config gives to it. */
export interface PlatformEntry {
  platform: string
  /** The config file. */
  file: string
  /** The paths of the translations, with `*` for what varies. */
  translations: string
  source?: string
  sourceLocale?: string
  /** Settings of the Transifex group, as the config has them. */
  transifex?: { resource?: string; mode?: string; languages: Record<string, string> }
}

const PLATFORM_NAME = /\b(weblate|crowdin|transifex|lokalise)\b/i
const PROJECT_PAGE =
  /\b(?:hosted\.)?(weblate|crowdin|transifex)\.(?:org|com)\/(?:engage|projects?)\/|\b(?:explore|app)\.(transifex)\.com\//i

export function findPlatformEntries(repository: Repository): PlatformEntry[] {
  return [...repository.files].flatMap((file) => {
    const folder = posix.dirname(file)
    if (/(^|\/)\.?crowdin\.ya?ml$/.test(file)) return crowdinEntries(repository.text(file), file)
    if (/(^|\/)\.tx\/config$/.test(file)) return transifexEntries(repository.text(file), file)
    if (/(^|\/)\.?transifex\.ya?ml$/.test(file)) return transifexIntegrationEntries(repository.text(file), file)
    if (/(^|\/)(\.weblate(\.ini)?|weblate\.ini)$/.test(file))
      return [{ platform: 'Weblate', file, translations: posix.join(folder, '*') }]
    return []
  })
}

/** Weblate's file names no paths, so an entry that does comes first. */
export function entryFor(entries: readonly PlatformEntry[], set: LocaleSet): PlatformEntry | undefined {
  const covering = entries.filter(({ translations }) => matchesWildcard(translations, setPath(set, 'de')))
  return covering.find(({ source }) => source) ?? covering[0]
}

/** A platform that needs no config in the repository still shows in the commits it makes, or in a link to it. */
export async function findPlatformTrace(repository: Repository, set: LocaleSet): Promise<string | undefined> {
  const folder = repository.tree.realPath(join(repository.tree.root, set.folder))
  const log = await repository.git?.attempt(['log', '-30', '--format=%an %cn %s', '--', `:(literal)${folder}`])
  const inCommits = PLATFORM_NAME.exec(log?.stdout.toString() ?? '')?.[1]
  if (inCommits) return `recent commits to them name ${capitalized(inCommits)}`
  for (const page of ['README.md', 'CONTRIBUTING.md']) {
    const [, name, other] = PROJECT_PAGE.exec(repository.text(page)) ?? []
    if (name ?? other) return `${page} links to a project on ${capitalized(name ?? other ?? '')}`
  }
  return undefined
}

const capitalized = (name: string) => name.charAt(0).toUpperCase() + name.slice(1).toLowerCase()

const records = (value: unknown) => (Array.isArray(value) ? value.filter(isRecord) : [])

function readYaml(text: string): Record<string, unknown> {
  try {
    return Object(parseDocument(text, { logLevel: 'silent' }).toJS())
  } catch {
    // Its aliases lead nowhere, or multiply without end.
    return {}
  }
}

const configFolder = (file: string) => posix.dirname(file).replace(/(^|\/)\.(tx|github)$/, '') || '.'

function crowdinEntries(text: string, file: string): PlatformEntry[] {
  const { files, base_path: base } = readYaml(text)
  const folder = typeof base === 'string' ? posix.join(posix.dirname(file), base) : configFolder(file)
  return records(files).map((entry) => {
    const source = posix.join(folder, String(entry.source))
    const pattern = String(entry.translation)
    const path = posix.join(
      pattern.includes('%original_path%') ? posix.dirname(source) : folder,
      pattern.replace('%original_path%', ''),
    )
    return { platform: 'Crowdin', file, source, translations: path.replace(/\*\*\/|%\w+%/g, '*') }
  })
}

function transifexIntegrationEntries(text: string, file: string): PlatformEntry[] {
  const config = readYaml(text)
  return records(config.filters ?? Object(config.git).filters).map((filter) => ({
    platform: 'Transifex',
    file,
    source: posix.join(configFolder(file), String(filter.source_file)),
    sourceLocale: typeof filter.source_language === 'string' ? filter.source_language : undefined,
    translations: posix.join(
      configFolder(file),
      String(filter.translation_files_expression).replace(/\/$/, '/*').replaceAll('<lang>', '*'),
    ),
  }))
}

function transifexEntries(text: string, file: string): PlatformEntry[] {
  const sections = text.split(/^\s*\[/m).map((section) => {
    const pairs = [...section.matchAll(/^[ \t]*([\w.]+)[ \t]*=[ \t]*(.*\S)/gm)]
    return { name: section.split(']')[0] ?? '', values: new Map(pairs.map(([, key, value]) => [key, value])) }
  })
  const main = sections.find(({ name }) => name === 'main')?.values
  return sections.flatMap(({ name, values }) => {
    const filter = values.get('file_filter')
    if (!filter) return []
    const mapped = [main, values].flatMap((section) => splitList(section?.get('lang_map') ?? ''))
    const languages = Object.fromEntries(
      mapped.map((pair) => pair.split(/\s*:\s*/)).filter((pair) => pair.length === 2),
    )
    return {
      platform: 'Transifex',
      file,
      source: posix.join(configFolder(file), values.get('source_file') ?? ''),
      sourceLocale: values.get('source_lang'),
      translations: posix.join(configFolder(file), filter.replaceAll('<lang>', '*')),
      transifex: { resource: name, mode: values.get('mode') ?? main?.get('mode'), languages },
    }
  })
}
