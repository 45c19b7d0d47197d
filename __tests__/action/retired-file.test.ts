import { describe, expect, test } from 'vitest'
import { runAction } from '../support/github/runner.ts'
import { BOT_BRANCH, shop, upToDate } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const RETIRED = 'lang/.retired.json'
const SOURCES = { 'src/pay.ts': code({ pay: 'Pay' }), 'src/ship.ts': code({ ship: 'Ship' }) }
const GERMAN = { cart: 'Warenkorb', pay: 'Zahlen', ship: 'Senden' }
const translatedShop = () => shop({ ...SOURCES, 'lang/de.json': GERMAN })

describe.concurrent('the retired file', () => {
  test('is committed with a removal, and deleted when the message returns', async () => {
    const hub = await translatedShop()
    hub.push('main', { 'src/pay.ts': null })
    expect((await runAction(hub, { mode: 'commit' })).summary).toContain('1 translation retired')
    expect(hub.json('main', RETIRED)).toEqual({ pay: [{ source: 'Pay', translations: { de: 'Zahlen' } }] })

    hub.push('main', SOURCES)
    await runAction(hub, { mode: 'commit' })
    expect(hub.json('main', 'lang/de.json')).toEqual(GERMAN)
    expect(hub.git(['ls-tree', '-r', '--name-only', 'main'])).not.toContain(RETIRED)
  })

  test("is merged where both the base and a translator's pull request have retired something", async () => {
    const hub = await translatedShop()
    hub.push('main', { 'src/pay.ts': null })
    await runAction(hub, { mode: 'pr' })
    hub.push(BOT_BRANCH, { 'lang/de.json': { cart: 'Korb', ship: 'Versenden' } }, { author: 'translator' })
    const onBase = upToDate({
      'g11n-sync.json': { 'lang-dir': 'lang' },
      'src/cart.ts': code({ cart: 'Cart' }),
      'lang/en.json': { cart: 'Cart', ship: 'Ship' },
      'lang/de.json': { cart: 'Warenkorb', ship: 'Senden' },
    })
    hub.push('main', { ...onBase, 'src/ship.ts': null })

    await runAction(hub, { mode: 'pr' })
    expect(hub.json(BOT_BRANCH, 'lang/de.json')).toEqual({ cart: 'Korb' })
    const { pay, ship } = hub.json(BOT_BRANCH, RETIRED)
    expect([...pay, ...ship].map(({ translations }) => translations.de)).toEqual(['Zahlen', 'Senden', 'Versenden'])
  })
})
