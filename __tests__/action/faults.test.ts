import { describe, expect, test } from 'vitest'
import { runAction } from '../support/github/runner.ts'
import { BOT_BRANCH, CATALOGS, driftedShop } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const mode = 'pr'
const SECONDARY = { status: 403, message: 'You have exceeded a secondary rate limit.', headers: { 'retry-after': '1' } }
const spent = (reset) => ({
  status: 403,
  message: 'API rate limit exceeded',
  headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': String(reset) },
})

function expectOnePullRequest(hub) {
  expect(hub.pulls).toMatchObject([{ state: 'open', body: expect.stringContaining(hub.tip(BOT_BRANCH)) }])
  expect(hub.parents(BOT_BRANCH)).toEqual([hub.tip('main')])
  expect(hub.changed('main', BOT_BRANCH)).toEqual(CATALOGS)
}

describe.concurrent('a passing fault', () => {
  test.each([
    ['git/list', { status: 503 }],
    ['git/list', { drop: true }],
    ['git/push', { status: 500 }],
    ['git/push', { drop: true, applied: true }],
    ['git/push', { refusal: 'Unable to determine if workflow can be created or updated due to timeout' }],
    ['pulls/create', { status: 502 }],
    ['pulls/create', { status: 502, applied: true }],
    ['pulls/create', { drop: true, applied: true }],
  ])('in %s, %j, still ends in one pull request', async (operation, fault) => {
    const hub = await driftedShop()
    hub.fault(operation, fault)
    expect(await runAction(hub, { mode })).toMatchObject({ status: 0, outputs: { operation: 'created' } })
    expect(hub.count(operation)).toBeGreaterThan(fault.applied ? 0 : 1)
    expect(hub.count('pulls/create')).toBe(operation === 'pulls/create' && !fault.applied ? 2 : 1)
    expectOnePullRequest(hub)
  })

  test.each([
    ['a secondary limit', SECONDARY, 'Waiting 1 s'],
    ['a bare 429', { status: 429, message: 'Too Many Requests', headers: { 'retry-after': '2' } }, 'Waiting 2 s'],
    ['the primary limit', spent(1), 'Waiting 0 s'],
  ])('such as %s is waited out for as long as GitHub asks', async (_name, fault, wait) => {
    const hub = await driftedShop()
    hub.fault('pulls/create', fault)
    expect((await runAction(hub, { mode })).log).toContain(wait)
    expectOnePullRequest(hub)
  })
})

describe.concurrent('a lasting fault fails the run, and the next run finishes the work', () => {
  test.each([
    ['git/push', { status: 502, times: 3 }, 'Run it again'],
    ['pulls/create', { status: 500, times: 3 }, 'Run it again'],
    [
      'pulls/create',
      { status: 422, message: 'Draft pull requests are not supported in this repository.' },
      'Leave "pr-draft" out',
    ],
    ['pulls/create', spent(2 ** 31 - 1), 'once the rate limit has passed'],
  ])('in %s, %j', async (operation, fault, fix) => {
    const hub = await driftedShop()
    hub.fault(operation, fault)
    expect(await runAction(hub, { mode }, { status: 2 })).toMatchObject({
      status: 2,
      errors: expect.stringContaining(fix),
    })
    expect((await runAction(hub, { mode })).outputs.operation).toBe('created')
    expectOnePullRequest(hub)
  })

  test('in the update of the body', async () => {
    const hub = await driftedShop()
    await runAction(hub, { mode })
    hub.push('main', { 'src/ship.ts': code({ ship: 'Ship' }) })
    hub.fault('pulls/update', { status: 422 })
    expect(await runAction(hub, { mode }, { status: 2 })).toMatchObject({
      status: 2,
      outputs: { 'commit-sha': hub.tip(BOT_BRANCH) },
    })
    expect((await runAction(hub, { mode })).outputs.operation).toBe('updated')
    expectOnePullRequest(hub)
  })

  test("in fetching the history, where it is not known whose the branch's commits are", async () => {
    const hub = await driftedShop()
    await runAction(hub, { mode })
    const edit = hub.push(BOT_BRANCH, { 'lang/de.json': { cart: 'Korb' } }, { author: 'translator' })
    hub.fault('pulls/list', { before: () => hub.fault('git/fetch', { status: 403 }) })
    expect((await runAction(hub, { mode }, { status: 2 })).status).toBe(2)
    expect(hub.tip(BOT_BRANCH)).toBe(edit)
    expect((await runAction(hub, { mode })).status).toBe(0)
    expect(hub.parents(BOT_BRANCH)).toEqual([edit])
  })
})
