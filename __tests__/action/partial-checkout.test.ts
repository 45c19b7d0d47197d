import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { onPullRequest, onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { TOKEN } from '../support/github/server.ts'
import { CATALOGS, driftedShop, NEW_MESSAGE, shopFiles, shopWithPullRequest } from '../support/github/shop.ts'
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
    ['check', 1, 3],
    ['commit', 0, 5],
  ])('makes few requests in %s, however many files differ inside and outside of it', async (mode, status, fetches) => {
    const many = (folder, version) =>
      Array.from({ length: 12 }, (_, n) => [`${folder}/${n}.ts`, `${`// ${folder} ${n}\n`.repeat(200)}// ${version}`])
    const files = (version) => Object.fromEntries([...many('server', version), ...many('src', version)])
    const { hub, pull } = await shopWithPullRequest({ ...NEW_MESSAGE, ...files('new') }, files('old'))
    const job = startJob(hub, onPullRequest(hub, pull), { sparse: ['src', 'lang'] })
    const config = readFileSync(join(job.root, '.git/config'), 'utf8')
    const run = await job.runAction({ mode }, { status })
    expect(run).toMatchObject({ notices: '', outputs: { added: '1' } })
    expect(hub.count('git/fetch')).toBe(fetches)
    const asked = hub.requests.map(({ body }) => body).join()
    expect(asked).toContain(hub.git('rev-parse main:src/0.ts'))
    expect(asked).not.toContain(hub.git('rev-parse main:server/0.ts'))
    expect(readFileSync(join(job.root, '.git/config'), 'utf8')).toBe(config)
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

  test('prunes no id that the files outside of it may name, where the code takes ids from anywhere', async () => {
    const hub = await driftedShop()
    hub.push('main', {
      'src/errors.ts': 'intl.formatMessage({ id: error.code })',
      'server/errors.py': 'raise Refused("declined")',
      'lang/de.json': { cart: 'Warenkorb', declined: 'Abgelehnt' },
    })
    await startJob(hub, onSchedule(hub), { sparse: ['src', 'lang'] }).runAction({ mode })
    expect(hub.json('main', 'lang/de.json')).toEqual({ cart: 'Warenkorb', declined: 'Abgelehnt', pay: 'Pay' })
  })

  test('is refused if a submodule among the sources is empty, until that is ignored', async () => {
    const hub = await driftedShop()
    hub.push('main', { 'src/kit': 'a'.repeat(40) }, { modes: { 'src/kit': '160000' } })
    expect((await runAction(hub, { mode }, { status: 2 })).errors).toContain('submodules: true')
    expect((await runAction(hub, { mode, ignore: 'src/kit' })).outputs.operation).toBe('committed')
  })
})

describe.concurrent('of the files that another commit has otherwise', () => {
  test.each([
    ['check', 1],
    ['commit', 0],
  ])('%s downloads none from Git LFS that it does not read', async (mode, status) => {
    const large = (version) => ({ 'data/map.json': version, 'src/intro.json': version, 'vendor/chart.js': version })
    const oldFault = { 'lang/de.json': { cart: 'Korb {' } }
    const attributes = Object.keys(large()).map((path) => `${path} filter=lfs\n`)
    const { hub, pull } = await shopWithPullRequest(
      { ...NEW_MESSAGE, ...large('1') },
      { ...oldFault, ...large('0'), '.gitattributes': attributes.join('') },
    )
    const job = startJob(hub, onPullRequest(hub, pull))
    // From here on, every download is refused.
    for (const setting of ['smudge false', 'clean cat', 'required true']) job.git(`config filter.lfs.${setting}`)
    expect(await job.runAction({ mode }, { status })).toMatchObject({ notices: '', outputs: { errors: '0' } })
  })

  test("commit reads those that the branch's own config names", async () => {
    const hub = await driftedShop()
    const moved = Object.fromEntries(CATALOGS.map((path) => [path.replace('lang', 'texts'), shopFiles()[path]]))
    const before = hub.push('release', { ...moved, 'g11n-sync.json': { 'lang-dir': 'texts' } })
    await startJob(hub, onSchedule(hub), { sparse: ['src', 'lang'] }).runAction({ mode, branch: 'release' })
    expect(hub.changed(before, 'release')).toEqual(Object.keys(moved))
    expect(hub.json('release', 'texts/de.json')).toEqual({ cart: 'Warenkorb', pay: 'Pay' })
  })
})
