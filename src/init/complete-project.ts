import { posix } from 'node:path'
import type { CatalogFile } from '../model/catalog.ts'
import { type Choices, entriesOf } from './choices.ts'
import { chooseLayout } from './choose-layout.ts'
import type { ExtractScript } from './extract-scripts.ts'
import type { LocaleSet } from './locale-sets.ts'
import { entryFor, findPlatformTrace, type PlatformEntry } from './platforms.ts'
import type { Code, ReadCode } from './read-code.ts'
import type { Repository } from './repository.ts'
import { chooseSourceLocale, findSourceCatalog } from './source-catalog.ts'

export interface Clues {
  repository: Repository
  read: ReadCode
  entries: PlatformEntry[]
}

/** Code and the locale files that translate it. */
export interface Match {
  /** The package that they belong to. */
  home: string
  code: Code
  set: LocaleSet
  script?: ExtractScript
  /** What the script writes. */
  catalog?: CatalogFile
}

export async function completeProject({ repository, entries }: Clues, match: Match): Promise<Choices> {
  const { code, set, script, catalog } = match
  const entry = entryFor(entries, set)
  const hasExtractedFile =
    script?.langDir !== undefined || repository.files.has(posix.join(set.folder, 'extracted-messages.json'))
  const sourceLocale = chooseSourceLocale(set, code, { catalog, entry })
  const ofCode =
    catalog ??
    (hasExtractedFile
      ? undefined
      : findSourceCatalog(repository, code, { set, entry, sourceLocale: String(sourceLocale.value) }))
  const why = catalog ? `${script?.origin} writes it` : 'it has the default messages word for word'
  const sourceCatalog = ofCode && { catalog: ofCode, why }
  const trace = set.locales.length > 1 ? await findPlatformTrace(repository, set) : undefined
  return {
    ...code.choices,
    ...chooseLayout({ set, code, sourceLocale, sourceCatalog, hasExtractedFile, entry, trace }),
  }
}

/** Projects that share locale files have to treat them alike. */
export function agreeingWith(first: Choices, project: Choices): Choices {
  const isOfFiles = ([name]: [string, unknown]) => ['source-locale', 'untranslated', 'translations'].includes(name)
  return Object.fromEntries([
    ...entriesOf(project).filter((entry) => !isOfFiles(entry)),
    ...entriesOf(first).filter(isOfFiles),
  ])
}
