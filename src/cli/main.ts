#!/usr/bin/env node
import { CommanderError } from 'commander'
import { asUserError, errorCode, UserError } from '../model/errors.ts'
import { errorToJson } from '../report/json.ts'
import { printError, printJson } from './output.ts'
import { createProgram } from './program.ts'

// A reader such as `head` may stop before we do.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error
})

try {
  await createProgram().parseAsync()
} catch (error) {
  const isUsage = error instanceof CommanderError
  process.exitCode = isUsage && error.exitCode === 0 ? 0 : 2
  const json = process.argv.includes('--json')
  if (!isUsage) printError(asUserError(error), json)
  // Commander has printed its message already.
  else if (json && process.exitCode) printJson(errorToJson(new UserError(error.message, 'Run with --help.')))
}
