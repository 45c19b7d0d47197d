import { describe, expect, test } from 'vitest'
import { onPullRequest } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { BOT_BRANCH, CATALOGS, driftedShop, NEW_MESSAGE, shopFiles } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const mode = 'pr'
const GERMAN = { cart: 'Warenkorb', pay: 'Zahlen' }

/** The Action's pull request, on which a translator has committed these files. */
async function editedPullRequest(files = { 'lang/de.json': GERMAN }, more = {}) {
  const hub = await driftedShop(more)
  await runAction(hub, { mode })
  return { hub, edit: hub.push(BOT_BRANCH, files, { author: 'translator' }) }
}

const german = (hub) => hub.json(BOT_BRANCH, 'lang/de.json')

describe.concurrent("a translator's commits on the pull request", () => {
  test('are added to, and then left alone', async () => {
    const { hub, edit } = await editedPullRequest()
    expect((await runAction(hub, { mode })).outputs.operation).toBe('updated')
    expect(hub.parents(BOT_BRANCH)).toEqual([edit])
    expect(hub.changed(edit, BOT_BRANCH)).toEqual(['lang/extracted-messages.json'])
    expect((await runAction(hub, { mode })).outputs.operation).toBe('none')
    expect(hub.count('git/push')).toBe(2)
  })

  test('are merged message by message with the base, and leave it up to date once merged', async () => {
    const { hub, edit } = await editedPullRequest({
      'lang/de.json': GERMAN,
      'lang/fr.json': { pay: 'Payer' },
      'GLOSSARY.md': 'pay',
    })
    const base = hub.push(
      'main',
      shopFiles({ ...NEW_MESSAGE, 'src/ship.ts': code({ ship: 'Ship' }), 'lang/de.json': { cart: 'Korb' } }),
    )
    expect((await runAction(hub, { mode })).status).toBe(0)
    expect(hub.parents(BOT_BRANCH)).toEqual([edit, base])
    expect(german(hub)).toEqual({ cart: 'Korb', pay: 'Zahlen', ship: 'Ship' })
    expect(hub.json(BOT_BRANCH, 'lang/fr.json')).toEqual({ cart: 'Cart', pay: 'Payer', ship: 'Ship' })
    expect(hub.changed(base, BOT_BRANCH)).toEqual([
      'GLOSSARY.md',
      'lang/de.json',
      'lang/extracted-messages.json',
      'lang/fr.json',
    ])
    expect((await runAction(hub, { mode })).outputs.operation).toBe('none')

    hub.mergePullRequest(hub.pulls[0])
    expect((await runAction(hub)).status).toBe(0)
  })

  test('keep a note beside a text, while the base changes the same file', async () => {
    const cart = { translation: 'Warenkorb' }
    const { hub } = await editedPullRequest(
      { 'lang/de.json': { cart: { ...cart, notes: 'Nicht Korb' }, pay: { translation: 'Pay' } } },
      { 'lang/de.json': { cart } },
    )
    hub.push('main', shopFiles({ ...NEW_MESSAGE, 'lang/de.json': { cart: { translation: 'Einkaufswagen' } } }))
    expect((await runAction(hub, { mode })).status).toBe(0)
    expect(german(hub).cart).toEqual({ translation: 'Einkaufswagen', notes: 'Nicht Korb' })
  })

  test('replace the older translation that the base has carried over to a new id', async () => {
    const { hub } = await editedPullRequest({ 'lang/de.json': { cart: 'Korb', pay: 'Pay' } })
    const renamed = { 'src/cart.ts': code({ basket: 'Cart' }), 'lang/de.json': { basket: 'Warenkorb' } }
    hub.push('main', shopFiles({ ...NEW_MESSAGE, ...renamed }))
    await runAction(hub, { mode })
    expect(german(hub)).toEqual({ basket: 'Korb', pay: 'Pay' })
  })

  test.each([
    ['at once', false],
    ['after a run has moved them', true],
  ])("conflict with the base's translation of a renamed message, %s", async (_when, runsBetween) => {
    const { hub } = await editedPullRequest()
    hub.push('main', { 'src/pay.ts': code({ buy: 'Pay' }) })
    if (runsBetween) await runAction(hub, { mode })
    const tip = hub.tip(BOT_BRANCH)
    hub.push('main', { 'lang/de.json': { cart: 'Warenkorb', buy: 'Kaufen' } })
    expect((await runAction(hub, { mode }, { status: 2 })).errors).toContain(
      '"buy" ("Zahlen" there, "Kaufen" on the base)',
    )
    expect(hub.tip(BOT_BRANCH)).toBe(tip)
  })

  test('follow a message that the base renames', async () => {
    const { hub } = await editedPullRequest()
    hub.push('main', { 'src/pay.ts': code({ 'checkout.pay': 'Pay' }) })
    await runAction(hub, { mode })
    expect(german(hub)).toEqual({ cart: 'Warenkorb', 'checkout.pay': 'Zahlen' })
  })

  test.each([
    ['only its code', (files) => files],
    ['its catalogs too', shopFiles],
  ])('become stale when the base changes the source text in %s', async (_where, prepare) => {
    const { hub } = await editedPullRequest()
    hub.push('main', prepare({ 'src/pay.ts': code({ pay: 'Pay later' }) }))
    const run = await runAction(hub, { mode })
    expect(german(hub)).toEqual(GERMAN)
    expect(hub.json(BOT_BRANCH, 'lang/en.json').pay).toBe('Pay later')
    expect(run.report().findings).toMatchObject([{ rule: 'stale', id: 'pay' }])
  })

  test("do not keep the Action's own copy from giving way to a translation on the base", async () => {
    const { hub } = await editedPullRequest({ 'lang/de.json': { cart: 'Korb', pay: 'Pay' } })
    hub.push('main', { 'lang/de.json': GERMAN })
    await runAction(hub, { mode })
    expect(german(hub)).toEqual({ cart: 'Korb', pay: 'Zahlen' })
  })

  test('are not replaced by what an earlier step downloaded', async () => {
    const { hub } = await editedPullRequest()
    const job = startJob(hub)
    job.write({ 'lang/de.json': { cart: 'Korb', pay: 'Bezahlen' } })
    await job.runAction({ mode })
    expect(german(hub)).toEqual({ cart: 'Korb', pay: 'Zahlen' })
  })

  test("are kept when they amend the Action's commit under its name", async () => {
    const hub = await driftedShop()
    await runAction(hub, { mode })
    const files = Object.fromEntries(CATALOGS.map((path) => [path, hub.read(BOT_BRANCH, path)]))
    const original = {
      from: hub.tip('main'),
      author: 'github-actions[bot]',
      message: hub.git(['log', '-1', '--format=%B', BOT_BRANCH]),
    }
    const amended = hub.push(BOT_BRANCH, { ...files, 'lang/de.json': GERMAN }, original)
    await runAction(hub, { mode })
    expect(hub.contains(BOT_BRANCH, amended)).toBe(true)
    expect(german(hub)).toEqual(GERMAN)
  })

  test('are found below a commit of "mode: commit" and a merge of the base', async () => {
    const { hub, edit } = await editedPullRequest()
    await runAction(hub, { mode: 'commit' }, { event: onPullRequest(hub, hub.pulls[0]) })
    hub.setBranch(
      BOT_BRANCH,
      hub.merged(hub.tip(BOT_BRANCH), hub.push('main', { 'src/ship.ts': code({ ship: 'Ship' }) })),
    )
    await runAction(hub, { mode })
    expect(hub.contains(BOT_BRANCH, edit)).toBe(true)
    expect(german(hub)).toEqual({ ...GERMAN, ship: 'Ship' })
  })

  test('keep it open when the base has no drift left', async () => {
    const { hub, edit } = await editedPullRequest()
    hub.push('main', shopFiles(NEW_MESSAGE))
    await runAction(hub, { mode })
    expect(german(hub)).toEqual(GERMAN)

    hub.push('main', shopFiles({ ...NEW_MESSAGE, 'lang/de.json': GERMAN }))
    expect((await runAction(hub, { mode })).notices).toContain('closing it is left to you')
    expect(hub.pulls).toMatchObject([{ state: 'open' }])
    expect(hub.contains(BOT_BRANCH, edit)).toBe(true)
  })

  test('make way for a fresh branch once they are squashed into the base', async () => {
    const { hub } = await editedPullRequest()
    hub.mergePullRequest(hub.pulls[0], { squash: true })
    const base = hub.push('main', { 'lang/de.json': { ...GERMAN, pay: 'Bezahlen' } })
    expect((await runAction(hub, { mode })).outputs).toMatchObject({ operation: 'created', 'pull-request-number': '2' })
    expect(hub.parents(BOT_BRANCH)).toEqual([base])
  })

  test('stay on the branch when it was closed, and start no new one by themselves', async () => {
    const { hub, edit } = await editedPullRequest()
    Object.assign(hub.pulls[0], { state: 'closed', sha: edit })
    hub.push('main', shopFiles(NEW_MESSAGE))
    expect((await runAction(hub, { mode })).outputs.operation).toBe('none')
    expect(hub.tip(BOT_BRANCH)).toBe(edit)
  })
})

describe.concurrent('the branch is left alone, with the reason,', () => {
  const rewrite = (hub) => hub.push('main', { 'src/pay.ts': code({ buy: 'Buy' }) }, { from: hub.parents('main')[0] })
  const onMain = (files) => (hub) => hub.push('main', files)

  test.each([
    [
      'two people translated a message',
      undefined,
      onMain({ 'lang/de.json': { pay: 'Bezahlen' } }),
      '"pay" ("Zahlen" there, "Bezahlen" on the base)',
    ],
    [
      'both changed another file',
      { 'README.md': 'one' },
      onMain({ 'README.md': 'other' }),
      'both it and the base changed README.md',
    ],
    ['the base removed the file', undefined, onMain({ 'lang/de.json': null }), 'the base has removed or moved it'],
    ['an edit broke the JSON', { 'lang/de.json': '{\n"pay" }' }, onMain({}), 'lang/de.json:2'],
    ['the base was rewritten', undefined, rewrite, 'its base was rewritten'],
  ])('when %s', async (_when, files, changeBase, reason) => {
    const { hub, edit } = await editedPullRequest(files)
    changeBase(hub)
    expect(await runAction(hub, { mode }, { status: 2 })).toMatchObject({
      status: 2,
      errors: expect.stringContaining(reason),
    })
    expect(hub.tip(BOT_BRANCH)).toBe(edit)
    expect(hub.pulls).toMatchObject([{ state: 'open' }])
  })
})
