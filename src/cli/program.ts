import { Command } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import { splitList } from '../settings/kinds.ts'
import { addSettingFlags, readInvocation } from './flags.ts'
import { shortHelp } from './help.ts'
import { accept, check, update } from './sync-commands.ts'

/** Each command's function gives the exit code. */
const exitWith = (run: (command: Command) => Promise<number>) =>
  async function (this: Command) {
    process.exitCode = await run(this)
  }

const addFolders = (command: Command) =>
  command
    .argument('[source-dir]', 'The folder of the code.')
    .argument('[lang-dir]', 'The folder of the locale files.')
    .argument('[extra...]', "Libraries' extracted files.")

export function createProgram(): Command {
  const program = new Command('g11n-sync')
    .description("Keeps a FormatJS / react-intl project's translation files in step with its code.")
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('Run with --help to see the commands and flags.')
    .configureHelp(shortHelp)

  program
    .command('init')
    .description('Look at this repository, then write g11n-sync.json and a workflow.')
    .option('--dry-run', 'Show the two files, and write nothing.')
    .action(exitWith(async (command) => (await import('./init-command.ts')).init(command.opts())))

  addFolders(addSettingFlags(program.command('check')))
    .description('Show what update would change, and write nothing.')
    .action(exitWith((command) => check(readInvocation(command, command.args))))

  const updating = program
    .command('update')
    .description('Extract the messages, merge them with the translations and write the files.')
    .option('--watch', 'Keep running, and update whenever the code, a catalog or the config changes.')
  addFolders(addSettingFlags(updating)).action(
    exitWith(async (command) => {
      const invocation = readInvocation(command, command.args)
      if (!command.opts().watch) return update(invocation)
      return (await import('./watch/watch-command.ts')).watchCommand(invocation)
    }),
  )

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
