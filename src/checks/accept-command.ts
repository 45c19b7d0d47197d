import { shellCommand } from '../text/shell.ts'
import type { CommandFor } from './rule.ts'

const asInstalled: CommandFor = (subcommand, words) => shellCommand(['g11n-sync', subcommand, ...words])

/** The command line that marks one translation as right. */
export const acceptCommand = (id: string, locale: string, commandFor = asInstalled): string =>
  commandFor('accept', ['--locale', locale, ...(id.startsWith('-') ? ['--'] : []), id])
