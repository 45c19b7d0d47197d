import { project } from '../project.ts'
import { startCommand } from '../start-command.ts'
import { RESOURCE, TOKEN } from './server.ts'

/** A project whose `transifex` commands talk to the stand-in. They run asynchronously, since it lives in this process. */
export function connectedProject(transifex, files, settings = {}) {
  const app = project({
    'g11n-sync.json': { 'lang-dir': 'lang', 'transifex-resource': RESOURCE, ...settings },
    ...files,
  })

  /** Fails the test unless the command exits with `status`, which is 0 if none is given. */
  const tx = (command, { env, status } = {}) =>
    startCommand(app.root, `transifex ${command} --transifex-url ${transifex.url}`, {
      env: { TX_TOKEN: TOKEN, ...env },
      status,
    }).ended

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
