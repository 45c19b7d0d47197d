import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { gitEnvironment } from '../../src/git/environment.ts'
import { onPullRequest, onPullRequestTarget } from '../support/github/events.ts'
import { runAction } from '../support/github/runner.ts'
import { BOT_BRANCH, shop } from '../support/github/shop.ts'
import { code } from '../support/project.ts'
import { numbered } from '../support/transifex/connected-project.ts'
import { RESOURCE, startTransifex, TOKEN } from '../support/transifex/server.ts'
import { completion, KEYS, openAiError, startOpenAi } from '../support/translators/engines.ts'

const GERMAN = 'lang/de.json'
const workflow = parse(readFileSync(new URL('../../examples/workflows/translate.yml', import.meta.url), 'utf8'))
const { branch: _, ...exampleInputs } = workflow.jobs.translate.steps.at(-1).with

async function setUp(messages, settings = {}) {
  const engine = await startOpenAi()
  const hub = await shop({ 'g11n-sync.json': { 'lang-dir': 'lang', ...engine.settings, ...settings } })
  const setMessages = (changed) => hub.push('main', { 'src/more.ts': code(changed) })
  setMessages(messages)
  const inputs = { ...exampleInputs, translator: 'openai', 'translator-url': engine.url }
  const nightly = (more, options) => runAction(hub, { ...inputs, ...more }, { env: KEYS, ...options })
  const marked = (ref) =>
    Object.values(hub.json(ref, 'lang/extracted-messages.json')).flatMap((record) =>
      record.__machine__ ? record.__id__ : [],
    )
  return { engine, hub, nightly, setMessages, marked, german: () => hub.json(BOT_BRANCH, GERMAN) }
}

describe.each([true, false])('with record-translations %s', (records) => {
  const settings = { 'record-translations': records }

  it('opens a pull request for review, and pays for each text once while the base moves on', async () => {
    const { engine, hub, nightly, setMessages, marked, german } = await setUp(
      { pay: 'Pay | @now', tax: 'Tax', old: 'Old' },
      settings,
    )
    engine.faults.push(openAiError(429, 'rate_limit_exceeded'), completion('{"translations":[{"id', 'length'))
    const first = await nightly()
    expect(first.outputs.operation).toBe('created')
    expect(hub.pulls[0].body).toContain('| <code>pay</code> | Pay &#124; @&#8288;now | de: Pay &#124; @&#8288;now |')
    expect(hub.pulls[0].body).toContain('100% (75% by machine)')
    expect(first.commands.filter(({ name }) => name === 'add-mask').map(({ message }) => message)).toEqual(
      expect.arrayContaining(Object.values(KEYS)),
    )
    expect(first.log + first.summary + hub.pulls[0].body).not.toContain('secret-of')

    engine.requests.length = 0
    expect((await nightly()).outputs.operation).toBe('none')
    setMessages({ pay: 'Pay | @now', tax: 'Taxes', renamed: 'Old', fresh: 'Fresh' })
    await nightly()
    expect(engine.sent()).toEqual(['de:fresh', 'de:tax'])
    expect(german()).toMatchObject({ cart: 'Warenkorb', tax: 'de: Taxes', renamed: 'de: Old', fresh: 'de: Fresh' })
    expect(marked(BOT_BRANCH)).toEqual(['fresh', 'pay', 'renamed', 'tax'])
    expect(hub.pulls[0].body).toContain('<code>de</code>: 4 texts')

    hub.mergePullRequest(hub.pulls[0])
    expect((await nightly()).outputs).toMatchObject({ operation: 'none', changed: 'false' })
    expect(engine.requests).toHaveLength(1)
  })

  it("keeps a reviewer's edit on the branch, and still sends only what is new", async () => {
    const { engine, hub, nightly, setMessages, german } = await setUp({ pay: 'Pay', tax: 'Tax', vat: 'VAT' }, settings)
    await nightly()
    hub.push(BOT_BRANCH, { [GERMAN]: { ...german(), pay: 'Zahlen' } })
    setMessages({ pay: 'Pay now', tax: 'Tax', vat: 'Sales tax', fresh: 'Fresh' })
    engine.requests.length = 0
    await nightly()
    await nightly()
    expect(engine.sent()).toEqual(['de:fresh', 'de:vat'])
    expect(german()).toEqual({
      cart: 'Warenkorb',
      pay: 'Zahlen',
      tax: 'de: Tax',
      vat: 'de: Sales tax',
      fresh: 'de: Fresh',
    })
    expect(hub.pulls[0].body).toContain('<code>de</code>: 3 texts')
  })
})

it('pays for nothing while a conflict keeps it from adding to the branch', async () => {
  const { engine, hub, nightly, setMessages, german } = await setUp({ pay: 'Pay' })
  await nightly()
  hub.push(BOT_BRANCH, { [GERMAN]: { ...german(), pay: 'Zahlen' } })
  hub.push('main', { [GERMAN]: { cart: 'Warenkorb', pay: 'Bezahlen' } })
  setMessages({ pay: 'Pay', fresh: 'Fresh' })
  expect((await nightly({}, { status: 2 })).errors).toContain('two translations')
  expect(engine.sent()).toEqual(['de:pay'])
})

it('delivers what was paid for when the quota ends, fails, and adds the rest later', async () => {
  const { engine, nightly, marked } = await setUp(numbered(30))
  engine.always = ({ ids }) => (ids.includes('m0') ? undefined : openAiError(429, 'insufficient_quota'))
  const failed = await nightly({}, { status: 2 })
  expect(failed).toMatchObject({
    errors: expect.stringContaining('insufficient_quota'),
    outputs: { operation: 'created' },
  })
  expect(marked(BOT_BRANCH)).toHaveLength(20)
  Object.assign(engine, { always: undefined, requests: [] })
  await nightly()
  expect([engine.sent().length, marked(BOT_BRANCH).length]).toEqual([10, 30])
})

it('yields to a translation that reaches the base while the engine is at work', async () => {
  const { engine, hub, nightly } = await setUp({ pay: 'Pay', tax: 'Tax' })
  engine.faults.push(() => void hub.push('main', { [GERMAN]: { cart: 'Warenkorb', pay: 'Zahlen' } }))
  await nightly({ mode: 'commit' })
  expect([hub.json('main', GERMAN), engine.requests.length]).toEqual([
    { cart: 'Warenkorb', pay: 'Zahlen', tax: 'de: Tax' },
    1,
  ])
})

it("fills only what Transifex lacks, and does not take its own texts for Transifex's", async () => {
  const { engine, nightly, marked, german } = await setUp(
    { pay: 'Pay', tax: 'Tax' },
    { 'transifex-resource': RESOURCE },
  )
  const transifex = await startTransifex({ source: { pay: 'Pay', tax: 'Tax' }, languages: ['de'] })
  transifex.resource.translate('de', { pay: 'Zahlen' })
  const both = { transifex: 'pull', 'transifex-token': TOKEN, 'transifex-url': transifex.url }
  await nightly(both)
  expect((await nightly(both)).outputs.operation).toBe('none')
  expect([engine.sent(), marked(BOT_BRANCH), german().pay]).toEqual([['de:tax'], ['tax'], 'Zahlen'])
})

it('never calls out in check, or for a fork that is not merged', async () => {
  const { engine, hub, nightly } = await setUp({ pay: 'Pay' })
  const pull = hub.openPullRequest('main', {
    fork: true,
    sha: hub.push('refs/pull/1/head', { 'src/fork.ts': code({ x: 'Essay' }) }),
  })
  expect((await nightly({ mode: 'check' }, { status: 1 })).notices).toContain('since this run only checks')
  for (const event of [onPullRequest(hub, pull), onPullRequestTarget(hub, pull)]) {
    expect((await nightly({ mode: 'write' }, { event })).notices).toContain('comes from a fork')
  }
  expect(engine.requests).toEqual([])
})

it('gives git no key', () => {
  expect(JSON.stringify(gitEnvironment({ ...KEYS, TX_TOKEN: 'secret-of-transifex' }, []))).not.toContain('secret-of')
})

it('does not let the config file choose which of two keys goes to the address of the workflow', async () => {
  const { engine, nightly } = await setUp({ pay: 'Pay' }, { translator: 'deepl' })
  const { log } = await nightly({ translator: '' }, { status: 2 })
  expect(log).toContain('does not say which engine is at that address')
  expect(engine.requests).toEqual([])
})
