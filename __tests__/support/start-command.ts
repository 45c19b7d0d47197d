import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expectExitCode } from './exit-code.ts'
import { dist, node } from './project.ts'

/**
 * Starts the command line without blocking, so that a stand-in in this process can answer it. `ended` fails the test
 * unless it exits with `status`, which is 0 if none is given.
 */
export function startCommand(cwd, command, { env, status: expected } = {}) {
  const child = spawn(node, [join(dist, 'cli.js'), ...command.split(' ')], {
    cwd,
    env: { ...process.env, FORCE_COLOR: undefined, ...env },
  })
  async function end() {
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
    const result = { status, stdout, output: stdout + stderr }
    expectExitCode(`"${command}"`, result, expected)
    return result
  }
  return { child, ended: end() }
}
