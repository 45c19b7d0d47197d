import type { Identity } from '../git/write-objects.ts'
import { UserError } from '../model/errors.ts'
import { InvalidValue, type Kind, oneOf, splitList, text, toggle } from '../settings/kinds.ts'
import { SETTINGS, type SettingName } from '../settings/table.ts'
import { quote } from '../text/words.ts'
import { ACTION_INPUTS } from './interface.ts'

export type Inputs = ReturnType<typeof readInputs>

/** What git forbids in the name of a branch. */
const BAD_BRANCH = /[\p{Cc} ~^:?*[\\]|\.\.|@\{|\/\/|^[-/]|[/.]$|(^|\/)\.|\.lock(\/|$)|^(@|HEAD)$|^refs\//u

const branchName: Kind<string> = {
  ...text('branch'),
  parse(value) {
    const name = String(value).replace(/^refs\/heads\//, '')
    if (BAD_BRANCH.test(name)) throw new InvalidValue('Give the name of a branch, such as main.')
    return name
  },
}

const identity: Kind<Identity> = {
  ...text('author'),
  parse(value) {
    const [, name, email] = /^([^<>\n]*[^<>\s]) *<([^<>\s]+)>$/.exec(String(value)) ?? []
    if (!name || !email) throw new InvalidValue('Write it as Name <address@example.com>.')
    return { name, email }
  },
}

/** `given` returns an input as the runner passes it. An empty one counts as not given. */
export function readInputs(given: (name: string) => string) {
  const raw = (name: string) => given(name) || ACTION_INPUTS[name]?.default
  const names = (name: string) => splitList(given(name)).map((item) => item.replace(/^@/, ''))

  function parsed<T>(name: string, kind: Kind<T>): T | undefined {
    const value = raw(name)
    try {
      return value === undefined ? undefined : kind.parse(value, '')
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error
      throw new UserError(`The input "${name}" cannot be ${quote(value ?? '')}.`, error.message)
    }
  }

  const settings = new Map<SettingName, string>()
  for (const [name, { only }] of SETTINGS) if (only !== 'file' && given(name)) settings.set(name, given(name))

  return {
    mode: parsed('mode', oneOf('check', 'write', 'commit', 'pr')) ?? 'check',
    // Its default is an expression, which only the runner can work out.
    token: given('token'),
    workingDirectory: raw('working-directory') ?? '.',
    config: raw('config'),
    comment: parsed('comment', toggle) === true,
    commitMessage: raw('commit-message') ?? '',
    commitAuthor: parsed('commit-author', identity),
    signCommits: parsed('sign-commits', toggle) === true,
    branch: parsed('branch', branchName),
    base: parsed('base', branchName),
    title: raw('pr-title'),
    labels: splitList(given('pr-labels')),
    reviewers: names('pr-reviewers'),
    assignees: names('pr-assignees'),
    draft: parsed('pr-draft', toggle) === true,
    translate: parsed('translate', toggle) === true,
    transifex: parsed('transifex', oneOf('push', 'pull', 'both')),
    transifexToken: raw('transifex-token'),
    settings: settings as ReadonlyMap<SettingName, string>,
  }
}
