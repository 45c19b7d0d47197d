import { writeFiles } from '../files/write-files.ts'
import { exchangeWith } from '../sources/exchange.ts'
import { sync } from '../sync/sync.ts'
import type { Invocation } from './flags.ts'
import { clearProgress, printNotes, printResult } from './output.ts'
import { requestFor } from './request.ts'

/** Gives the exit code. */
export async function translateCommand(
  invocation: Invocation,
  { locales, dryRun }: { locales: string[]; dryRun: boolean },
): Promise<number> {
  const { json } = invocation
  const request = await requestFor(invocation)
  const current = await sync(request)
  clearProgress()

  // The first Ctrl+C ends the sending, so that what has been paid for is written. The second ends the process.
  const interruption = new AbortController()
  process.once('SIGINT', () => interruption.abort())
  const { admitTo, failure } = await exchangeWith('machine', {
    pull: true,
    dryRun,
    locales,
    environment: process.env,
    groups: current.groups,
    cancel: interruption.signal,
    log: (line) => process.stderr.write(`${line}\n`),
  })

  if (dryRun) {
    printNotes(current, admitTo(current.groups).notes, json)
    return 0
  }
  // Someone may have edited a locale file while the engine was at work.
  const { incoming, findings, notes } = admitTo((await sync(request)).groups)
  if (failure && incoming.size === 0) throw failure
  const result = await sync({ ...request, incoming, extraFindings: findings, linesAfterWrite: true })
  writeFiles(result.writes)
  printResult({ ...result, notes: [...result.notes, ...notes] }, { json, written: true, failure })
  if (failure) return 2
  return result.failed ? 1 : 0
}
