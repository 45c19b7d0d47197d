import { join } from 'node:path'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { isLanguageTag, sameLanguageTag } from '../locales/names.ts'
import { UserError } from '../model/errors.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit, groupBy } from '../text/collections.ts'
import { escapeRegExp } from '../text/wildcard.ts'
import { count, listOf } from '../text/words.ts'

export interface FoundLocale {
  name: string
  path: string
  realPath: string
  /** Other locales whose file is this one, through a link. */
  aliases: string[]
  isSource: boolean
  /** False for translations that a platform owns, and for a source locale that `locales` leaves out. */
  writable: boolean
}

export const localePath = (project: Project, name: string): string =>
  join(project['lang-dir'], project['locale-pattern'].split('{locale}').join(name))

/** The locales in name order, and notes on the files that are none. `ours` are real paths that have another role. */
export function findLocales(
  tree: FileTree,
  project: Project,
  { ours, needsTexts }: { ours: readonly string[]; needsTexts: boolean },
): { locales: FoundLocale[]; notes: string[] } {
  if (tree.kind(project['lang-dir']) === 'file') {
    throw new UserError('lang-dir is a file.', 'Name the folder that the locale files are in.', {
      file: displayPath(tree, project['lang-dir']),
    })
  }
  const present = namesOnDisk(tree, project)
  const wanted = project['source-locale']
  const listed = project.locales ?? present.filter((name) => isLanguageTag(name) || name === wanted)
  const candidates = [...listed, ...present]
  const source = candidates.includes(wanted)
    ? wanted
    : (candidates.find((name) => sameLanguageTag(name, wanted)) ?? wanted)
  // The source locale's file may be the source catalog, or have the only text of a message: it counts, listed or not.
  const isSourceCatalog = localePath(project, source) === project['source-catalog']
  const names = [
    ...new Set([...listed, ...(isSourceCatalog || (needsTexts && present.includes(source)) ? [source] : [])]),
  ].sort(byCodeUnit)

  const all = names.map((name): FoundLocale => {
    const path = localePath(project, name)
    const isSource = name === source
    const writable = isSource ? isSourceCatalog || listed.includes(name) : project.translations === 'update'
    return { name, path, realPath: tree.realPath(path), aliases: [], isSource, writable }
  })
  const { locales, notes } = withoutLinks(tree, project, all)

  const others = present.filter((name) => !names.includes(name)).map((name) => localePath(project, name))
  const foreign = others.filter((path) => !ours.includes(tree.realPath(path))).map((path) => displayPath(tree, path))
  if (foreign.length > 0) {
    const reason = project.locales ? 'not listed in locales' : 'not named after a language'
    notes.push(`Left alone, as ${reason}: ${count(foreign.length, 'file')} (${listOf(foreign, 2)}).`)
  }
  if (locales.length === 0) {
    const example = displayPath(tree, localePath(project, 'de'))
    notes.push(
      `No locale files were found. To add a language, create an empty file such as ${example}, or set locales.`,
    )
  }
  return { locales, notes }
}

function namesOnDisk(tree: FileTree, project: Project): string[] {
  const segments = project['locale-pattern'].split('/')
  const index = segments.findIndex((segment) => segment.includes('{locale}'))
  const pattern = new RegExp(`^${(segments[index] ?? '').split('{locale}').map(escapeRegExp).join('(.+)')}$`)
  return tree
    .list(join(project['lang-dir'], ...segments.slice(0, index)))
    .flatMap(({ name }) => (name.startsWith('.') ? [] : (pattern.exec(name)?.[1] ?? [])))
    .filter((name) => tree.kind(localePath(project, name)) === 'file')
    .sort(byCodeUnit)
}

/** Of several names for one file, the source locale counts, else the name that is no link. */
function withoutLinks(tree: FileTree, project: Project, all: FoundLocale[]) {
  const inRealFolder = { ...project, 'lang-dir': tree.realPath(project['lang-dir']) }
  const locales: FoundLocale[] = []
  const notes: string[] = []
  for (const same of groupBy(all, ({ realPath }) => realPath).values()) {
    const unlinked = same.find(({ name, realPath }) => localePath(inRealFolder, name) === realPath)
    const counted = same.find(({ isSource }) => isSource) ?? unlinked ?? same[0]
    const others = same.filter((locale) => locale !== counted)
    locales.push({ ...counted, aliases: others.map(({ name }) => name) })
    for (const { path } of others) {
      notes.push(
        `${displayPath(tree, path)} is the same file as ${displayPath(tree, counted.path)}, and is counted as that.`,
      )
    }
  }
  return { locales: locales.sort((left, right) => byCodeUnit(left.name, right.name)), notes }
}
