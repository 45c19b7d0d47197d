import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { runAction } from '../support/github/runner.ts'
import { startGitHub } from '../support/github/server.ts'
import { BOT_BRANCH, upToDate } from '../support/github/shop.ts'
import { code } from '../support/project.ts'
import { RESOURCE, startTransifex, TOKEN } from '../support/transifex/server.ts'
import { KEYS, startOpenAi } from '../support/translators/engines.ts'

const FILE = 'lang/all.yml'

async function shop(settings) {
  const hub = await startGitHub(
    upToDate({
      'g11n-sync.json': { 'lang-dir': 'lang', 'locale-pattern': 'all.yml#{locale}', ...settings },
      'src/app.js': code({ cart: 'Cart', pay: 'Pay' }),
      [FILE]: 'de:\n  cart: Korb\nen:\n  cart: Cart\nfr:\n  cart: Panier\n',
    }),
  )
  const onBranch = () => `${hub.git(['show', `${BOT_BRANCH}:${FILE}`])}\n`
  const review = (from, to) => hub.push(BOT_BRANCH, { [FILE]: onBranch().replace(from, to) }, { author: 'reviewer' })
  const setMessages = (messages) => hub.push('main', { 'src/app.js': code(messages) })
  return { hub, review, setMessages, texts: () => parse(onBranch()) }
}

describe('the pull request for a file that holds every locale', () => {
  test("gets a machine's texts once, and keeps them and a reviewer's through renames on the base", async () => {
    const engine = await startOpenAi()
    const { hub, review, setMessages, texts } = await shop({ ...engine.settings, 'record-translations': false })
    const inputs = { mode: 'pr', translate: 'true', translator: 'openai', 'translator-url': engine.url }
    const nightly = () => runAction(hub, inputs, { env: KEYS })
    await nightly()
    setMessages({ buy: 'Pay', cart: 'Cart' })
    await nightly()
    review(/["']de: Pay["']/, 'Zahlen')
    setMessages({ cart: 'Cart', order: 'Pay', tax: 'Tax' })
    await nightly()
    expect((await nightly()).outputs.operation).toBe('none')
    expect(texts()).toEqual({
      de: { cart: 'Korb', order: 'Zahlen', tax: 'de: Tax' },
      en: { cart: 'Cart', order: 'Pay', tax: 'Tax' },
      fr: { cart: 'Panier', order: 'fr: Pay', tax: 'fr: Tax' },
    })
    expect(engine.sent().sort()).toEqual(['de:pay', 'de:tax', 'fr:pay', 'fr:tax'])
  })

  test.each(['update', 'read-only'])("keeps Transifex's texts through renames, under %s", async (translations) => {
    const transifex = await startTransifex({ source: { cart: 'Cart', pay: 'Pay' } })
    transifex.resource.translate('de', { pay: 'Zahlen' })
    const settings = { translations, 'transifex-resource': RESOURCE, 'source-catalog': `${FILE}#en` }
    const { hub, setMessages, texts } = await shop(settings)
    const inputs = { mode: 'pr', transifex: 'both', 'transifex-token': TOKEN, 'transifex-url': transifex.url }
    for (const id of ['buy', 'order']) {
      setMessages({ cart: 'Cart', [id]: 'Pay' })
      await runAction(hub, inputs)
    }
    expect((await runAction(hub, inputs)).outputs.operation).toBe('none')
    expect(texts().de).toEqual({ cart: 'Korb', order: 'Zahlen' })
    expect(texts().en).toEqual({ cart: 'Cart', order: 'Pay' })
  })
})
