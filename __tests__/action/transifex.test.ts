import { describe, expect, test } from 'vitest'
import { onMergeGroup, onPullRequest, onPush, onTag } from '../support/github/events.ts'
import { runAction } from '../support/github/runner.ts'
import { BOT_BRANCH, driftedShop, shopWithFork, shopWithPullRequest } from '../support/github/shop.ts'
import { RESOURCE, startTransifex, TOKEN } from '../support/transifex/server.ts'

async function connect() {
  const transifex = await startTransifex({ source: { cart: 'Cart', pay: 'Pay' } })
  transifex.resource.translate('de', { cart: 'Korb', pay: 'Bezahlen' })
  const inputs = {
    transifex: 'both',
    'transifex-token': TOKEN,
    'transifex-url': transifex.url,
    'transifex-resource': RESOURCE,
  }
  return { transifex, inputs: { mode: 'commit', ...inputs } }
}

describe('the exchange with Transifex', () => {
  test('happens once, also when a lost race is computed again', async () => {
    const { transifex, inputs } = await connect()
    const hub = await driftedShop()
    hub.fault('git/push', { before: () => hub.push('main', { 'README.md': 'later' }) })
    await runAction(hub, inputs)
    expect([hub.count('git/push'), transifex.uploads.length]).toEqual([2, 1])
    expect(hub.json('main', 'lang/de.json')).toEqual({ cart: 'Korb', pay: 'Bezahlen' })

    await runAction(hub, inputs, { event: onPush(hub) })
    await runAction(hub, inputs, { event: onTag(hub) })
    expect(transifex.uploads, "pushes on the Action's own commit and on a tag").toHaveLength(1)
  })

  test('pushes nothing from a run that is superseded', async () => {
    const { transifex, inputs } = await connect()
    const { hub, pull } = await shopWithPullRequest()
    const event = onPullRequest(hub, pull)
    hub.push('feature', {})
    expect((await runAction(hub, inputs, { event })).notices).toContain('Nothing was pushed to Transifex')
    expect(transifex.writes()).toEqual([])
  })

  test("pulls for a pull request, but does not push its branch's strings over the base's", async () => {
    const { transifex, inputs } = await connect()
    const { hub, pull } = await shopWithPullRequest()
    expect((await runAction(hub, inputs, { event: onPullRequest(hub, pull) })).notices).toContain('is not merged')
    expect([hub.json('feature', 'lang/de.json').pay, transifex.writes()]).toEqual(['Bezahlen', []])
  })

  test('pushes nothing from a merge queue, which may yet drop the pull request', async () => {
    const { transifex, inputs } = await connect()
    const { hub, pull } = await shopWithPullRequest()
    const run = await runAction(hub, { ...inputs, mode: 'write' }, { event: onMergeGroup(hub, pull) })
    expect(run.notices).toContain('is not merged')
    expect(transifex.writes()).toEqual([])
  })

  test('is left out on a fork, which gets no token', async () => {
    const { inputs } = await connect()
    const { hub, pull } = await shopWithFork()
    const run = await runAction(
      hub,
      { ...inputs, 'transifex-token': '' },
      { event: onPullRequest(hub, pull), status: 1 },
    )
    expect(run).toMatchObject({ status: 1, notices: expect.stringContaining('Transifex was left out') })
  })

  test("does not replace a translator's edit on the pull request", async () => {
    const { inputs } = await connect()
    const hub = await driftedShop()
    await runAction(hub, { mode: 'pr' })
    hub.push(BOT_BRANCH, { 'lang/de.json': { cart: 'Warenkorb', pay: 'Zahlen' } }, { author: 'translator' })
    await runAction(
      hub,
      { ...inputs, mode: 'pr', transifex: 'pull', 'transifex-token': '' },
      {
        env: {
          TX_TOKEN: TOKEN,
        },
      },
    )
    expect(hub.json(BOT_BRANCH, 'lang/de.json')).toEqual({ cart: 'Korb', pay: 'Zahlen' })
  })
})
