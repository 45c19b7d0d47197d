import { writeFiles } from '../files/write-files.ts'
import { describeInit } from '../init/describe-init.ts'
import { installedFrom } from '../init/installed-from.ts'
import { planInit } from '../init/plan-init.ts'
import { clearProgress, showProgress } from './output.ts'

/** Gives the exit code. */
export async function init({ dryRun = false }): Promise<number> {
  const plan = await planInit(process.cwd(), await installedFrom(process.argv[1] ?? ''), showProgress)
  if (!dryRun) writeFiles(plan.writes)
  clearProgress()
  process.stdout.write(describeInit(plan, dryRun))
  return 0
}
