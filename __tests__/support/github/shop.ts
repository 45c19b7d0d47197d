import { code, project } from '../project.ts'
import { startGitHub } from './server.ts'

export const BOT_BRANCH = 'g11n-sync/main'
export const CATALOGS = ['lang/de.json', 'lang/en.json', 'lang/extracted-messages.json']

const known = new Map()

/** These files with the catalogs brought up to date by the command line. */
export function upToDate(files) {
  const key = JSON.stringify(files)
  if (!known.has(key)) {
    const app = project(files)
    app.run('update --fail-on never')
    known.set(key, Object.fromEntries(Object.keys(app.snapshot()).map((path) => [path, app.read(path)])))
  }
  return known.get(key)
}

/** A small app that is up to date, with one message and its German translation. */
export const shopFiles = (more = {}) =>
  upToDate({
    'g11n-sync.json': { 'lang-dir': 'lang' },
    'src/cart.ts': code({ cart: 'Cart' }),
    'lang/en.json': {},
    'lang/de.json': { cart: 'Warenkorb' },
    ...more,
  })

/** A source file whose message the catalogs lack. */
export const NEW_MESSAGE = { 'src/pay.ts': code({ pay: 'Pay' }) }

export const shop = (more) => startGitHub(shopFiles(more))

/** The shop, where the last commit on main added a message. */
export async function driftedShop(more) {
  const hub = await shop(more)
  hub.push('main', NEW_MESSAGE)
  return hub
}

/** The shop, with a pull request from `feature` that makes these changes. */
export async function shopWithPullRequest(changes = NEW_MESSAGE, more = {}) {
  const hub = await shop(more)
  hub.push('feature', changes)
  return { hub, pull: hub.openPullRequest('feature') }
}

export async function shopWithFork() {
  const hub = await shop()
  const sha = hub.push('refs/pull/1/head', NEW_MESSAGE)
  return { hub, pull: hub.openPullRequest('main', { fork: true, sha }) }
}
