import type { UserError } from '../model/errors.ts'
import { errorToJson, toJson } from '../report/json.ts'
import { renderError, renderTerminal, type TerminalOptions, usesColor } from '../report/terminal.ts'
import type { SyncResult } from '../sync/result.ts'

/** JSON may escape any character, so this stays the same JSON and is safe in a runner's log. */
export const printJson = (value: unknown) =>
  process.stdout.write(`${JSON.stringify(value, null, 2).replaceAll('##[', '##\\u005b')}\n`)

export function printResult(result: SyncResult, options: Omit<TerminalOptions, 'color'> & { json: boolean }): void {
  clearProgress()
  if (options.json) printJson(toJson(result))
  else process.stdout.write(renderTerminal(result, { ...options, color: usesColor(process.stdout) }))
}

export function printError(error: UserError, json: boolean): void {
  clearProgress()
  if (json) printJson(errorToJson(error))
  process.stderr.write(renderError(error, usesColor(process.stderr)))
}

const CLEAR_LINE = '\r\x1b[K'
const QUIET_MILLISECONDS = 500
let showsProgress = false

/** One line on a terminal, rewritten in place, once a run has gone on for a while. */
export function showProgress(step: string): void {
  if (performance.now() < QUIET_MILLISECONDS || !process.stderr.isTTY || process.env.TERM === 'dumb') return
  showsProgress = true
  process.stderr.write(`${CLEAR_LINE}${step}…`)
}

export function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE)
  showsProgress = false
}
