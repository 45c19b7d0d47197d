import { describe, expect, test } from 'vitest'
import { runAction } from '../support/github/runner.ts'
import { startGitHub } from '../support/github/server.ts'
import { BOT_BRANCH, upToDate } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const lines = (texts, line) =>
  Object.entries(texts)
    .map(([key, text]) => line(key, text))
    .join('')
const exporting = (texts) => `export default {\n${lines(texts, (key, text) => `  'shop.${key}': '${text}',\n`)}}\n`
const yaml = (texts) => `de:\n  shop:\n${lines(texts, (key, text) => `    ${key}: ${text}\n`)}`

/** For each layout: its pattern, the file with the German texts, how that holds them, and any other files. */
const LAYOUTS = [
  ['{locale}.json', 'lang/de.json', (texts) => `${JSON.stringify({ shop: texts }, null, 2)}\n`],
  ['{locale}.yml', 'lang/de.yml', yaml],
  ['{locale}.po', 'lang/de.po', (texts) => lines(texts, (key, text) => `\nmsgid "shop.${key}"\nmsgstr "${text}"\n`)],
  ['{locale}.properties', 'lang/de.properties', (texts) => lines(texts, (key, text) => `shop.${key} = ${text}\n`)],
  [
    '{locale}.ts',
    'lang/de/shop.ts',
    exporting,
    { 'lang/de.ts': "import shop from './de/shop'\nexport default { ...shop }\n" },
  ],
  ['all.yml#{locale}', 'lang/all.yml', yaml],
]

const declaring = (texts) => code(Object.fromEntries(Object.entries(texts).map(([key, text]) => [`shop.${key}`, text])))

describe.concurrent.each(LAYOUTS)('%s', (pattern, path, holding, more) => {
  const project = (sources, german) =>
    upToDate({
      'g11n-sync.json': { 'lang-dir': 'lang', 'locale-pattern': pattern, 'compile-dir': 'compiled' },
      'src/shop.ts': declaring(sources),
      [path]: holding(german),
      ...more,
    })
  const SOURCES = { cart: 'Cart', help: 'Help', pay: 'Pay' }

  async function drifted() {
    const hub = await startGitHub(project({ cart: 'Cart', help: 'Help' }, { cart: 'Warenkorb', help: 'Hilfe' }))
    hub.push('main', { 'src/shop.ts': declaring(SOURCES) })
    return hub
  }
  const german = (hub, branch) => `${hub.git(['show', `${branch}:${path}`])}`.trim()

  test('is committed, with its compiled catalog', async () => {
    const hub = await drifted()
    expect((await runAction(hub, { mode: 'commit' })).outputs.operation).toBe('committed')
    expect(german(hub, 'main')).toBe(holding({ cart: 'Warenkorb', help: 'Hilfe', pay: 'Pay' }).trim())
    expect(hub.json('main', 'compiled/de.json')).toEqual({
      'shop.cart': 'Warenkorb',
      'shop.help': 'Hilfe',
      'shop.pay': 'Pay',
    })
  })

  test("merges a translator's edits on the pull request with the base, through a rename", async () => {
    const hub = await drifted()
    await runAction(hub, { mode: 'pr' })
    hub.push(
      BOT_BRANCH,
      { [path]: holding({ cart: 'Warenkorb', help: 'Rat', pay: 'Zahlen' }) },
      { author: 'translator' },
    )
    hub.push('main', project({ cart: 'Cart', more: 'Help', pay: 'Pay' }, { cart: 'Korb', more: 'Hilfe' }))
    expect((await runAction(hub, { mode: 'pr' })).status).toBe(0)
    expect(german(hub, BOT_BRANCH)).toBe(holding({ cart: 'Korb', more: 'Rat', pay: 'Zahlen' }).trim())
  })
})

test("a translator's edit of a list on the pull request is kept, unless the base has changed a list too", async () => {
  const german = (texts, step) => `${yaml(texts)}  steps:\n    - ${step}\n`
  const hub = await startGitHub(
    upToDate({
      'g11n-sync.json': { 'lang-dir': 'lang', 'locale-pattern': '{locale}.yml' },
      'src/shop.ts': declaring({ cart: 'Cart' }),
      'lang/de.yml': german({ cart: 'Korb' }, 'One'),
    }),
  )
  hub.push('main', { 'src/shop.ts': declaring({ cart: 'Cart', pay: 'Pay' }) })
  await runAction(hub, { mode: 'pr' })
  hub.push(BOT_BRANCH, { 'lang/de.yml': german({ cart: 'Korb', pay: 'Pay' }, 'Eins') }, { author: 'translator' })
  hub.push('main', { 'lang/de.yml': german({ cart: 'Wagen' }, 'One') })
  await runAction(hub, { mode: 'pr' })
  const onBranch = () => `${hub.git(['show', `${BOT_BRANCH}:lang/de.yml`])}`.trim()
  expect(onBranch()).toBe(german({ cart: 'Wagen', pay: 'Pay' }, 'Eins').trim())

  hub.push('main', { 'lang/de.yml': german({ cart: 'Wagen' }, 'Erstens') })
  expect((await runAction(hub, { mode: 'pr' }, { status: 2 })).log).toContain('cannot be merged by message')
  expect(onBranch()).toContain('Eins')
})
