import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expectExitCode } from '../exit-code.ts'
import { dist, node, project } from '../project.ts'
import { RESOURCE, TOKEN } from './server.ts'

/** A project whose `transifex` commands talk to the stand-in. They run asynchronously, since it lives in this process. */
export function connectedProject(transifex, files, settings = {}) {
  const app = project({
    'g11n-sync.json': { 'lang-dir': 'lang', 'transifex-resource': RESOURCE, ...settings },
    ...files,
  })

  /** Fails the test unless the command exits with `status`, which is 0 if none is given. */
  async function tx(command, { env, status: expected } = {}) {
    const args = [join(dist, 'cli.js'), 'transifex', ...command.split(' '), '--transifex-url', transifex.url]
    const child = spawn(node, args, {
      cwd: app.root,
      env: { ...process.env, FORCE_COLOR: undefined, TX_TOKEN: TOKEN, ...env },
    })
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
    const result = { status, stdout, output: stdout + stderr }
    expectExitCode(`"transifex ${command}"`, result, expected)
    return result
  }

  return { ...app, tx }
}

/** Source code that declares these messages, given as id to `[text, description]`. */
export const described = (messages) =>
  Object.entries(messages)
    .map(([id, [defaultMessage, description]]) => {
      const fields = Object.entries({ id, defaultMessage, description }).filter(([, value]) => value !== undefined)
      return `intl.formatMessage({ ${fields.map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(', ')} })\n`
    })
    .join('')

/** Messages `m0`, `m1` and so on, with the value that `make` gives for each number. */
export const numbered = (length, make = (number) => `Text ${number}`) =>
  Object.fromEntries(Array.from({ length }, (_, number) => [`m${number}`, make(number)]))
