import { describe, expect, test } from 'vitest'
import { onPullRequest, onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { TOKEN } from '../support/github/server.ts'
import { CATALOGS, driftedShop, NEW_MESSAGE, shopWithPullRequest } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const mode = 'commit'

describe.concurrent('a checkout that lacks part of the commit', () => {
  test('serves if it has the sources and the catalogs, and the commit keeps the rest', async () => {
    const { hub, pull } = await shopWithPullRequest(NEW_MESSAGE, { 'server/a.ts': 'one', 'server/b.ts': 'two' })
    hub.push('main', { 'server/a.ts': 'changed', 'src/cart.ts': code({ cart: 'Basket' }) })
    const head = hub.tip('feature')
    const run = await startJob(hub, onPullRequest(hub, pull), { sparse: ['src', 'lang'] }).runAction({ mode })
    expect(run).toMatchObject({ status: 0, notices: '' })
    expect(hub.changed(head, 'feature')).toEqual(CATALOGS)
    expect(hub.json('feature', 'lang/en.json')).toEqual({ cart: 'Cart', pay: 'Pay' })
    expect(new Set(hub.requests.map(({ token }) => token))).toEqual(new Set([TOKEN]))
  })

  test.each([
    ['catalogs', ['src']],
    ['sources', ['src/other', 'lang']],
  ])('is refused if it leaves out %s', async (_what, sparse) => {
    const hub = await driftedShop({ 'src/admin/users.ts': code({ users: 'Users' }) })
    const run = await startJob(hub, onSchedule(hub), { sparse }).runAction({ mode, locales: 'en,de' }, { status: 2 })
    expect(run).toMatchObject({ status: 2, errors: expect.stringContaining('Add it to "sparse-checkout"') })
    expect(hub.writes()).toEqual([])
  })

  test('is refused if a submodule among the sources is empty, until that is ignored', async () => {
    const hub = await driftedShop()
    hub.push('main', { 'src/kit': 'a'.repeat(40) }, { modes: { 'src/kit': '160000' } })
    expect((await runAction(hub, { mode }, { status: 2 })).errors).toContain('submodules: true')
    expect((await runAction(hub, { mode, ignore: 'src/kit' })).outputs.operation).toBe('committed')
  })
})
