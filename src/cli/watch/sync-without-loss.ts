import type { Project } from '../../settings/project.ts'
import type { SyncRequest } from '../../sync/request.ts'
import type { SyncResult } from '../../sync/result.ts'
import { sync } from '../../sync/sync.ts'
import { listOf } from '../../text/words.ts'

const forgetsTranslations = (project: Project) =>
  project['retired-file'] === 'none' && project.translations !== 'read-only'

/** Without a retired file a removal is for good, which is too much to conclude from code that is being typed. */
export async function syncWithoutLoss(request: SyncRequest): Promise<SyncResult> {
  const result = await sync(request)
  if (!request.projects.some(forgetsTranslations)) return result
  const retired = new Set(result.retired.map(({ id }) => id))
  const ids = result.messages.removed
    .filter(({ id, translations }) => translations > 0 && !retired.has(id))
    .map(({ id }) => id)
  if (ids.length === 0) return result

  const projects = request.projects.map((project) =>
    forgetsTranslations(project) ? { ...project, keep: [...project.keep, ...ids] } : project,
  )
  const note = `Kept ${listOf(ids)}, since there is no retired file for the translations. An update without --watch removes them.`
  return sync({ ...request, projects, notes: [...(request.notes ?? []), note] })
}
