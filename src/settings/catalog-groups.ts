import { join } from 'node:path'
import { UserError } from '../errors.ts'
import { displayPath, type FileTree } from '../files/file-tree.ts'
import { groupBy } from '../text/collections.ts'
import { sameJson } from '../text/json.ts'
import type { Project } from './project.ts'

/** Projects with the same locale files. They are merged as one, so that none prunes another's ids. */
export interface CatalogGroup {
  members: [Project, ...Project[]]
  /** The first member's settings, with the lists of all. */
  shared: Project
}

const MUST_AGREE = ['locales', 'source-locale', 'untranslated', 'translations', 'prune'] as const

export function groupByCatalog(projects: readonly Project[], tree: FileTree): CatalogGroup[] {
  const groups = groupBy(projects, (project) => join(tree.realPath(project['lang-dir']), project['locale-pattern']))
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
      extra: members.flatMap((member) => member.extra),
      keep: members.flatMap((member) => member.keep),
      // Where two set the same key, the first counts.
      rules: new Map(members.toReversed().flatMap((member) => [...member.rules])),
      'min-coverage': new Map(members.toReversed().flatMap((member) => [...(member['min-coverage'] ?? [])])),
      exempt: members.flatMap((member) => member.exempt ?? []),
    }
    return { members, shared }
  })
}
