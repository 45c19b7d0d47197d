import { realpathSync } from 'node:fs'
import { UserError } from '../model/errors.ts'
import { type Environment, type GitConfig, gitEnvironment } from './environment.ts'

export interface GitOutput {
  status: number
  stdout: Buffer
  stderr: string
}

export interface GitCall {
  input?: string | Buffer
  env?: Environment
}

/** The git command, in one repository. */
export interface Git {
  /** The top of the working tree, with links resolved. */
  readonly root: string
  /** Leaves the exit status to the caller. */
  attempt(args: string[], call?: GitCall): Promise<GitOutput>
  /** What it printed; a UserError if it failed. */
  bytes(args: string[], call?: GitCall): Promise<Buffer>
  /** The same as text, without the last line end. */
  text(args: string[], call?: GitCall): Promise<string>
}

/** A git that prints nothing for this long is taken to hang. */
const SILENCE_MS = 10 * 60 * 1000

export function gitAt(root: string, config: GitConfig = [], env: Environment = {}): Git {
  const shared = { ...gitEnvironment(process.env, config), ...env }
  const attempt: Git['attempt'] = (args, call) => spawnGit(root, args, { ...shared, ...call?.env }, call?.input)

  async function bytes(args: string[], call?: GitCall): Promise<Buffer> {
    const output = await attempt(args, call)
    if (output.status === 0) return output.stdout
    throw new UserError(`git ${args[0]} failed: ${gitSays(output)}`, 'Mend what git reports, then run again.')
  }

  return { root, attempt, bytes, text: async (args, call) => (await bytes(args, call)).toString().replace(/\n$/, '') }
}

/** The repository that holds `cwd`, or the reason why there is none. */
export async function findRepository(cwd: string): Promise<Git | string> {
  const output = await gitAt(cwd).attempt(['rev-parse', '--show-toplevel'])
  if (output.status !== 0) return gitSays(output)
  return gitAt(realpathSync.native(output.stdout.toString().replace(/\n$/, '')))
}

/** Git's complaint, on one line. */
export function gitSays({ stderr, status }: GitOutput): string {
  if (/spawn git ENOENT/.test(stderr)) return 'git is not installed'
  const lines = stderr.split(/[\r\n]+/).filter((line) => !/^(hint:|error: failed to push some refs)/.test(line))
  const words = lines
    .map((line) => line.replace(/^(remote:\s*)?((fatal|error):)?( unable to access '.*?':)?/, ''))
    .join(' ')
  return words.replace(/\s+/g, ' ').trim().replace(/\.$/, '').slice(0, 1000) || `exit status ${status}`
}

export const isShallow = async (git: Git): Promise<boolean> =>
  (await git.text(['rev-parse', '--is-shallow-repository'])) === 'true'

export const splitAtNul = (output: Buffer): string[] => output.toString().split('\0').slice(0, -1)

async function spawnGit(cwd: string, args: string[], env: Environment, input?: string | Buffer): Promise<GitOutput> {
  const { simpleGit } = await import('simple-git')
  let output: GitOutput = { status: -1, stdout: Buffer.alloc(0), stderr: '' }
  await simpleGit({
    baseDir: cwd,
    allowEnvironment: Object.keys(env),
    allowConfig: Object.entries(env).flatMap(([name, key]) => (name.startsWith('GIT_CONFIG_KEY_') ? [key] : [])),
    // By default it stops reading 50 ms after git exits, which can cut the output short.
    completion: { onClose: true, onExit: false },
    timeout: { block: SILENCE_MS },
    // Given an empty string it would leave stdin open, and git would wait for ever.
    input: () => Buffer.from(input ?? ''),
    // Its own verdict takes a silent failure for success, and its result is text, so the raw streams are kept.
    errors(error, { exitCode, stdOut, stdErr }) {
      const stderr = stdErr.length === 0 && error instanceof Error ? error.message : Buffer.concat(stdErr).toString()
      output = { status: exitCode ?? -1, stdout: Buffer.concat(stdOut), stderr }
      return undefined
    },
  })
    .env(env)
    .raw(args)
  return output
}
