import { describe, expect, test } from 'vitest'
import { onForcedPush, onMergeGroup, onPullRequest, onPush } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { shop, shopFiles } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const OLD_FAULT = { 'lang/de.json': { cart: 'Korb {' } }
const WITH_NEW_FAULT = shopFiles({ ...OLD_FAULT, 'lang/fr.json': { cart: 'Panier {name}' } })

/** A project with an old fault, and a pull request of two commits whose first brings in another. */
async function faultyShop() {
  const hub = await shop(OLD_FAULT)
  hub.push('feature', WITH_NEW_FAULT)
  hub.push('feature', { 'README.md': 'later' })
  return { hub, pull: hub.openPullRequest('feature') }
}

const rules = (run) => {
  const { findings, preexisting } = run.report()
  return { fresh: findings.map(({ rule }) => rule).sort(), old: preexisting.map(({ rule }) => rule) }
}
const ONLY_THE_NEW = { fresh: ['unknown-value'], old: ['invalid-icu'] }

describe.concurrent('from a shallow checkout, only what the change brought in fails', () => {
  test.each([
    ['a pull request', onPullRequest],
    ['a merge group', onMergeGroup],
    ['a push of several commits', (hub) => onPush(hub, 'feature', hub.tip('main'))],
    ['a push that makes the branch', (hub) => onPush(hub, 'feature', '0'.repeat(40))],
  ])('on %s', async (_event, eventFor) => {
    const { hub, pull } = await faultyShop()
    const run = await runAction(hub, {}, { event: eventFor(hub, pull), status: 1 })
    expect(run).toMatchObject({ status: 1, notices: '', outputs: { errors: '1' } })
    expect(rules(run)).toEqual(ONLY_THE_NEW)
  })

  test("on a pull request's head, which is not blamed for what the base has mended since", async () => {
    const { hub, pull } = await faultyShop()
    hub.push('main', { 'lang/de.json': { cart: 'Korb' } })
    expect(rules(await runAction(hub, { mode: 'commit' }, { event: onPullRequest(hub, pull), status: 1 }))).toEqual(
      ONLY_THE_NEW,
    )
  })

  test("on a pull request's head with a server that refuses, if the clone has the event's base", async () => {
    const { hub, pull } = await faultyShop()
    const job = startJob(hub, { ...onPullRequest(hub, pull), sha: hub.tip('feature') }, { shallow: false })
    expect(rules(await job.runAction({ token: 'expired' }, { status: 1 }))).toEqual(ONLY_THE_NEW)
  })

  test('on a push after a rebase, which is not blamed for what the base had broken meanwhile', async () => {
    const hub = await shop()
    const before = hub.push('feature', { 'README.md': 'mine' })
    const from = hub.push('main', shopFiles(OLD_FAULT))
    hub.push('feature', WITH_NEW_FAULT, { from })
    hub.push('feature', { 'README.md': 'mine' })
    const run = await runAction(hub, {}, { event: onForcedPush(hub, 'feature', before), status: 1 })
    expect(rules(run)).toEqual(ONLY_THE_NEW)
  })

  test('on a forced push to the default branch, which has no base to compare with', async () => {
    const hub = await shop(OLD_FAULT)
    const from = hub.tip('main')
    const before = hub.push('main', { 'README.md': 'dropped' })
    hub.push('main', WITH_NEW_FAULT, { from })
    expect(rules(await runAction(hub, {}, { event: onForcedPush(hub, 'main', before), status: 1 }))).toEqual(
      ONLY_THE_NEW,
    )
  })

  test("on the push to a merge queue's branch, where nothing is committed either", async () => {
    const hub = await shop()
    const from = hub.push('release/1', shopFiles(OLD_FAULT))
    const queue = `gh-readonly-queue/release/1/pr-7-${from}`
    hub.push(queue, { ...WITH_NEW_FAULT, 'src/pay.ts': code({ pay: 'Pay' }) }, { from })
    const run = await runAction(hub, { mode: 'commit' }, { event: onPush(hub, queue, '0'.repeat(40)), status: 1 })
    expect(run.notices).toContain('a merge queue takes no commits')
    expect(hub.writes()).toEqual([])
    expect(rules(run)).toEqual(ONLY_THE_NEW)
  })

  test('on a schedule, which brings in nothing', async () => {
    const run = await runAction(await shop(OLD_FAULT))
    expect([run.status, rules(run)]).toEqual([0, { fresh: [], old: ['invalid-icu'] }])
  })

  test.each(['write', 'pr'])('on a schedule, where %s still names what its update makes stale', async (mode) => {
    const hub = await shop({ 'lang/fr.json': { old: 'Vieux {' }, 'src/old.ts': code({ old: 'Old' }) })
    hub.push('main', { 'src/cart.ts': code({ cart: 'Basket' }) })
    const run = await runAction(hub, { mode, 'fail-on': 'warning' })
    expect(run).toMatchObject({ status: 0, notices: expect.stringMatching(/^.*: stale in "cart" \(de\)\.$/) })
    expect(mode === 'pr' ? hub.pulls[0].body : run.summary).toContain('stale in "cart" (de)')
  })

  test.each(['origin/main', 'v1'])('with "since: %s", which the checkout lacks', async (since) => {
    const { hub } = await faultyShop()
    hub.git('tag -a -m Release v1 main')
    expect(rules(await runAction(hub, { since }, { event: onPush(hub, 'feature'), status: 1 }))).toEqual(ONLY_THE_NEW)
  })

  test('a translation that it made stale, where there is no extracted file', async () => {
    const hub = await shop({ 'g11n-sync.json': { 'lang-dir': 'lang', 'extracted-file-name': 'none' } })
    hub.push('main', { 'src/cart.ts': code({ cart: 'Basket' }), 'lang/en.json': { cart: 'Basket' } })
    expect(rules(await runAction(hub, {}, { event: onPush(hub) })).fresh).toEqual(['stale'])
  })
})

describe.concurrent('if the base cannot be had, the run says so and counts everything', () => {
  test.each([
    ['after a forced push', {}, 'a'.repeat(40)],
    ['for a ref that is none', { since: '--upload-pack=x' }, undefined],
    ['with a refused token', { token: 'expired' }, undefined],
  ])('%s', async (_when, inputs, before) => {
    const { hub } = await faultyShop()
    const run = await runAction(hub, inputs, { event: onPush(hub, 'feature', before), status: 1 })
    expect(run).toMatchObject({ status: 1, notices: expect.stringContaining('Every finding counts') })
    expect(run.summary).toContain('Every finding counts')
    expect(rules(run)).toEqual({ fresh: ['invalid-icu', 'unknown-value'], old: [] })
  })
})
