import { dirname, isAbsolute, join } from 'node:path'
import { isInside, relativePath } from '../../files/file-tree.ts'
import { isNullId } from '../../git/objects.ts'
import { splitList, toggle } from '../../settings/kinds.ts'
import { type Project, plansWithSince } from '../../settings/project.ts'
import { SETTINGS, type SettingName } from '../../settings/table.ts'
import type { SyncResult } from '../../sync/result.ts'
import { shellCommand } from '../../text/shell.ts'
import type { Context } from '../context.ts'

/** Neither changes what is written, except as `sinceFlag` says, and a clone may lack the ref. */
const LEFT_OUT: readonly SettingName[] = ['since', 'fail-on']

/** What to run to get the same files. */
export function fixCommandFor(context: Context, { groups }: SyncResult): string {
  const { transifex } = context.inputs
  const subcommand = transifex && transifex !== 'push' ? ['transifex', 'pull'] : ['update']
  const project = groups.find((group) => plansWithSince(group.project))?.project
  return commandFor(context, subcommand, project ? sinceFlag(context, project) : [])
}

/** The run's baseline as a clone knows it, for a project whose update depends on that. */
function sinceFlag({ event: { pullRequest, before } }: Context, project: Project): string[] {
  const beforePush = before && !isNullId(before) ? before : undefined
  const ref = project.since ?? (pullRequest ? `origin/${pullRequest.baseBranch}` : beforePush)
  return ref ? [`--since=${ref}`] : []
}

/** A command for the top of a clone, with this run's settings and the very version of g11n-sync that is running. */
export function commandFor({ inputs, event, cwd, top }: Context, subcommand: string[], words: string[] = []): string {
  const portable = (value: string) => (isAbsolute(value) && isInside(top, value) ? relativePath(cwd, value) : value)
  const { GITHUB_ACTION_REPOSITORY: repository, GITHUB_ACTION_REF: ref } = process.env
  // From version 12 on, npm installs from git only when told to.
  const program = repository
    ? ['npx', '--yes', '--allow-git=all', packageAt(event.serverUrl, repository, ref)]
    : ['node', portable(join(dirname(process.argv[1] ?? ''), 'cli.js'))]

  const flags = inputs.config ? [`--config=${portable(inputs.config)}`] : []
  for (const [name, value] of inputs.settings) {
    if (LEFT_OUT.includes(name)) continue
    if (SETTINGS.get(name)?.kind === toggle) flags.push(`--${/^true$/i.test(value) ? '' : 'no-'}${name}`)
    else flags.push(`--${name}=${value.includes('\n') ? splitList(value).map(portable).join(',') : portable(value)}`)
  }
  const command = shellCommand([...program, ...subcommand, ...flags, ...words])
  const folder = relativePath(top, cwd).replace(/^-/, './-')
  return cwd === top ? command : `${shellCommand(['cd', folder])} && ${command}`
}

/** To npm, `github:` means github.com. There, the name of another server's repository may belong to anyone. */
export function packageAt(serverUrl: string, repository: string, ref: string | undefined): string {
  const address = serverUrl === 'https://github.com' ? `github:${repository}` : `git+${serverUrl}/${repository}.git`
  return ref ? `${address}#${ref}` : address
}
