import { describe, expect, it } from 'vitest'
import { runAction, startJob } from '../support/github/runner.ts'
import { startGitHub } from '../support/github/server.ts'
import { BOT_BRANCH } from '../support/github/shop.ts'
import { code } from '../support/project.ts'
import { described } from '../support/transifex/connected-project.ts'
import { RESOURCE, startTransifex, TOKEN } from '../support/transifex/server.ts'

const SETTINGS = {
  'lang-dir': 'lang',
  'source-catalog': 'lang/en.json',
  'extracted-file-name': 'none',
  translations: 'read-only',
  'transifex-resource': RESOURCE,
}

/** The code has one message more than the catalogs. */
const startShop = () =>
  startGitHub({
    'g11n-sync.json': SETTINGS,
    'src/app.js': described({ cart: ['Cart'], 'pay.now': ['Pay {sum}', 'A button'] }),
    'lang/en.json': { cart: 'Cart' },
    'lang/de.json': { cart: 'Korb' },
    'lang/fr.json': { cart: 'Panier' },
  })

describe('the scheduled exchange with Transifex', () => {
  async function setUp() {
    const transifex = await startTransifex({ source: { cart: 'Cart' } })
    transifex.resource.translate('de', { cart: 'Warenkorb' })
    const hub = await startShop()
    const inputs = { mode: 'pr', transifex: 'both', 'transifex-token': TOKEN, 'transifex-url': transifex.url }
    return { transifex, hub, weekly: (more, options) => runAction(hub, { ...inputs, ...more }, options) }
  }

  it('opens one pull request, adds what is translated later, and rests once it is merged', async () => {
    const { transifex, hub, weekly } = await setUp()
    transifex.spoil('GET /resource_strings', { status: 429, headers: { 'retry-after': '0' } })
    const first = await weekly()
    expect(first).toMatchObject({ status: 0, outputs: { operation: 'created' } })
    expect(first.log + first.summary + hub.pulls[0].body).not.toContain(TOKEN)
    expect(first.summary).toContain('Pushed 2 strings')
    expect(hub.changed('main', BOT_BRANCH)).toEqual(['lang/de.json', 'lang/en.json'])
    expect(transifex.resource.find('pay.now').instructions).toBe('A button')

    transifex.resource.translate('de', { 'pay.now': '{sum} zahlen' })
    expect((await weekly()).outputs.operation).toBe('updated')
    expect(hub.json(BOT_BRANCH, 'lang/de.json')).toEqual({ cart: 'Warenkorb', 'pay.now': '{sum} zahlen' })

    hub.mergePullRequest(hub.pulls[0])
    expect(await weekly()).toMatchObject({ status: 0, outputs: { operation: 'none', changed: 'false' } })
    expect(hub.pulls).toHaveLength(1)
    expect(hub.json('main', 'lang/fr.json')).toEqual({ cart: 'Panier' })
    expect(transifex.uploads.map((upload) => upload.strings_skipped)).toEqual([1, 2, 2])
  })

  it('fetches the last translation of a renamed message before the push deletes its old id', async () => {
    const { transifex, hub, weekly } = await setUp()
    hub.push('main', { 'src/app.js': code({ basket: 'Cart' }) })
    await weekly()
    expect(transifex.resource.names()).toEqual(['basket'])
    expect(hub.json(BOT_BRANCH, 'lang/de.json').basket).toBe('Warenkorb')
  })

  describe("the translation of a renamed message, which only the Action's branch still has", () => {
    const german = (hub) => hub.json(BOT_BRANCH, 'lang/de.json')

    async function afterRename(settings = {}) {
      const { transifex, hub, weekly } = await setUp()
      hub.push('main', { 'src/app.js': code({ basket: 'Cart' }), 'g11n-sync.json': { ...SETTINGS, ...settings } })
      await weekly()
      return { transifex, hub, weekly }
    }

    it.each(['read-only', 'update'])('outlasts rebuilds and another rename in %s files', async (translations) => {
      const { hub, weekly } = await afterRename({ translations })
      expect((await weekly()).outputs.operation).toBe('none')
      const base = hub.push('main', { 'src/app.js': code({ bag: 'Cart' }) })
      await weekly()
      expect([hub.parents(BOT_BRANCH), german(hub).bag]).toEqual([[base], 'Warenkorb'])
    })

    it('gives way to a new one in Transifex', async () => {
      const { transifex, hub, weekly } = await afterRename({ translations: 'update' })
      transifex.resource.translate('de', { basket: 'Korb' })
      await weekly()
      expect(german(hub).basket).toBe('Korb')
    })

    it('gives way to a new one on the base, as does what the Action only carried over', async () => {
      const { hub, weekly } = await afterRename({ translations: 'update' })
      hub.push('main', { 'lang/de.json': { cart: 'Tasche' }, 'lang/fr.json': { cart: 'Chariot' } })
      await weekly()
      expect([german(hub), hub.json(BOT_BRANCH, 'lang/fr.json')]).toEqual([{ basket: 'Tasche' }, { basket: 'Chariot' }])
    })
  })

  it('marks a text in the pull request as stale once the base rewords its message', async () => {
    const { hub, weekly } = await setUp()
    await weekly()
    hub.push('main', { 'src/app.js': code({ cart: 'Wish list' }) })
    const { findings } = (await weekly()).report()
    expect(hub.json(BOT_BRANCH, 'lang/de.json').cart).toBe('Warenkorb')
    expect(findings).toContainEqual(expect.objectContaining({ rule: 'stale', locale: 'de', id: 'cart' }))
  })

  it('deletes nothing in Transifex until what was pulled is delivered', async () => {
    const { transifex, hub, weekly } = await setUp()
    hub.push('main', { 'src/app.js': code({ basket: 'Cart' }) })
    hub.fault('git/push', { status: 403 })
    expect([(await weekly({}, { status: 2 })).status, transifex.writes()]).toEqual([2, []])
    await weekly()
    expect(hub.json(BOT_BRANCH, 'lang/de.json').basket).toBe('Warenkorb')
  })

  it('keeps the pull request, and fails, if the upload does', async () => {
    const { transifex, weekly } = await setUp()
    transifex.failingJobs.set('upload', 'Could not parse')
    const errors = expect.stringContaining('Could not upload')
    expect(await weekly({}, { status: 2 })).toMatchObject({ status: 2, errors, outputs: { operation: 'created' } })
  })

  it('creates the read-only file of a listed locale that only Transifex has', async () => {
    const { transifex, hub, weekly } = await setUp()
    hub.push('main', { 'lang/fr.json': null })
    transifex.resource.translate('fr', { cart: 'Chariot' })
    await weekly({ locales: 'de,fr' })
    expect(hub.json(BOT_BRANCH, 'lang/fr.json')).toEqual({ cart: 'Chariot' })
  })

  it('delivers the sound translations and fails on a broken one', async () => {
    const { transifex, hub, weekly } = await setUp()
    transifex.resource.translate('fr', { cart: 'Panier {de' })
    const { status, errors } = await weekly({ transifex: 'pull' }, { status: 1 })
    expect([status, errors]).toEqual([1, expect.stringContaining('Not taken from Transifex')])
    expect(hub.changed('main', BOT_BRANCH)).toEqual(['lang/de.json', 'lang/en.json'])
    expect(transifex.writes()).toEqual([])
  })

  it('changes nothing on either side if one download fails', async () => {
    const { transifex, hub, weekly } = await setUp()
    transifex.failingJobs.set('fr', 'Could not compile')
    const { status, errors } = await weekly({}, { status: 2 })
    expect([status > 0, errors]).toEqual([true, expect.stringContaining('Could not download fr')])
    expect([hub.writes(), transifex.writes()]).toEqual([[], []])
  })

  it('never pushes in check', async () => {
    const { transifex, weekly } = await setUp()
    const { outputs } = await weekly({ mode: 'check' }, { status: 1 })
    expect(JSON.parse(outputs['changed-files'])).toEqual(['lang/de.json', 'lang/en.json'])
    expect(transifex.writes()).toEqual([])
  })
})

describe('a vendor between a write step and a pr step', () => {
  it('sees the new source text, and has its locale files delivered byte for byte, but nothing else', async () => {
    const hub = await startShop()
    const job = startJob(hub)
    expect((await job.runAction({ mode: 'write' })).status).toBe(0)
    expect(job.json('lang/en.json')).toEqual({ cart: 'Cart', 'pay.now': 'Pay {sum}' })

    const downloads = {
      'lang/de.json': '{\n\t"pay.now": "{sum} zahlen",\n\t"cart": "Korb"\n}',
      'lang/it.json': '{"cart":"Carrello"}',
    }
    job.write({ ...downloads, '.vendor-cache': 'state' })
    expect(await job.runAction({ mode: 'pr' })).toMatchObject({ status: 0, outputs: { operation: 'created' } })
    expect(hub.changed('main', BOT_BRANCH)).toEqual(['lang/de.json', 'lang/en.json', 'lang/it.json'])
    for (const [path, bytes] of Object.entries(downloads)) expect(hub.read(BOT_BRANCH, path)).toBe(bytes)
  })

  it('has a broken text reported', async () => {
    const job = startJob(await startShop())
    await job.runAction({ mode: 'write' })
    job.write({ 'lang/de.json': { cart: 'Korb', 'pay.now': '{Summe} zahlen' } })
    const result = await job.runAction({ mode: 'pr' }, { status: 1 })
    expect(result.report().findings).toMatchObject([{ rule: 'unknown-value', locale: 'de' }])
    expect(result).toMatchObject({ status: 1, outputs: { operation: 'created' } })
  })
})
