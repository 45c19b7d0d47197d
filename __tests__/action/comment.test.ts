import { describe, expect, test } from 'vitest'
import { onPullRequest } from '../support/github/events.ts'
import { runAction } from '../support/github/runner.ts'
import { PERSONAL_TOKEN, TOKEN } from '../support/github/server.ts'
import { NEW_MESSAGE, shopFiles, shopWithFork, shopWithPullRequest } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const check = (hub, pull, inputs = {}, options = {}) =>
  runAction(hub, { comment: 'true', ...inputs }, { event: onPullRequest(hub, pull), ...options })
const say = (hub, author, body) => hub.comments.push({ id: hub.comments.length + 1, pull: 1, author, body })

describe.concurrent('the comment', () => {
  test('is posted once, edited in place on a later page, and marked resolved', async () => {
    const { hub, pull } = await shopWithPullRequest()
    for (let n = 0; n < 120; n++) say(hub, 'reviewer', `Remark ${n}`)
    await check(hub, pull, {}, { status: 1 })
    await check(hub, pull, {}, { status: 1 })
    expect(hub.writes()).toEqual(['issues/create-comment'])
    const own = hub.comments.at(-1)
    expect(own.body).toContain('3 files are out of date')

    hub.push('feature', { 'src/pay.ts': code({ buy: 'Buy' }) })
    await check(hub, pull, {}, { status: 1 })
    expect(own.body).toContain('<code>buy</code>')
    hub.push('feature', shopFiles(NEW_MESSAGE))
    await check(hub, pull)
    expect(own.body).toContain('resolved')
    expect(hub.comments).toHaveLength(121)
  })

  test('is never posted when there is nothing to say, or when nobody asked', async () => {
    const { hub, pull } = await shopWithPullRequest(shopFiles(NEW_MESSAGE))
    await check(hub, pull)
    hub.push('feature', { 'src/pay.ts': null })
    await check(hub, pull, { comment: '' }, { status: 1 })
    expect(hub.comments).toEqual([])
  })

  test('is one for each config', async () => {
    const { hub, pull } = await shopWithPullRequest({ ...NEW_MESSAGE, 'admin/en.json': {} })
    await check(hub, pull, { 'lang-dir': 'admin' }, { status: 1 })
    await check(hub, pull, {}, { status: 1 })
    expect(hub.comments.map(({ body }) => body.includes('admin/en.json'))).toEqual([true, false])
  })

  test("is told from a person's copy of it, also when the token is a person's", async () => {
    const { hub, pull } = await shopWithPullRequest()
    const copy = '<!-- g11n-sync comment -->\nPasted'
    say(hub, 'reviewer', copy)
    await check(hub, pull, { token: PERSONAL_TOKEN }, { status: 1 })
    await check(hub, pull, { token: PERSONAL_TOKEN }, { status: 1 })
    await check(hub, pull, {}, { status: 1 })
    expect(hub.comments.map(({ author }) => author)).toEqual(['reviewer', 'maintainer', 'github-actions[bot]'])
    expect(hub.comments[0].body).toBe(copy)
  })

  test.each([{ status: 502 }, { status: 502, applied: true }, { drop: true, applied: true }])(
    'is one after %j',
    async (fault) => {
      const { hub, pull } = await shopWithPullRequest()
      hub.fault('issues/create-comment', fault)
      expect((await check(hub, pull, {}, { status: 1 })).warnings).toBe('')
      expect(hub.comments).toHaveLength(1)
    },
  )

  test('only warns when refused, as on a fork', async () => {
    const { hub, pull } = await shopWithFork()
    hub.tokens[TOKEN]['pull-requests'] = 'read'
    const run = await check(hub, pull, { mode: 'write' })
    expect(run).toMatchObject({ status: 0, warnings: expect.stringContaining('read-only token') })
  })

  test('shows why the run could not start', async () => {
    const { hub, pull } = await shopWithPullRequest({ 'lang/de.json': '{' })
    expect((await check(hub, pull, {}, { status: 2 })).status).toBe(2)
    expect(hub.comments[0].body).toContain('lang/de.json')
  })
})
