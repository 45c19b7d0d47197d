import { chmodSync, mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { relativePath } from '../../files/file-tree.ts'
import { withCommittedLineEnds } from '../../git/line-ends.ts'
import type { FileChange } from '../../model/changes.ts'
import { toJson } from '../../report/json.ts'
import { renderPatch } from '../../report/patch.ts'
import type { SyncResult } from '../../sync/result.ts'
import type { Context } from '../context.ts'

/** Saves the full report and the patch outside the workspace, where no later step commits them by accident. */
export async function saveFiles(
  { top, repository }: Context,
  result: SyncResult,
  changes: readonly FileChange[],
): Promise<{ report: string; patch: string | undefined }> {
  const folder = mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'g11n-sync-'))
  // A later step may run as another user.
  chmodSync(folder, 0o755)
  const save = (name: string, content: string | Buffer) => {
    writeFileSync(join(folder, name), content)
    return join(folder, name)
  }
  const committable = typeof repository === 'string' ? changes : await withCommittedLineEnds(repository.git, changes)
  // `git apply` wants paths from the top of the repository, and follows no link.
  const files = committable.map((file) => ({ ...file, path: relativePath(top, file.realPath) }))
  return {
    report: save('report.json', `${JSON.stringify(toJson(result), null, 2)}\n`),
    patch: files.length > 0 ? save('g11n-sync.patch', renderPatch(files)) : undefined,
  }
}
