import { describe, expect, test } from 'vitest'
import { onPullRequest } from '../support/github/events.ts'
import { startJob } from '../support/github/runner.ts'
import { BOT_BRANCH, CATALOGS, driftedShop, NEW_MESSAGE, shop, shopWithPullRequest } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const READ_ONLY = { 'g11n-sync.json': { 'lang-dir': 'lang', translations: 'read-only' } }

describe.concurrent('what an earlier step did to the catalogs', () => {
  test('is delivered after "mode: write"', async () => {
    const hub = await driftedShop()
    const job = startJob(hub)
    await job.runAction({ mode: 'write' })
    expect((await job.runAction({ mode: 'pr' })).outputs).toMatchObject({ operation: 'created', added: '1' })
    expect(hub.changed('main', BOT_BRANCH)).toEqual(CATALOGS)
  })

  test('is delivered byte for byte for read-only files, new ones too', async () => {
    const hub = await shop(READ_ONLY)
    const downloads = { 'lang/de.json': '{"cart":"Korb"}', 'lang/fr.json': '{"cart":"Panier"}' }
    const job = startJob(hub)
    job.write({ ...downloads, 'lang/download.log': 'done' })
    await job.runAction({ mode: 'pr' })
    expect(hub.changed('main', BOT_BRANCH)).toEqual(Object.keys(downloads))
    expect(Object.keys(downloads).map((path) => hub.read(BOT_BRANCH, path))).toEqual(Object.values(downloads))
  })

  test.each([
    ['ours', {}, { cart: 'Korb', pay: 'Zahlen' }],
    ['read-only', READ_ONLY, { cart: 'Korb', pay: 'Zahlen' }],
  ])(
    'is merged with what reached the branch since the checkout, for files that are %s',
    async (_kind, more, german) => {
      const hub = await driftedShop(more)
      const job = startJob(hub)
      job.write({ 'lang/de.json': { cart: 'Warenkorb', pay: 'Zahlen' }, 'lang/fr.json': { cart: 'Panier' } })
      hub.push('main', { 'lang/de.json': { cart: 'Korb' } })
      await job.runAction({ mode: 'commit' })
      expect(hub.json('main', 'lang/de.json')).toEqual(german)
      expect(hub.json('main', 'lang/fr.json').cart).toBe('Panier')
    },
  )

  test("brings nothing of the base from a test merge to the pull request's head", async () => {
    const more = {
      'g11n-sync.json': { 'lang-dir': 'lang', keep: 'base' },
      'src/old.ts': code({ old: 'Old', copy: 'Copy' }),
    }
    const { hub, pull } = await shopWithPullRequest(NEW_MESSAGE, { ...more, 'lang/de.json': { old: 'Alt' } })
    hub.push('main', { 'src/old.ts': code({ base: 'Base', copy: 'Changed on the base' }), 'lang/fr.json': {} })
    const job = startJob(hub, onPullRequest(hub, pull))
    await job.runAction({ mode: 'write' })
    job.write({ 'lang/de.json': { ...job.json('lang/de.json'), pay: 'Zahlen' } })
    await job.runAction({ mode: 'commit' })
    expect(hub.changed(`${hub.tip('feature')}~1`, 'feature')).toEqual(CATALOGS)
    expect(hub.json('feature', 'lang/de.json')).toEqual({ cart: 'Cart', copy: 'Copy', old: 'Alt', pay: 'Zahlen' })
    expect(hub.json('feature', 'lang/en.json')).toEqual({ cart: 'Cart', copy: 'Copy', old: 'Old', pay: 'Pay' })
  })

  test('is not delivered if it deleted a locale, whose translations stay', async () => {
    const hub = await driftedShop()
    const job = startJob(hub)
    job.write({ 'lang/de.json': null })
    const run = await job.runAction({ mode: 'commit' })
    expect(run.warnings).toContain('An earlier step deleted lang/de.json')
    expect(hub.json('main', 'lang/de.json')).toEqual({ cart: 'Warenkorb', pay: 'Pay' })
    expect(hub.json('main', 'lang/extracted-messages.json').cart.de).toBe('Warenkorb')
  })
})
