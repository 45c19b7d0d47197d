import { writeFiles } from '../files/write-files.ts'
import { exchangeWith } from '../sources/exchange.ts'
import { sync } from '../sync/sync.ts'
import type { Invocation } from './flags.ts'
import { clearProgress, printNotes, printResult } from './output.ts'
import { requestFor } from './request.ts'

/** Gives the exit code. */
export async function transifexCommand(
  invocation: Invocation,
  { direction, dryRun }: { direction: 'push' | 'pull'; dryRun: boolean },
): Promise<number> {
  const { json } = invocation
  const request = await requestFor(invocation)
  const current = await sync(request)
  clearProgress()
  const { admitTo, upload } = await exchangeWith('transifex', {
    push: direction === 'push',
    pull: direction === 'pull',
    dryRun,
    environment: process.env,
    groups: current.groups,
    log: (line) => process.stderr.write(`${line}\n`),
  })

  if (upload) {
    printNotes(current, await upload(), json)
    return 0
  }
  const { incoming, findings, notes } = admitTo(current.groups)
  const result = await sync({ ...request, incoming, extraFindings: findings, linesAfterWrite: !dryRun })
  if (!dryRun) writeFiles(result.writes)
  const closing = dryRun ? ['This was a dry run: nothing was written.'] : []
  printResult({ ...result, notes: [...result.notes, ...notes, ...closing] }, { json, written: !dryRun })
  return result.failed ? 1 : 0
}
