import { duplicateId } from '../checks/rules/duplicate-id.ts'
import { describeUnprocessed } from '../checks/rules/unreadable-source.ts'
import type { FileChange } from '../model/changes.ts'
import { UserError } from '../model/errors.ts'
import type { Merged } from '../plan/merge.ts'
import { isMergingBranches } from '../plan/merge.ts'
import { refuseMassRemoval } from '../plan/removal-guard.ts'
import { refuseRivalTranslations } from '../plan/rival-translations.ts'
import type { ProjectGroup } from '../settings/project-groups.ts'
import { groupBy } from '../text/collections.ts'
import { quote } from '../text/words.ts'
import type { GroupInput } from './read-group.ts'

/** Throws for a merge that must not be written: under `throws`, or because it would remove what may be wanted. */
export function refuseUnsafeMerge(group: ProjectGroup, input: GroupInput, merged: Merged, langDir: string): void {
  if (group.members.some((member) => member.throws)) {
    for (const problem of input.problems) {
      const described = describeUnprocessed(problem)
      if (described) throw new UserError(described.cause, described.fix, problem)
    }
    for (const { id = '', message, fix } of duplicateId({ overridden: input.overridden, merged })) {
      const code = merged.messages.get(id)?.code
      throw new UserError(`Duplicate id ${quote(id)}. ${message}`, fix, { file: code?.file, line: code?.line() })
    }
  }
  if (input.project.prune !== 'safe') return
  refuseMassRemoval(merged, [...merged.losses.keys()].sort(), langDir, input.project['messages-from'])
  refuseRivalTranslations(merged, isMergingBranches(input.stored))
}

/** Each file once. Projects that share a catalog may generate the same file; nothing else may be planned twice. */
export function oneWriterEach(files: readonly FileChange[]): FileChange[] {
  return [...groupBy(files, ({ realPath }) => realPath).values()].map((same) => {
    // What looks like a leftover to one project may be another's catalog.
    const [first = same[0], ...others] = same.filter(({ role, after }) => role !== 'generated' || after)
    const isTwin = ({ role, after }: FileChange) =>
      role === 'generated' && first.role === role && after && first.after?.equals(after)
    const rival = others.find((other) => !isTwin(other))
    if (!rival) return first
    throw new UserError(
      first.role === rival.role
        ? 'Two projects would write different content to this file.'
        : `This would be both a ${ROLE_NAMES[first.role]} and a ${ROLE_NAMES[rival.role]}.`,
      'Give each its own path: check lang-dir, source-catalog, extracted-file-name, retired-file and compile-dir.',
      { file: first.path },
    )
  })
}

const ROLE_NAMES = {
  locale: 'locale file',
  'source-catalog': 'source catalog',
  extracted: 'record of the extracted messages',
  retired: 'retired file',
  generated: 'generated file',
}
