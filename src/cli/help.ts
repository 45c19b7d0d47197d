import { type Command, Help, type HelpConfiguration, type Option } from 'commander'
import type { SettingName } from '../settings/table.ts'
import { groupBy } from '../text/collections.ts'

interface Introduction {
  /** Each is what follows `g11n-sync`, and what that does. */
  examples: [string, string][]
  /** The settings that most people need with this command. */
  settings?: SettingName[]
}

/** By the name of the command. */
const INTRODUCTIONS: Record<string, Introduction> = {
  'g11n-sync': {
    examples: [
      ['init', 'Start here: find the settings'],
      ['check', 'See what is out of date or broken'],
      ['update', 'Write the files'],
      ['update --watch', 'Keep them up to date while you work'],
      ['update --help', 'See the examples and flags of a command'],
    ],
  },
  init: {
    examples: [
      ['init --dry-run', 'See what it finds'],
      ['init', 'Write the two files'],
    ],
  },
  check: {
    examples: [
      ['check', 'With the settings in g11n-sync.json'],
      ['check src lang', 'Without a config file'],
      ['check --since main', 'Count only the findings that main lacks'],
    ],
    settings: ['source-locale', 'fail-on', 'since'],
  },
  update: {
    examples: [
      ['update', 'With the settings in g11n-sync.json'],
      ['update src lang', 'Without a config file'],
      ['update --watch', 'Again after every change'],
    ],
    settings: ['locales', 'source-locale', 'prune'],
  },
  accept: {
    examples: [
      ['accept --locale de cart.title', 'One translation'],
      ["accept 'cart.*'", 'These ids, in every locale'],
    ],
  },
  translate: {
    examples: [
      ['translate --translator deepl --dry-run', 'Count what is missing'],
      ['translate --translator deepl --locale de', 'Fill in German'],
    ],
    settings: ['translator', 'translator-model', 'translate-limit'],
  },
  transifex: {
    examples: [
      ['transifex push', 'Upload the source texts'],
      ['transifex pull', 'Download the translations'],
    ],
  },
  push: {
    examples: [
      ['transifex push --dry-run', 'See what would be uploaded'],
      ['transifex push', 'Upload it'],
    ],
    settings: ['transifex-resource', 'transifex-push-translations'],
  },
  pull: {
    examples: [
      ['transifex pull --dry-run', 'See what would change'],
      ['transifex pull', 'Write it'],
    ],
    settings: ['transifex-resource', 'transifex-mode'],
  },
}

const EXIT_CODES = `Exit codes:
  0  All is well.
  1  check found files out of date, or there are findings at the fail-on level.
     Findings never fail accept or update --watch.
  2  It could not run, or refused to, and wrote nothing. Only translate writes
     the texts that it had got by then.
`

/** `--help` explains the flags that most people need, and names the others. */
export const shortHelp = helpThatExplains(
  (command, option) =>
    !option.helpGroupHeading || INTRODUCTIONS[command.name()]?.settings?.some((name) => name === option.name()),
)

/** `--help-all` explains them all. */
export const fullHelp = helpThatExplains(() => true)

/** The other flags are left out only here. Commander would suggest no hidden flag for a misspelt one. */
function helpThatExplains(isExplained: (command: Command, option: Option) => boolean | undefined): HelpConfiguration {
  return {
    formatHelp(command, helper) {
      const options = helper.visibleOptions(command)
      const named = options.filter((option) => !isExplained(command, option))
      const explained = options.filter((option) => !named.includes(option))
      const page = Object.assign(new Help(), {
        helpWidth: helper.helpWidth,
        visibleOptions: () => explained,
        subcommandTerm: (subcommand: Command) => subcommand.name(),
        commandDescription: () => `${helper.boxWrap(command.description(), widthOf(helper))}\n\n${examplesOf(command)}`,
      })
      if (named.length > 0) page.groupItems = underOneHeading
      return [page.formatHelp(command, page), namesOf(named, helper), EXIT_CODES].filter(Boolean).join('\n')
    },
  }
}

/** A short list of flags needs only one heading. */
const underOneHeading = <T>(_all: T[], shown: T[]) => new Map([['Options:', shown]])

const widthOf = (helper: Help) => helper.helpWidth ?? 80

function examplesOf(command: Command): string {
  const examples = INTRODUCTIONS[command.name()]?.examples ?? []
  const width = Math.max(...examples.map(([words]) => words.length))
  return ['Examples:', ...examples.map(([words, effect]) => `  g11n-sync ${words.padEnd(width)}  # ${effect}`)].join(
    '\n',
  )
}

function namesOf(options: Option[], helper: Help): string {
  if (options.length === 0) return ''
  const topics = [...groupBy(options, ({ helpGroupHeading = '' }) => helpGroupHeading)]
  const width = Math.max(...topics.map(([heading]) => heading.length))
  const rows = topics.map(([heading, own]) =>
    helper.formatItem(heading, width, own.map(({ long }) => long).join(' '), helper),
  )
  return `More flags, which --help-all explains:\n${rows.join('\n')}\n`
}
