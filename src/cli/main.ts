#!/usr/bin/env node
import { CommanderError } from 'commander'
import { asUserError, errorCode } from '../errors.ts'
import { printError } from './output.ts'
import { createProgram } from './program.ts'

// A reader such as `head` may stop before we do.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error
})

try {
  await createProgram().parseAsync()
} catch (error) {
  const isUsage = error instanceof CommanderError
  if (!isUsage) printError(asUserError(error), process.argv.includes('--json'))
  process.exitCode = isUsage && error.exitCode === 0 ? 0 : 2
}
