import { UserError } from '../errors.ts'
import { writeFiles } from '../files/write-files.ts'
import { shellCommand } from '../report/shell.ts'
import type { SyncRequest } from '../sync/request.ts'
import { sync } from '../sync/sync.ts'
import type { Invocation } from './flags.ts'
import { printResult } from './output.ts'
import { ownProgram } from './own-command.ts'
import { requestFor } from './run-sync.ts'

export async function check(invocation: Invocation): Promise<number> {
  const result = await sync(await requestFor(invocation))
  printResult(result, { json: invocation.json, written: false, fixCommand: updateCommand() })
  return result.files.length > 0 || result.failed ? 1 : 0
}

export async function update(invocation: Invocation): Promise<number> {
  const result = await write(await requestFor(invocation), invocation)
  return result.failed ? 1 : 0
}

export async function accept(invocation: Invocation, selection: NonNullable<SyncRequest['accept']>): Promise<number> {
  const request = await requestFor(invocation)
  if (request.projects.every((project) => project['extracted-file-name'] === 'none')) {
    throw new UserError(
      'There is nothing to accept: stale translations are recorded in the extracted file, and extracted-file-name is none.',
      'Without that file, a translation counts as stale only in the change that rewords its source text.',
    )
  }
  await write({ ...request, accept: selection }, invocation)
  return 0
}

async function write(request: SyncRequest, { json }: Invocation) {
  const result = await sync({ ...request, linesAfterWrite: true })
  writeFiles(result.writes)
  printResult(result, { json, written: true })
  return result
}

/** This very command line, as an update. */
function updateCommand(): string {
  const args = process.argv.slice(2)
  return shellCommand([...ownProgram(), ...args.with(args.indexOf('check'), 'update')])
}
