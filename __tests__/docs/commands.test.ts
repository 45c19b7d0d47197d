import { cpSync, globSync } from 'node:fs'
import { join } from 'node:path'
import { parse as splitWords } from 'shell-quote'
import { expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { readInvocation } from '../../src/cli/flags.ts'
import { createProgram } from '../../src/cli/program.ts'
import { RELEASE_TAG } from '../../src/init/installed-from.ts'
import { parseSettings } from '../../src/settings/parse-setting.ts'
import { PAGES, readPage, tokensOf } from '../support/pages.ts'
import { project } from '../support/project.ts'

/** The flags of other tools that the pages name by themselves. */
const FOREIGN_FLAGS = ['--allow-git']

const HELP_FLAGS = ['--help', '--help-all', '--version']

const allCommands = (command) => [command, ...command.commands.flatMap(allCommands)]

/** The words of each command in the shell blocks and the inline code of a page. */
function commandsIn(markdown) {
  const lines = tokensOf(markdown).flatMap(({ type, lang, text }) => {
    if (type === 'codespan') return [text]
    if (type !== 'code') return []
    if (lang === 'sh') return text.replaceAll('\\\n', ' ').split('\n')
    return [...text.matchAll(/\brun: (.*)/g)].map(([, line]) => line)
  })
  return lines.filter((line) => /g11n-sync|cli\.js|npm run|^--\w/.test(line)).flatMap(splitAtOperators)
}

function splitAtOperators(line) {
  const commands = [[]]
  for (const word of splitWords(line, (name) => `$${name}`)) {
    if (typeof word === 'string' || word.op === 'glob') commands.at(-1).push(word.pattern ?? word)
    else commands.push([])
  }
  return commands.filter((words) => words.length > 0)
}

/** Throws unless the command line takes these arguments, with the values of their flags. Nothing is run. */
function parseArguments(args) {
  const program = createProgram()
  for (const command of allCommands(program)) {
    command.configureOutput({ writeOut() {}, writeErr() {} })
    if (command.commands.length === 0) command.action(() => void parseSettings(readInvocation(command).given, '.'))
  }
  program.parse(
    args.filter((word) => !HELP_FLAGS.includes(word)),
    { from: 'user' },
  )
}

/** A flag that stands by itself has to be one of some command's. */
function parseFlag([word, ...values]) {
  const [flag] = word.split('=')
  if (FOREIGN_FLAGS.includes(flag) || HELP_FLAGS.includes(flag)) return
  const owner = allCommands(createProgram()).find(({ options }) => options.some(({ long }) => long === flag))
  if (!owner) throw new Error('no command has this flag')
  if (values.length > 0) parseArguments([owner.name(), word, ...values])
}

function checkCommand(words) {
  const [first, second, third] = words
  const start = words.findIndex((word) => /(^|\.bin\/)g11n-sync$|dist\/cli\.js$/.test(word))
  if (first.startsWith('--')) parseFlag(words)
  else if (first === 'npx' && start > 0) throw new Error('npx would fetch whatever has this name on npm')
  else if (first === 'npm' && second === 'run' && !(third in manifest.scripts)) throw new Error('no such script')
  else if (start >= 0 && start < words.length - 1) parseArguments(words.slice(start + 1))
}

const faultyCommands = (markdown) =>
  commandsIn(markdown).flatMap((words) => {
    try {
      checkCommand(words)
      return []
    } catch (error) {
      // Commander throws after printing its help, as it does for a command that needs a further word.
      return error.code === 'commander.help' ? [] : [`${words.join(' ')}: ${error.message}`]
    }
  })

test.each(PAGES)('every command and flag of %s exists', (page) => {
  expect(faultyCommands(readPage(page))).toEqual([])
})

test.each([
  '`g11n-sync upgrade`',
  '`g11n-sync transifex fetch`',
  '`g11n-sync check --watch`',
  '`npx g11n-sync check`',
  '`npm run nothing`',
  '`--prun`',
  '`--prune most`',
  '```sh\ncd app && node dist/cli.js update --fail-on # no value\n```',
  '```yaml\n- run: node_modules/.bin/g11n-sync update --rules stael=off\n```',
])('this fault would be noticed: %j', (markdown) => {
  expect(faultyCommands(markdown)).toHaveLength(1)
})

test('every workflow in the pages and examples names this version of the Action', () => {
  const outdated = [...PAGES, ...globSync('examples/workflows/*.yml')].flatMap((file) =>
    [...readPage(file).matchAll(/uses: \S+\/g11n-sync@(\S+)/g)]
      .filter(([, ref]) => ref !== RELEASE_TAG)
      .map(([line]) => `${file}: ${line}`),
  )
  expect(outdated).toEqual([])
})

test("the README's command for a fresh clone works with nothing installed", () => {
  const [, , ...args] = commandsIn(readPage('README.md')).find(([, script]) => script === 'dist/cli.js')
  const clone = project()
  cpSync('examples/app', join(clone.root, 'examples/app'), { recursive: true })
  expect(clone.run(args).stdout).toContain('Up to date')
  const cart = 'examples/app/src/Cart.tsx'
  clone.write({ [cart]: clone.read(cart).replace('Your cart', 'Your basket') })
  expect(clone.run(args).stdout).toContain('"Your cart" → "Your basket"')
})
