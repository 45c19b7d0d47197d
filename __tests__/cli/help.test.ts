import { parse } from 'shell-quote'
import { expect, test } from 'vitest'
import { createProgram } from '../../src/cli/program.ts'
import { SETTINGS } from '../../src/settings/table.ts'
import { project } from '../support/project.ts'

const withSubcommands = (command) => [command, ...command.commands.flatMap(withSubcommands)]
const commands = withSubcommands(createProgram()).map((command) => [command.name(), command])

/** The name of the command that these words run. Throws if it would refuse them. */
function commandOf(words) {
  const program = createProgram()
  let name: string
  for (const command of withSubcommands(program).filter((each) => each.commands.length === 0)) {
    command.action(() => {
      name = command.name()
    })
  }
  program.parse(words, { from: 'user' })
  return name
}

test.each(commands)('the help of %s leads with examples that it accepts, and is short', (_name, command) => {
  const help = command.helpInformation()
  const examples = [...help.matchAll(/^ {2}g11n-sync (.*?) +# /gm)].map(([, words]) => parse(words))
  expect(examples.length).toBeGreaterThan(1)
  for (const words of examples.filter((each) => !each.includes('--help'))) expect(words).toContain(commandOf(words))
  expect(help.indexOf('Examples:')).toBeLessThan(help.indexOf('Options:'))
  expect(help.match(/^ {2}-/gm).length).toBeLessThan(10)
  expect(help).not.toMatch(/.{81}/)
})

test('--help names every flag, and --help-all explains each', () => {
  const short = project().run('update --help').stdout
  const full = project().run('update --help-all').stdout
  for (const [name, { only }] of SETTINGS) {
    if (only === 'file') continue
    expect(short).toMatch(new RegExp(` --${name}\\s`))
    expect(full).toMatch(new RegExp(`^ {2}--${name} .* \\w`, 'm'))
  }
  expect(short).not.toContain('Globs not to scan.')
})

test('a flag that --help only names is still suggested for a misspelt one', () => {
  expect(project().run('check --flaten', { status: 2 }).stderr).toContain('Did you mean --flatten?')
})
