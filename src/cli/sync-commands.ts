import { basename } from 'node:path'
import { UserError } from '../errors.ts'
import { relativePath } from '../files/file-tree.ts'
import { writeFiles } from '../files/write-files.ts'
import { shellCommand } from '../report/shell.ts'
import type { SyncRequest } from '../sync/request.ts'
import { sync } from '../sync/sync.ts'
import type { Invocation } from './flags.ts'
import { printResult } from './output.ts'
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
  const [, script = '', ...args] = process.argv
  const isInstalled = basename(script) === 'g11n-sync' || script.includes('node_modules')
  const installed = script.includes('node_modules') ? ['npx', 'g11n-sync'] : ['g11n-sync']
  const program = isInstalled ? installed : ['node', relativePath(process.cwd(), script)]
  return shellCommand([...program, ...args.with(args.indexOf('check'), 'update')])
}
