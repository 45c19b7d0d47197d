import { describe, expect, test } from 'vitest'
import { onPullRequest, onPush } from '../support/github/events.ts'
import { runAction } from '../support/github/runner.ts'
import { BOT_BRANCH, CATALOGS, driftedShop, shop, shopFiles, shopWithPullRequest } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const mode = 'pr'

describe.concurrent("the Action's pull request", () => {
  test('is opened, left alone, rebuilt on the base, and closed with its branch', async () => {
    const hub = await driftedShop()
    const opened = await runAction(hub, { mode })
    const [pull] = hub.pulls
    expect(opened.status).toBe(0)
    expect(opened.outputs).toMatchObject({
      operation: 'created',
      'commit-sha': hub.tip(BOT_BRANCH),
      'pull-request-number': '1',
      'pull-request-url': `${hub.url}/acme/shop/pull/1`,
    })
    expect(pull).toMatchObject({ head: BOT_BRANCH, base: 'main', title: 'Update translation files', draft: false })
    expect(pull.body).toContain('<code>pay</code>')
    expect(hub.changed('main', BOT_BRANCH)).toEqual(CATALOGS)
    expect(opened.summary).toContain('wait for approval')

    pull.title = 'Renamed by hand'
    const writes = hub.writes()
    expect((await runAction(hub, { mode })).outputs).toMatchObject({ operation: 'none', 'pull-request-number': '1' })
    expect(hub.writes()).toEqual(writes)

    const base = hub.push('main', { 'src/pay.ts': code({ buy: 'Buy' }) })
    expect((await runAction(hub, { mode })).outputs.operation).toBe('updated')
    expect(hub.parents(BOT_BRANCH)).toEqual([base])
    expect(hub.count('git/push')).toBe(2)
    expect(pull).toMatchObject({
      state: 'open',
      title: 'Renamed by hand',
      body: expect.stringContaining('<code>buy</code>'),
    })

    hub.push('main', { 'src/pay.ts': null })
    expect((await runAction(hub, { mode })).outputs).toMatchObject({ operation: 'closed', changed: 'false' })
    expect(hub.pulls).toMatchObject([{ state: 'closed', body: expect.stringContaining('are up to date') }])
    expect(hub.branches()).toEqual(['main'])
  })

  test('is not opened when there is no drift', async () => {
    const hub = await shop()
    expect(await runAction(hub, { mode })).toMatchObject({ status: 0, outputs: { operation: 'none' } })
    expect(hub.writes()).toEqual([])
  })

  test('is built on the base as it is now, not as it was checked out', async () => {
    const hub = await driftedShop()
    const event = onPush(hub)
    const base = hub.push('main', { 'src/later.ts': code({ later: 'Later' }) })
    await runAction(hub, { mode }, { event })
    expect(hub.parents(BOT_BRANCH)).toEqual([base])
    expect(hub.json(BOT_BRANCH, 'lang/en.json')).toHaveProperty('later')
  })

  test('is one for each base and each config', async () => {
    const hub = await driftedShop()
    const release = hub.push('release/1', { 'src/pay.ts': code({ old: 'Old' }) })
    hub.push('main', { 'admin/g11n-sync.json': { 'lang-dir': '.', 'source-dir': '../src', locales: 'en' } })
    const uses = [{}, { base: 'release/1' }, { 'working-directory': 'admin' }]
    await Promise.all(uses.map((inputs) => runAction(hub, { mode, ...inputs })))
    expect(hub.pulls.map(({ head, base }) => `${head} into ${base}`).sort()).toEqual([
      'g11n-sync/main into main',
      expect.stringMatching(/^g11n-sync\/main--admin-\w{6} into main$/),
      'g11n-sync/release/1 into release/1',
    ])
    expect(hub.parents('g11n-sync/release/1')).toEqual([release])
    expect(Object.keys(hub.json('g11n-sync/release/1', 'lang/en.json'))).toEqual(['cart', 'old'])
  })

  test('targets the branch of the pull request that started the run', async () => {
    const { hub, pull } = await shopWithPullRequest()
    hub.push('main', { 'src/base.ts': code({ base: 'Base' }) })
    await runAction(hub, { mode }, { event: onPullRequest(hub, pull) })
    expect(hub.pulls[1]).toMatchObject({ base: 'feature', head: 'g11n-sync/feature' })
    expect(Object.keys(hub.json('g11n-sync/feature', 'lang/en.json'))).toEqual(['cart', 'pay'])

    const onItself = await runAction(hub, { mode }, { event: onPullRequest(hub, hub.pulls[1]) })
    expect(onItself.notices).toContain("the Action's own branch")
    expect(hub.pulls).toHaveLength(2)
  })

  test('names the setting that forbids it, and is opened by the next run without a push', async () => {
    const hub = await driftedShop()
    hub.allowsPullRequests = false
    const refused = await runAction(hub, { mode }, { status: 2 })
    expect(refused).toMatchObject({ status: 2, outputs: { operation: 'none', 'commit-sha': hub.tip(BOT_BRANCH) } })
    expect(refused.errors).toContain('"Allow GitHub Actions to create and approve pull requests"')
    for (const report of [refused.errors, refused.summary]) {
      expect(report).toContain(`${hub.url}/acme/shop/compare/main...g11n-sync/main`)
    }
    hub.allowsPullRequests = true
    expect((await runAction(hub, { mode })).outputs.operation).toBe('created')
    expect(hub.count('git/push')).toBe(1)
  })

  test('is opened anew after it was merged and reverted', async () => {
    const hub = await driftedShop()
    await runAction(hub, { mode })
    hub.mergePullRequest(hub.pulls[0])
    const reverted = hub.push('main', shopFiles())
    expect((await runAction(hub, { mode })).outputs).toMatchObject({ operation: 'created', 'pull-request-number': '2' })
    expect(hub.parents(BOT_BRANCH)).toEqual([reverted])
  })

  test('is closed even if a rule keeps its branch', async () => {
    const hub = await driftedShop()
    await runAction(hub, { mode })
    hub.push('main', { 'src/pay.ts': null })
    hub.fault('git/push', { refusal: 'error: GH013: Repository rule violations found.\n- Cannot delete this branch' })
    const run = await runAction(hub, { mode })
    expect(run).toMatchObject({ status: 0, warnings: expect.stringContaining('forbids deleting') })
    expect(hub.pulls[0].state).toBe('closed')
  })

  test("never takes over someone else's branch", async () => {
    const hub = await driftedShop()
    const tip = hub.push('develop', { 'work.txt': 'in progress' })
    const run = await runAction(hub, { mode, branch: 'develop' }, { status: 2 })
    expect(run).toMatchObject({ status: 2, errors: expect.stringContaining("someone else's work") })
    expect(hub.tip('develop')).toBe(tip)
  })

  test('never deletes a branch that it did not make', async () => {
    const hub = await shop()
    hub.setBranch('develop', hub.tip('main'))
    expect((await runAction(hub, { mode, branch: 'develop' })).status).toBe(0)
    expect(hub.branches()).toContain('develop')
  })

  test('refuses a branch that serves another base', async () => {
    const hub = await driftedShop()
    hub.push('release', { VERSION: '1' })
    await runAction(hub, { mode, branch: 'l10n' })
    const run = await runAction(hub, { mode, branch: 'l10n', base: 'release' }, { status: 2 })
    expect(run.errors).toContain('in use by pull request #1, against "main"')
    expect(hub.count('git/push')).toBe(1)
  })

  test('has a body that fits, and small outputs, however much changed', async () => {
    const hub = await shop()
    const messages = Array.from({ length: 1500 }, (_, n) => [
      `id.${'x'.repeat(100)}.${n}`,
      `{ ${'語|'.repeat(100)}${n}`,
    ])
    hub.push('main', { 'src/many.ts': code(Object.fromEntries(messages)) })
    const run = await runAction(hub, { mode }, { event: onPush(hub), status: 1 })
    expect(run.outputs).toMatchObject({ operation: 'created', added: '1500' })
    expect(Buffer.byteLength(hub.pulls[0].body)).toBeLessThan(65_536)
    expect(Buffer.byteLength(run.summary)).toBeLessThan(1_048_576)
    expect(JSON.stringify(run.outputs).length).toBeLessThan(2000)
  })
})

describe.concurrent('in a fork that has the same owner as its parent', () => {
  test("the pull request is found, and not mistaken for another fork's from a branch of that name", async () => {
    const hub = await driftedShop()
    hub.isForkOfSameOwner = true
    const run = async () => (await runAction(hub, { mode: 'pr' })).outputs
    await run()
    const strangers = hub.openPullRequest(BOT_BRANCH, { fork: true })
    hub.push('main', { 'src/ship.ts': code({ ship: 'Ship' }) })
    expect(await run()).toMatchObject({ operation: 'updated', 'pull-request-number': '1' })
    expect(strangers.body).toBe('')
    expect(hub.count('pulls/create')).toBe(1)
  })

  test("a translator's commit that was squashed into the base is known to be merged", async () => {
    const hub = await driftedShop()
    hub.isForkOfSameOwner = true
    await runAction(hub, { mode: 'pr' })
    hub.push(BOT_BRANCH, { 'lang/de.json': { cart: 'Warenkorb', pay: 'Zahlen' } })
    hub.mergePullRequest(hub.pulls[0], { squash: true })
    const base = hub.push('main', { 'src/ship.ts': code({ ship: 'Ship' }) })
    await runAction(hub, { mode: 'pr' })
    expect(hub.parents(BOT_BRANCH)).toEqual([base])
  })
})
