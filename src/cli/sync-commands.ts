import { writeFiles } from '../files/write-files.ts'
import { UserError } from '../model/errors.ts'
import type { AcceptSelection } from '../plan/accept.ts'
import type { SyncRequest } from '../sync/request.ts'
import type { SyncResult } from '../sync/result.ts'
import { sync } from '../sync/sync.ts'
import { shellCommand } from '../text/shell.ts'
import type { Invocation } from './flags.ts'
import { printResult } from './output.ts'
import { ownProgram, requestFor } from './request.ts'

export async function check(invocation: Invocation): Promise<number> {
  const result = await sync(await requestFor(invocation))
  printResult(result, { json: invocation.json, written: false, fixCommand: updateCommand() })
  return result.files.length > 0 || result.failed ? 1 : 0
}

export async function update(invocation: Invocation): Promise<number> {
  const result = await write(await requestFor(invocation))
  printResult(result, { json: invocation.json, written: true })
  return result.failed ? 1 : 0
}

export async function accept(invocation: Invocation, selection: AcceptSelection): Promise<number> {
  const request = await requestFor(invocation)
  if (request.projects.every((project) => project['extracted-file-name'] === 'none')) {
    throw new UserError(
      'There is nothing to accept: stale translations are recorded in the extracted file, and extracted-file-name is none.',
      'Without that file, a translation counts as stale only in the change that rewords its source text.',
    )
  }
  const result = await write({ ...request, accept: selection })
  // Accepting has worked whatever else is wrong, so the verdict must not read like a failure.
  const notes = result.failed
    ? [...result.notes, 'These findings do not fail accept, but they fail check.']
    : result.notes
  printResult({ ...result, notes, failed: false }, { json: invocation.json, written: true })
  return 0
}

async function write(request: SyncRequest): Promise<SyncResult> {
  const result = await sync({ ...request, linesAfterWrite: true })
  writeFiles(result.writes)
  return result
}

/** This very command line, as an update. */
function updateCommand(): string {
  const args = process.argv.slice(2)
  return shellCommand([...ownProgram(), ...args.with(args.indexOf('check'), 'update')])
}
