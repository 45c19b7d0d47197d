import { join } from 'node:path'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { UserError } from '../model/errors.ts'
import { groupBy } from '../text/collections.ts'
import { sameJson } from '../text/json.ts'
import { listOf } from '../text/words.ts'
import type { Project } from './project.ts'

/** Projects with the same locale files. They are merged as one, so that none prunes another's ids. */
export interface ProjectGroup {
  members: [Project, ...Project[]]
  /** The first member's settings, with the lists of all. */
  shared: Project
}

const MUST_AGREE = [
  'messages-from',
  'locales',
  'source-locale',
  'untranslated',
  'translations',
  'prune',
  'record-translations',
  'retired-file',
  'syntax',
] as const

/** The same for a group in every reading of the repository, and different for each group. */
export const catalogKey = (project: Project): string => join(project['lang-dir'], project['locale-pattern'])

export function groupProjects(projects: readonly Project[], tree: FileTree): ProjectGroup[] {
  const groups = groupBy(projects, (project) => join(tree.realPath(project['lang-dir']), project['locale-pattern']))
  const retiredFiles = new Set<string>()
  return [...groups.values()].map((members) => {
    const [first] = members
    const disputed = MUST_AGREE.find((name) => members.some((member) => !sameJson(member[name], first[name])))
    if (disputed) {
      throw new UserError(
        `Two projects share these locale files but differ in "${disputed}".`,
        'Give them the same value, for example by moving it to the top level of the config file.',
        { file: displayPath(tree, first['lang-dir']) },
      )
    }
    const shared = {
      ...first,
      format: firstSet(members, 'format'),
      'retired-file': ownRetiredFile(first, tree, retiredFiles),
      extra: members.flatMap((member) => member.extra),
      keep: members.flatMap((member) => member.keep),
      'draft-locales': members.flatMap((member) => member['draft-locales']),
      // Where two set the same key, the first counts.
      rules: new Map(members.toReversed().flatMap((member) => [...member.rules])),
      'min-coverage': new Map(members.toReversed().flatMap((member) => [...(member['min-coverage'] ?? [])])),
      exempt: members.flatMap((member) => member.exempt ?? []),
    }
    return { members, shared }
  })
}

/** Two sets of locale files in one folder cannot share a retired file, so the second is named after its pattern. */
function ownRetiredFile(project: Project, tree: FileTree, taken: Set<string>): string {
  const pathOf = (name: string) => join(tree.realPath(project['lang-dir']), name)
  const words = project['locale-pattern'].replace(/\{\w+\}|\.json$/g, ' ').match(/[a-z\d]+/gi) ?? ['other']
  let name = project['retired-file']
  while (name !== 'none' && taken.has(pathOf(name))) name = name.replace(/\.json$/, `.${words.join('-')}.json`)
  taken.add(pathOf(name))
  return name
}

/** For a setting of which several projects can use only one value. */
export const firstSet = <Name extends 'format' | 'since'>(projects: readonly Project[], name: Name) =>
  projects.find((project) => project[name] !== undefined)?.[name]

/** Notes on the values of `since` and `format` that have no effect, because an earlier project has set another. */
export function overruledSettings(groups: readonly ProjectGroup[], projects: readonly Project[]): string[] {
  function note(among: readonly Project[], name: 'format' | 'since', scope: string): string[] {
    const [used, ...others] = new Set(among.flatMap((project) => project[name] ?? []))
    if (others.length === 0) return []
    return [`${scope} can have only one "${name}", so ${used} is used, and not ${listOf(others)}.`]
  }
  return [
    ...note(projects, 'since', 'A run'),
    ...groups.flatMap(({ members }) => note(members, 'format', 'Projects that share their locale files')),
  ]
}
