import { describe, expect, test } from 'vitest'
import { onPullRequest, onPush } from '../support/github/events.ts'
import { runAction } from '../support/github/runner.ts'
import { BOT_BRANCH, driftedShop, shopWithPullRequest } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const SHIP = { 'src/ship.ts': code({ ship: 'Ship' }) }
const TRANSLATED = { 'lang/de.json': { cart: 'Korb', pay: 'Zahlen' } }

describe.concurrent.each([
  ['before git has seen the branch', 'git/offer', {}],
  ['while git sends the commit', 'git/push', {}],
  ['just before a signed commit lands', 'graphql', { 'sign-commits': 'true' }],
])('a push by someone else %s', (_when, moment, inputs) => {
  test('is built upon, with everything computed again', async () => {
    const hub = await driftedShop()
    let theirs = ''
    hub.fault(moment, { before: () => (theirs = hub.push('main', { ...SHIP, ...TRANSLATED })) })
    const run = await runAction(hub, { mode: 'commit', ...inputs }, { event: onPush(hub) })
    expect(run).toMatchObject({ status: 0, outputs: { operation: 'committed' } })
    expect(hub.parents('main')).toEqual([theirs])
    expect(hub.json('main', 'lang/de.json')).toEqual({ cart: 'Korb', pay: 'Zahlen', ship: 'Ship' })
  })

  test("is not overwritten when the Action's branch is rebuilt", async () => {
    const hub = await driftedShop()
    await runAction(hub, { mode: 'pr' })
    hub.push('main', SHIP)
    let theirs = ''
    hub.fault(moment, { before: () => (theirs = hub.push(BOT_BRANCH, TRANSLATED, { author: 'translator' })) })
    expect((await runAction(hub, { mode: 'pr', ...inputs })).outputs.operation).toBe('updated')
    expect(hub.parents(BOT_BRANCH)).toEqual([theirs, hub.tip('main')])
    expect(hub.json(BOT_BRANCH, 'lang/de.json')).toEqual({ cart: 'Korb', pay: 'Zahlen', ship: 'Ship' })
  })

  test('that deletes the branch is not undone', async () => {
    const { hub, pull } = await shopWithPullRequest()
    hub.fault(moment, { before: () => hub.setBranch('feature', undefined) })
    const run = await runAction(hub, { mode: 'commit', ...inputs }, { event: onPullRequest(hub, pull) })
    expect(run).toMatchObject({ status: 0, notices: expect.stringContaining('no longer on the server') })
    expect(hub.branches()).toEqual(['main'])
  })
})

describe.concurrent('races', () => {
  test("a push to a pull request's branch supersedes the run", async () => {
    const { hub, pull } = await shopWithPullRequest()
    hub.fault('git/push', { before: () => hub.push('feature', SHIP) })
    const run = await runAction(hub, { mode: 'commit' }, { event: onPullRequest(hub, pull) })
    expect(run).toMatchObject({ status: 0, notices: expect.stringContaining('Superseded') })
    expect(hub.changed(pull.sha, 'feature')).not.toContain('lang/de.json')
    expect(hub.count('git/push')).toBe(1)
  })

  test('a branch that never holds still is given up on', async () => {
    const hub = await driftedShop()
    hub.fault('git/push', { times: 99, before: () => hub.push('main', {}) })
    expect(await runAction(hub, { mode: 'commit' }, { status: 2 })).toMatchObject({
      status: 2,
      errors: expect.stringContaining('concurrency'),
    })
    expect(hub.count('git/push')).toBe(4)
  })

  test("a translator's push keeps the pull request from being closed", async () => {
    const hub = await driftedShop()
    await runAction(hub, { mode: 'pr' })
    hub.push('main', { 'src/pay.ts': null })
    hub.fault('git/push', { before: () => hub.push(BOT_BRANCH, TRANSLATED, { author: 'translator' }) })
    await runAction(hub, { mode: 'pr' })
    expect(hub.pulls).toMatchObject([{ state: 'open' }])
    expect(hub.json(BOT_BRANCH, 'lang/de.json')).toEqual({ cart: 'Korb' })
  })

  test('two runs at once open one pull request', async () => {
    const hub = await driftedShop()
    const runs = await Promise.all(
      ['One', 'Other'].map((name) => runAction(hub, { mode: 'pr', 'commit-message': name })),
    )
    expect(runs.map(({ status }) => status)).toEqual([0, 0])
    expect(hub.pulls).toMatchObject([{ state: 'open' }])
    expect(hub.parents(BOT_BRANCH)).toEqual([hub.tip('main')])
  })

  test('a base that changed a workflow meanwhile is fetched again', async () => {
    const hub = await driftedShop()
    hub.fault('git/push', {
      before: () => hub.push('main', { '.github/workflows/ci.yml': 'on: push' }),
      refusal: 'refusing to allow a GitHub App to create or update workflow `.github/workflows/ci.yml`',
    })
    expect((await runAction(hub, { mode: 'pr' })).outputs.operation).toBe('created')
    expect(hub.parents(BOT_BRANCH)).toEqual([hub.tip('main')])
  })
})
