import type { UserError } from '../model/errors.ts'
import { plainText } from '../report/escape.ts'
import { errorToJson, toJson } from '../report/json.ts'
import { renderError, renderTerminal, type TerminalOptions, usesColor } from '../report/terminal.ts'
import type { SyncResult } from '../sync/result.ts'

/** JSON may escape any character, so this stays the same JSON and is safe in a runner's log. */
export const printJson = (value: unknown, indent = 2) =>
  process.stdout.write(`${JSON.stringify(value, null, indent).replaceAll('##[', '##\\u005b')}\n`)

/** With a `failure`, the run ended early, and the result is what it had done by then. */
export function printResult(
  result: SyncResult,
  { json, failure, ...options }: Omit<TerminalOptions, 'color'> & { json: boolean; failure?: UserError },
): void {
  clearProgress()
  if (json) printJson({ ...toJson(result), error: failure && errorToJson(failure).error })
  else process.stdout.write(renderTerminal(result, { ...options, color: usesColor(process.stdout) }))
  if (failure) printError(failure, false)
}

/** For a command that leaves the local files alone, so that their state is not its news. */
export function printNotes(current: SyncResult, notes: string[], json: boolean): void {
  if (json) printJson(toJson({ ...current, files: [], notes }))
  else process.stdout.write(notes.map((note) => `${plainText(note)}\n`).join(''))
}

export function printError(error: UserError, json: boolean): void {
  clearProgress()
  if (json) printJson(errorToJson(error))
  process.stderr.write(renderError(error, usesColor(process.stderr)))
}

const CLEAR_LINE = '\r\x1b[K'
const QUIET_SECONDS = 0.5
let showsProgress = false

/** One line on a terminal, rewritten in place, once a run has gone on for a while. */
export function showProgress(step: string): void {
  if (process.uptime() < QUIET_SECONDS || !process.stderr.isTTY || process.env.TERM === 'dumb') return
  showsProgress = true
  process.stderr.write(`${CLEAR_LINE}${step}…`)
}

export function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE)
  showsProgress = false
}
