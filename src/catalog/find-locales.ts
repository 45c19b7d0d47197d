import { displayPath, type FileTree, relativePath } from '../files/file-tree.ts'
import { sameLanguageTag } from '../locales/names.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit, groupBy } from '../text/collections.ts'
import { count, listOf } from '../text/words.ts'
import type { Part } from './file-pattern.ts'
import type { LocaleFiles } from './locale-files.ts'

export interface FoundLocale {
  name: string
  /** Other locales whose files are this one's, through a link. */
  aliases: string[]
  isSource: boolean
  /** False for translations that a platform owns, and for a source locale that `locales` leaves out. */
  writable: boolean
}

/** The source locale as the project spells it: `en_US` for `en-US`. */
export function sourceLocaleName(project: Project, { partsByName }: LocaleFiles): string {
  const wanted = project['source-locale']
  const names = [...(project.locales ?? []), ...partsByName.keys()]
  return names.includes(wanted) ? wanted : (names.find((name) => sameLanguageTag(name, wanted)) ?? wanted)
}

export interface LocaleChoice {
  files: LocaleFiles
  parts: readonly [Part, ...Part[]]
  /** The names that `locales` gives, or else those of the files that are locales. */
  listed: readonly string[]
  /** The source locale may be the source catalog, or have the only text of a message. Then it counts, listed or not. */
  needsSource: boolean
  isOurs(path: string): boolean
}

/** The locales in name order, and notes on the files that are none. */
export function findLocales(tree: FileTree, project: Project, choice: LocaleChoice) {
  const { files, listed, needsSource, isOurs } = choice
  const source = sourceLocaleName(project, files)
  const names = [...new Set([...listed, ...(needsSource ? [source] : [])])].sort(byCodeUnit)
  const all = names.map((name): FoundLocale => {
    const isSource = name === source
    return {
      name,
      aliases: [],
      isSource,
      writable: isSource ? listed.includes(name) : project.translations === 'update',
    }
  })
  const { locales, notes } = withoutLinks(tree, choice, all)

  const foreign = [...files.partsByName]
    .filter(([name]) => !names.includes(name))
    .flatMap(([name, parts]) => parts.map((part) => files.pattern.pathOf(name, part)))
    .filter((path) => !isOurs(path))
    .map((path) => displayPath(tree, path))
  if (foreign.length > 0) {
    const reason = project.locales ? 'not listed in locales' : 'not named after a language'
    notes.push(`Left alone, as ${reason}: ${count(foreign.length, 'file')} (${listOf(foreign, 2)}).`)
  }
  if (locales.length === 0) {
    const example = displayPath(tree, files.pattern.pathOf('de', choice.parts[0]))
    notes.push(
      `No locale files were found. To add a language, create an empty file such as ${example}, or set locales.`,
    )
  }
  return { locales, notes }
}

/** Of several names for the same files, the source locale counts, else the name that is no link. */
function withoutLinks(tree: FileTree, { files: { pattern }, parts }: LocaleChoice, all: FoundLocale[]) {
  const pathOf = ({ name }: FoundLocale) => pattern.pathOf(name, parts[0])
  const realPathsOf = ({ name }: FoundLocale) => parts.map((part) => tree.realPath(pattern.pathOf(name, part)))
  const realFolder = tree.realPath(pattern.folder)
  const isUnlinked = (path: string) =>
    relativePath(realFolder, tree.realPath(path)) === relativePath(pattern.folder, path)

  const locales: FoundLocale[] = []
  const notes: string[] = []
  for (const same of groupBy(all, (locale) => realPathsOf(locale).join('\0')).values()) {
    const counted = same.find(({ isSource }) => isSource) ?? same.find((one) => isUnlinked(pathOf(one))) ?? same[0]
    const others = same.filter((locale) => locale !== counted)
    locales.push({ ...counted, aliases: others.map(({ name }) => name) })
    for (const other of others) {
      const [link, file] = [other, counted].map((locale) => displayPath(tree, pathOf(locale)))
      notes.push(`${link} is the same file as ${file}, and is counted as that.`)
    }
  }
  return { locales: locales.sort((left, right) => byCodeUnit(left.name, right.name)), notes }
}
