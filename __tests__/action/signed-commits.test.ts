import { describe, expect, test } from 'vitest'
import { onPush, onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { PERSONAL_TOKEN, TOKEN } from '../support/github/server.ts'
import { BOT_BRANCH, CATALOGS, driftedShop } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const signed = { mode: 'commit', 'sign-commits': 'true' }

describe.concurrent('sign-commits', () => {
  test("makes a verified commit in three calls, however many files, from git's form of each", async () => {
    const locales = ['fr', 'es', 'it', 'nl', 'pl', 'sv'].map((name) => [`lang/${name}.json`, {}])
    const hub = await driftedShop(Object.fromEntries(locales))
    const before = hub.tip('main')
    const run = await startJob(hub, onSchedule(hub), { config: '[core]\nautocrlf = true\n' }).runAction(signed)
    expect(run).toMatchObject({ status: 0, warnings: '', outputs: { 'commit-sha': hub.tip('main') } })
    expect(hub.verified).toEqual([hub.tip('main')])
    expect(hub.writes()).toEqual(['git/create-tree', 'git/create-commit', 'graphql'])
    expect(hub.changed(before, 'main')).toHaveLength(9)
    expect(hub.read('main', 'lang/de.json')).not.toContain('\r')
  })

  test('opens and rebuilds the pull request, moving its branch once each time', async () => {
    const hub = await driftedShop()
    await runAction(hub, { ...signed, mode: 'pr' })
    const base = hub.push('main', { 'src/ship.ts': code({ ship: 'Ship' }) })
    await runAction(hub, { ...signed, mode: 'pr' })
    expect(hub.parents(BOT_BRANCH)).toEqual([base])
    expect(hub.verified).toContain(hub.tip(BOT_BRANCH))
    expect(hub.pulls).toMatchObject([{ state: 'open' }])
    expect([hub.count('graphql'), hub.count('git/push')]).toEqual([2, 0])
  })

  test('sends large files in calls of their own, and keeps a byte order mark', async () => {
    const long = 'ü'.repeat(800_000)
    const hub = await driftedShop({ 'lang/de.json': `\uFEFF{ "cart": "${long}" }`, 'lang/en.json': '\uFEFF{}' })
    const before = hub.tip('main')
    expect((await runAction(hub, signed)).status).toBe(0)
    expect(hub.changed(before, 'main')).toEqual(CATALOGS)
    expect(hub.count('git/create-blob')).toBe(2)
    expect(hub.read('main', 'lang/en.json')).toMatch(/^\uFEFF/)
  })

  test('warns when GitHub did not verify the commit', async () => {
    const run = await runAction(await driftedShop(), { ...signed, token: PERSONAL_TOKEN })
    expect(run).toMatchObject({ status: 0, warnings: expect.stringContaining('did not verify the commit (unsigned)') })
  })

  test('takes a move whose reply was lost for done', async () => {
    const hub = await driftedShop()
    hub.fault('graphql', { drop: true, applied: true })
    const run = await runAction(hub, signed, { event: onPush(hub) })
    expect(run).toMatchObject({ status: 0, outputs: { operation: 'committed', 'commit-sha': hub.tip('main') } })
    expect(hub.verified).toHaveLength(1)
  })

  test('names the fix for a rule and for a missing permission', async () => {
    const hub = await driftedShop()
    hub.fault('graphql', { refusal: 'Repository rule violations found' })
    expect((await runAction(hub, signed, { status: 2 })).errors).toContain('Use "mode: pr"')
    hub.tokens[TOKEN].contents = 'read'
    expect((await runAction(hub, signed, { status: 2 })).errors).toContain('"contents: write"')
  })

  test.each([
    ['graphql', { refusal: 'Changes must be made through a pull request.' }],
    ['git/update-ref', { status: 422, message: 'Required status check "build" is expected.' }],
  ])('takes the sentence of a rule from %s for a protected branch', async (operation, fault) => {
    const hub = await driftedShop()
    if (operation !== 'graphql') hub.fault('graphql', { status: 404 })
    hub.fault(operation, fault)
    expect((await runAction(hub, signed, { status: 2 })).errors).toContain('Use "mode: pr"')
    expect(hub.writes().at(-1)).toBe(operation)
  })
})

describe.concurrent('sign-commits where GraphQL is refused', () => {
  const translated = { 'lang/de.json': { cart: 'Korb', pay: 'Zahlen' } }

  async function withoutGraphQl(status = 403) {
    const hub = await driftedShop()
    hub.fault('graphql', { status, times: 99 })
    return hub
  }

  test.each([403, 404])('with %i commits through REST, and builds on a push that came first', async (status) => {
    const hub = await withoutGraphQl(status)
    let theirs = ''
    hub.fault('git/update-ref', { before: () => (theirs = hub.push('main', translated)) })
    expect(await runAction(hub, signed)).toMatchObject({ status: 0, warnings: '' })
    expect(hub.parents('main')).toEqual([theirs])
    expect(hub.verified).toContain(hub.tip('main'))
  })

  test("opens and rebuilds the pull request, but never over a translator's commit", async () => {
    const hub = await withoutGraphQl()
    const run = () => runAction(hub, { ...signed, mode: 'pr' })
    expect((await run()).outputs.operation).toBe('created')
    const base = hub.push('main', { 'src/ship.ts': code({ ship: 'Ship' }) })
    await run()
    expect(hub.parents(BOT_BRANCH)).toEqual([base])
    expect(hub.verified).toContain(hub.tip(BOT_BRANCH))

    const later = hub.push('main', { 'README.md': 'later' })
    let theirs = ''
    hub.fault('git/push', { before: () => (theirs = hub.push(BOT_BRANCH, translated)) })
    expect((await run()).status).toBe(0)
    expect(hub.parents(BOT_BRANCH)).toEqual([theirs, later])
  })

  test('adds to a branch that it cannot replace under a lease, uploads nothing of the base, and still closes it', async () => {
    const hub = await withoutGraphQl()
    const run = () => runAction(hub, { ...signed, mode: 'pr' })
    const first = (await run()).outputs['commit-sha']
    const base = hub.push('main', { 'src/ship.ts': code({ ship: 'Ship' }) })
    hub.fault('git/create-commit', { before: () => hub.fault('git/fetch', { status: 403, times: 2 }) })
    expect((await run()).outputs.operation).toBe('updated')
    expect(hub.parents(BOT_BRANCH)).toEqual([first, base])
    const { body } = hub.requests.findLast(({ name }) => name === 'git/create-tree')
    expect(JSON.parse(body).tree.map(({ path }) => path)).toEqual(CATALOGS)

    hub.push('main', { 'src/ship.ts': null, 'src/pay.ts': null })
    expect((await run()).outputs.operation).toBe('closed')
  })
})
