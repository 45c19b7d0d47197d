import { writeFiles } from '../files/write-files.ts'
import { plainText } from '../report/escape.ts'
import { exchangeWith } from '../sources/exchange.ts'
import { sync } from '../sync/sync.ts'
import type { Invocation } from './flags.ts'
import { clearProgress, printResult } from './output.ts'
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
  const { incoming, findings, notes, upload } = await exchangeWith('transifex', {
    push: direction === 'push',
    pull: direction === 'pull',
    dryRun,
    token: process.env.TX_TOKEN,
    groups: current.groups,
    log: (line) => process.stderr.write(`${line}\n`),
  })

  if (upload) {
    const done = await upload()
    // A push leaves the local files alone, so their state is not its news.
    if (json) printResult({ ...current, files: [], notes: done }, { json, written: false })
    else process.stdout.write(done.map((note) => `${plainText(note)}\n`).join(''))
    return 0
  }
  const result = await sync({ ...request, incoming, extraFindings: findings, linesAfterWrite: !dryRun })
  if (!dryRun) writeFiles(result.writes)
  const closing = dryRun ? ['This was a dry run: nothing was written.'] : []
  printResult({ ...result, notes: [...result.notes, ...notes, ...closing] }, { json, written: !dryRun })
  return result.failed ? 1 : 0
}
