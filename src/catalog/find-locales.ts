import { join } from 'node:path'
import type { FileTree } from '../files/file-tree.ts'
import type { Project } from '../settings/project.ts'
import { byCodeUnit } from '../text/order.ts'
import { escapeRegExp } from '../text/wildcard.ts'
import { isLanguageTag, sameLanguageTag } from './locale-names.ts'

export interface FoundLocales {
  locales: { name: string; path: string }[]
  /** Files that fit the pattern but are not looked after. */
  others: string[]
}

export const localePath = (project: Project, name: string): string =>
  join(project['lang-dir'], project['locale-pattern'].split('{locale}').join(name))

export function findLocales(tree: FileTree, project: Project): FoundLocales {
  const present = namesOnDisk(tree, project)
  const isLocale = (name: string) => isLanguageTag(name) || name === project['source-locale']
  const names = new Set(project.locales ?? present.filter(isLocale))
  // The source catalog may be the source locale's file: then it is one before it exists, listed or not.
  const source = [...names, ...present].find((name) => sameLanguageTag(name, project['source-locale']))
  const sourceName = source ?? project['source-locale']
  if (localePath(project, sourceName) === project['source-catalog']) names.add(sourceName)
  return {
    locales: [...names].sort(byCodeUnit).map((name) => ({ name, path: localePath(project, name) })),
    others: present.filter((name) => !names.has(name)).map((name) => localePath(project, name)),
  }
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
