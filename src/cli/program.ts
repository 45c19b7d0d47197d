import { Command } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import { splitList } from '../settings/kinds.ts'
import { addSettingFlags, readInvocation } from './flags.ts'
import { accept, check, update } from './sync-commands.ts'

const EXIT_CODES = `
Exit codes:
  0  fine
  1  check found files out of date, or there are findings at the fail-on level (which never fail accept)
  2  it could not run, or refused to, and wrote nothing (translate writes the texts that it had got by then)`

/** Each command's function gives the exit code. */
const exitWith = (run: (command: Command) => Promise<number>) =>
  async function (this: Command) {
    process.exitCode = await run(this)
  }

export function createProgram(): Command {
  const program = new Command('g11n-sync')
    .description("Keeps a FormatJS / react-intl project's translation files in step with its code.")
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('Run with --help to see the commands and flags.')
    .addHelpText('afterAll', EXIT_CODES)

  for (const [name, description, run] of [
    ['update', 'Extract the messages, merge them with the translations and write the files.', update],
    ['check', 'Show what update would change, and write nothing.', check],
  ] as const) {
    addSettingFlags(program.command(name))
      .description(description)
      .argument('[source-dir]', 'The folder of the code.')
      .argument('[lang-dir]', 'The folder of the locale files.')
      .argument('[extra...]', "Libraries' extracted files.")
      .action(exitWith((command) => run(readInvocation(command, command.args))))
  }

  addSettingFlags(program.command('accept').option('--locale <locales>', 'Only in these locales.'))
    .description('Mark stale and machine-made translations as right, and update the files.')
    .argument('[id...]', 'Ids or patterns such as cart.*. Without any, all.')
    .action(
      exitWith((command) =>
        accept(readInvocation(command), { ids: command.args, locales: splitList(command.opts().locale ?? '') }),
      ),
    )

  const translate = program
    .command('translate')
    .description('Translate what is missing by machine. The key comes from OPENAI_API_KEY or DEEPL_AUTH_KEY.')
    .option('--locale <locales>', 'Only into these locales.', (value, earlier: string[] = []) => [
      ...earlier,
      ...splitList(value),
    ])
    .option('--dry-run', 'Count what would be sent, and send nothing.')
  addSettingFlags(translate).action(
    exitWith(async (command) => {
      const { translateCommand } = await import('./translate-command.ts')
      const { locale = [], dryRun = false } = command.opts()
      return translateCommand(readInvocation(command), { locales: locale, dryRun })
    }),
  )

  program
    .command('init')
    .description('Look at this repository, then write g11n-sync.json and a workflow.')
    .option('--dry-run', 'Show the two files, and write nothing.')
    .action(exitWith(async (command) => (await import('./init-command.ts')).init(command.opts())))

  const transifex = program
    .command('transifex')
    .description('Exchange texts with Transifex. The token comes from TX_TOKEN.')
  for (const [direction, description] of [
    ['push', 'Upload the source texts and their descriptions.'],
    ['pull', 'Download the translations and merge them into the locale files.'],
  ] as const) {
    addSettingFlags(transifex.command(direction).option('--dry-run', 'Show what would happen, and change nothing.'))
      .description(description)
      .action(
        exitWith(async (command) => {
          const { transifexCommand } = await import('./transifex-command.ts')
          return transifexCommand(readInvocation(command), { direction, dryRun: command.opts().dryRun === true })
        }),
      )
  }
  return program
}
