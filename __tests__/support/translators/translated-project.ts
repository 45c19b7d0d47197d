import { code, project } from '../project.ts'
import { startCommand } from '../start-command.ts'
import { KEYS } from './engines.ts'

/** A project with these messages and an empty German catalog, whose `translate` talks to the stand-in. */
export function translatedProject(engine, messages, { files, settings } = {}) {
  const app = project({
    'g11n-sync.json': { 'lang-dir': 'lang', ...engine.settings, ...settings },
    'src/app.js': code(messages),
    'lang/de.json': {},
    ...files,
  })
  const start = (flags = '', { env, status } = {}) =>
    startCommand(app.root, `translate --translator-url ${engine.url} ${flags}`.trim(), {
      env: { ...KEYS, ...env },
      status,
    })

  return {
    ...app,
    start,
    translate: (flags, options) => start(flags, options).ended,
    translateToJson: async (flags = '', options = {}) =>
      JSON.parse((await start(`--json ${flags}`, options).ended).stdout),
    setMessages: (changed) => app.write({ 'src/app.js': code(changed) }),
    edit: (texts) => app.write({ 'lang/de.json': { ...app.json('lang/de.json'), ...texts } }),
    /** The ids of the texts that are still a machine's. */
    unreviewed: () =>
      app
        .report('check --rules unreviewed=warning')
        .findings.filter(({ rule }) => rule === 'unreviewed')
        .map(({ id }) => id)
        .sort(),
  }
}
