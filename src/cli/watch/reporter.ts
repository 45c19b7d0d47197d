import { UserError } from '../../model/errors.ts'
import { plainText } from '../../report/escape.ts'
import { errorToJson, toJson } from '../../report/json.ts'
import { refusalLine, watchLines } from '../../report/watch-lines.ts'
import type { SyncResult } from '../../sync/result.ts'
import { clearProgress, printJson, printResult } from '../output.ts'

/** Gives a function that prints what is new about each run. As JSON, a run with news is one report on one line. */
export function watchReporter(json: boolean): (outcome: SyncResult | UserError) => void {
  let lastResult: SyncResult | undefined
  let lastRefusal: UserError | undefined
  let isFirst = true

  function reportRefusal(refusal: UserError): void {
    const isKnown = lastRefusal?.message === refusal.message && lastRefusal.where.file === refusal.where.file
    lastRefusal = refusal
    if (isKnown) return
    if (json) printJson(errorToJson(refusal), 0)
    else printLines([refusalLine(refusal)])
  }

  function reportResult(result: SyncResult): void {
    const lines = [...(lastRefusal ? ['Updating again.'] : []), ...(lastResult ? watchLines(result, lastResult) : [])]
    if (!json) {
      printLines(lines)
      if (!lastResult) printResult(result, { json, written: true })
    } else if (!lastResult || lines.length > 0) printJson(toJson(result), 0)
    lastResult = result
    lastRefusal = undefined
  }

  return (outcome) => {
    clearProgress()
    if (outcome instanceof UserError) reportRefusal(outcome)
    else reportResult(outcome)
    if (isFirst && !json) printLines(['Watching for changes. Press Ctrl+C to stop.'])
    isFirst = false
  }
}

function printLines(lines: string[]): void {
  const time = new Date().toTimeString().slice(0, 8)
  for (const line of lines) process.stdout.write(`${time} ${plainText(line)}\n`)
}
