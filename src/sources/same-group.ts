import { catalogKey } from '../settings/project-groups.ts'
import type { SyncedGroup } from '../sync/result.ts'

/** The group with the same locale files, in another reading of the repository. */
export const sameGroupIn = (groups: readonly SyncedGroup[] | undefined, { project }: SyncedGroup) =>
  groups?.find((other) => catalogKey(other.project) === catalogKey(project))
