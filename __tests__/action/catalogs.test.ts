import { describe, expect, test } from 'vitest'
import { onPullRequest } from '../support/github/events.ts'
import { runAction } from '../support/github/runner.ts'
import { startGitHub } from '../support/github/server.ts'
import { BOT_BRANCH, NEW_MESSAGE, upToDate } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const mode = 'pr'

/** The Action's pull request for a new message, on which a person has committed `edit`. */
async function editedPullRequest(files, edit) {
  const hub = await startGitHub(upToDate(files))
  hub.push('main', NEW_MESSAGE)
  await runAction(hub, { mode })
  hub.push(BOT_BRANCH, edit, { author: 'translator' })
  return hub
}

describe.concurrent.each([
  ['the source locale', 'lang/en.json', {}],
  ['a separate file', 'texts.json', { 'source-catalog': 'texts.json' }],
])('a source catalog that people write, in %s', (_, path, settings) => {
  const files = {
    'g11n-sync.json': { 'lang-dir': 'lang', 'messages-from': 'catalog', ...settings },
    [path]: { cart: 'Cart', help: 'Help' },
    'lang/de.json': { cart: 'Warenkorb' },
  }

  test("keeps a person's edits on the branch, while the Action's own addition follows the base", async () => {
    const hub = await editedPullRequest(files, { [path]: { cart: 'Basket', help: 'Help', own: 'Mine', pay: 'Pay' } })
    hub.push('main', { [path]: { cart: 'Cart', help: 'Support' }, 'src/pay.ts': code({ pay: 'Pay now' }) })
    await runAction(hub, { mode })
    expect(hub.json(BOT_BRANCH, path)).toEqual({ cart: 'Basket', help: 'Support', own: 'Mine', pay: 'Pay now' })
    expect(hub.json(BOT_BRANCH, 'lang/de.json')).toEqual({
      cart: 'Warenkorb',
      help: 'Support',
      own: 'Mine',
      pay: 'Pay now',
    })
    expect((await runAction(hub, { mode })).outputs.operation).toBe('none')
  })

  test('is left alone where two people reworded one text', async () => {
    const hub = await editedPullRequest(files, { [path]: { cart: 'Basket', help: 'Help', pay: 'Pay' } })
    hub.push('main', { [path]: { cart: 'Bag', help: 'Help' } })
    const { log } = await runAction(hub, { mode }, { status: 2 })
    expect(log).toContain('two texts of "cart" ("Basket" there, "Bag" on the base)')
    expect(hub.json(BOT_BRANCH, path).cart).toBe('Basket')
  })
})

test('without an extracted file, a rename is followed from the base, and the fix command names that', async () => {
  const hub = await startGitHub({
    'g11n-sync.json': { 'lang-dir': 'lang', 'messages-from': 'catalog', 'extracted-file-name': 'none' },
    'lang/en.json': { cart: 'Cart' },
    'lang/de.json': { cart: 'Korb' },
  })
  hub.push('feature', { 'lang/en.json': { basket: 'Cart' } })
  const event = onPullRequest(hub, hub.openPullRequest('feature'))
  expect((await runAction(hub, {}, { event, status: 1 })).log).toContain('update --since=origin/main')
  await runAction(hub, { mode: 'commit' }, { event })
  expect(hub.json('feature', 'lang/de.json')).toEqual({ basket: 'Korb' })
})

describe.concurrent('several files for each locale', () => {
  const files = {
    'g11n-sync.json': { 'lang-dir': 'lang', 'messages-from': 'catalog', 'locale-pattern': '{locale}/*.json' },
    'lang/en/a.json': { cart: 'Cart', help: 'Help', pay: 'Pay', stay: 'Stay' },
    'lang/de/a.json': { cart: 'Korb', help: 'Rat', stay: 'Bleib' },
  }
  const edit = { 'lang/de/a.json': { cart: 'Warenkorb', help: 'Hilfe', more: 'More', pay: 'Pay', stay: 'Bleib' } }

  /** The base moves one message to another file, and renames another into it. */
  async function movedOnBase(german) {
    const hub = await startGitHub(upToDate(files))
    hub.push('main', { 'src/more.ts': code({ more: 'More' }) })
    await runAction(hub, { mode })
    hub.push(BOT_BRANCH, edit, { author: 'translator' })
    const moved = {
      'lang/en/a.json': { pay: 'Pay', stay: 'Stay' },
      'lang/en/b.json': { cart: 'Cart', support: 'Help' },
    }
    hub.push('main', upToDate({ ...upToDate(files), ...moved, ...german }))
    return hub
  }

  test("a translator's edit follows its message into another file", async () => {
    const hub = await movedOnBase({})
    await runAction(hub, { mode })
    expect(hub.json(BOT_BRANCH, 'lang/de/b.json')).toEqual({ cart: 'Warenkorb', support: 'Hilfe' })
    expect(hub.json(BOT_BRANCH, 'lang/de/a.json')).toEqual({ more: 'More', pay: 'Pay', stay: 'Bleib' })
    expect((await runAction(hub, { mode })).outputs.operation).toBe('none')
  })

  test('the branch is left alone if the base has its own new translation there', async () => {
    const hub = await movedOnBase({ 'lang/de/a.json': { cart: 'Tasche', help: 'Rat', stay: 'Bleib' } })
    const { log } = await runAction(hub, { mode }, { status: 2 })
    expect(log).toContain('lang/de/b.json has two translations of "cart" ("Warenkorb" there, "Tasche" on the base)')
  })
})
