import { createHash } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { onPullRequest, onPush, onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { CATALOGS, driftedShop, NEW_MESSAGE, shop, shopWithPullRequest } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const mode = 'commit'

describe.concurrent('commit on a branch', () => {
  test('pushes one commit of exactly our files, and a second run nothing', async () => {
    const hub = await driftedShop()
    const before = hub.tip('main')
    const job = startJob(hub, onPush(hub))
    job.write({ 'notes.txt': 'staged', 'lang/README.json': '{}', 'src/cart.ts': `${code({ cart: 'Cart' })}// edited` })
    job.git('add notes.txt')
    const run = await job.runAction({ mode })
    expect(run).toMatchObject({ status: 0, outputs: { operation: 'committed', 'commit-sha': hub.tip('main') } })
    expect(hub.parents('main')).toEqual([before])
    expect(hub.changed(before, 'main')).toEqual(CATALOGS)
    expect(hub.json('main', 'lang/de.json')).toEqual({ cart: 'Warenkorb', pay: 'Pay' })
    expect(run.summary).toContain('starts no workflow')

    const again = await job.runAction({ mode })
    expect(again).toMatchObject({ status: 0, outputs: { operation: 'none', changed: 'false' } })
    expect(hub.count('git/push')).toBe(1)
  })

  test('uses the message and the author given, and keeps a sign-off a trailer', async () => {
    const hub = await driftedShop()
    const signOff = 'Signed-off-by: Translation bot <bot@example.test>'
    const message = `--amend $(id) "ü"\n\n${signOff}`
    await runAction(hub, { mode, 'commit-message': message, 'commit-author': 'Translation bot <bot@example.test>' })
    expect(hub.git(['log', '-1', '--format=%an <%ae>%n%s%n%(trailers:key=Signed-off-by)']).split('\n')).toEqual([
      'Translation bot <bot@example.test>',
      '--amend $(id) "ü"',
      signOff,
    ])
  })

  test('delivers the files first, then fails on a finding', async () => {
    const hub = await shop()
    hub.push('main', { ...NEW_MESSAGE, 'lang/de.json': { cart: 'Korb {' } })
    const run = await runAction(hub, { mode }, { event: onPush(hub), status: 1 })
    expect(run).toMatchObject({ status: 1, outputs: { operation: 'committed', errors: '1' } })
  })

  test('computes on the branch that is named, not on the checkout', async () => {
    const hub = await shop()
    const release = hub.push('release', { 'src/old.ts': code({ old: 'Old' }) })
    const main = hub.push('main', NEW_MESSAGE)
    await runAction(hub, { mode, branch: 'release' })
    expect(hub.parents('release')).toEqual([release])
    expect(Object.keys(hub.json('release', 'lang/en.json'))).toEqual(['cart', 'old'])
    expect(hub.tip('main')).toBe(main)
    expect((await runAction(hub, { mode, branch: 'relaese' }, { status: 2 })).errors).toContain(
      'There is no branch "relaese"',
    )
  })

  test('keeps an id that only the named branch mentions, in a file of any kind', async () => {
    const hub = await shop()
    hub.push('release', {
      'src/errors.ts': 'intl.formatMessage({ id: error.code })',
      'src/help.mdx': '<FormattedMessage id="help" />',
      'server/errors.py': 'raise Refused("declined")',
      'lang/de.json': { cart: 'Warenkorb', help: 'Hilfe', declined: 'Abgelehnt', unused: 'Ungenutzt' },
    })
    await runAction(hub, { mode, branch: 'release' })
    expect(Object.keys(hub.json('release', 'lang/de.json'))).toEqual(['cart', 'help', 'declined'])
  })

  test('takes the branch that was checked out over that of the event', async () => {
    const hub = await shop()
    const event = onSchedule(hub)
    hub.push('develop', NEW_MESSAGE)
    await startJob(hub, onPush(hub, 'develop')).runAction(
      { mode },
      { env: { GITHUB_EVENT_NAME: event.name, GITHUB_REF: event.ref, GITHUB_SHA: event.sha } },
    )
    expect(hub.json('develop', 'lang/en.json')).toHaveProperty('pay')
    expect(hub.tip('main')).toBe(event.sha)
  })

  test('its own commit never leads to another, even if a step makes new drift each time', async () => {
    const hub = await driftedShop()
    await runAction(hub, { mode }, { event: onPush(hub) })
    const own = hub.tip('main')
    const restless = (event, options) => {
      const job = startJob(hub, event)
      job.write({ 'src/built.ts': code({ built: 'Built just now' }) })
      return job.runAction({ mode }, options)
    }
    expect(await restless(onPush(hub), { status: 1 })).toMatchObject({
      status: 1,
      warnings: expect.stringContaining('own commit'),
    })
    expect(hub.tip('main')).toBe(own)
    expect((await restless(onSchedule(hub))).outputs.operation).toBe('committed')
  })
})

describe.concurrent('commit steps for two configs', () => {
  const ADMIN = { mode, 'lang-dir': 'admin' }

  test('each get one turn in the runs that their commits start', async () => {
    const hub = await driftedShop()
    hub.push('main', { 'admin/en.json': {} })
    /** A new run, in which an earlier step makes new drift. */
    const restless = (inputs, options) => {
      const job = startJob(hub, onPush(hub))
      job.write({ 'src/built.ts': code({ built: `Built at ${hub.tip('main')}` }) })
      return job.runAction(inputs, options)
    }
    expect((await restless({ mode })).outputs.operation).toBe('committed')
    expect((await restless(ADMIN)).outputs.operation).toBe('committed')
    for (const inputs of [{ mode }, ADMIN]) {
      expect((await restless(inputs, { status: 1 })).warnings).toContain('own commit')
    }
    expect(hub.count('git/push')).toBe(2)
  })

  test('both know a commit of version 0.1.0, which names no config', async () => {
    const hub = await driftedShop()
    const from = hub.tip('main')
    const files = { 'admin/en.json': {} }
    const tree = hub.git(['rev-parse', `${hub.push('draft', files)}^{tree}`])
    const digest = createHash('sha256').update(`added\nmain\n${tree}\n${from}`).digest('hex').slice(0, 16)
    hub.push('main', files, { message: `Update translation files\n\nG11n-Sync: ${digest}\n` })
    for (const inputs of [{ mode }, ADMIN]) {
      expect((await runAction(hub, inputs, { event: onPush(hub), status: 1 })).warnings).toContain('own commit')
    }
  })
})

describe.concurrent('commit on a pull request', () => {
  test("goes on top of the pull request's head, with nothing from the base", async () => {
    const { hub, pull } = await shopWithPullRequest()
    const head = hub.tip('feature')
    hub.push('main', { 'src/base.ts': code({ base: 'Base' }), 'lang/fr.json': {}, 'lang/de.json': { cart: 'Korb' } })
    const run = await runAction(hub, { mode }, { event: onPullRequest(hub, pull) })
    expect(run).toMatchObject({ status: 0, outputs: { operation: 'committed', added: '1' } })
    expect(hub.parents('feature')).toEqual([head])
    expect(hub.changed(head, 'feature')).toEqual(CATALOGS)
    expect(hub.json('feature', 'lang/de.json')).toEqual({ cart: 'Warenkorb', pay: 'Pay' })
  })

  test("uses the head's own config", async () => {
    const { hub, pull } = await shopWithPullRequest()
    hub.push('main', { 'g11n-sync.json': { 'lang-dir': 'lang', untranslated: 'empty' } })
    await runAction(hub, { mode }, { event: onPullRequest(hub, pull) })
    expect(hub.json('feature', 'lang/de.json').pay).toBe('Pay')
  })

  test('counts generated sources and libraries that git does not track', async () => {
    const { hub, pull } = await shopWithPullRequest(NEW_MESSAGE, { '.gitignore': 'node_modules\n' })
    hub.push('main', { 'src/base.ts': code({ base: 'Base' }) })
    const job = startJob(hub, onPullRequest(hub, pull))
    job.write({
      'src/generated.ts': code({ generated: 'Generated' }),
      'node_modules/kit/messages.json': { ok: { __id__: 'ok', defaultMessage: 'OK', de: 'Gut' } },
    })
    await job.runAction({ mode, extra: 'node_modules/kit/messages.json' })
    expect(hub.json('feature', 'lang/de.json')).toEqual({
      cart: 'Warenkorb',
      generated: 'Generated',
      ok: 'Gut',
      pay: 'Pay',
    })
  })

  test('stops as superseded when the head has moved on', async () => {
    const { hub, pull } = await shopWithPullRequest()
    const event = onPullRequest(hub, pull)
    hub.push('feature', { 'README.md': 'newer' })
    const run = await runAction(hub, { mode, comment: 'true' }, { event })
    expect(run).toMatchObject({
      status: 0,
      notices: expect.stringContaining('Superseded'),
      outputs: { operation: 'none' },
    })
    expect(hub.writes()).toEqual([])
  })

  test('is not superseded by the commit of its step for another catalog', async () => {
    const { hub, pull } = await shopWithPullRequest({ ...NEW_MESSAGE, 'admin/en.json': {} })
    const job = startJob(hub, onPullRequest(hub, pull))
    await job.runAction({ mode })
    const second = await job.runAction({ mode, 'lang-dir': 'admin' })
    expect(second.outputs.operation).toBe('committed')
    expect(hub.json('feature', 'admin/en.json')).toEqual(hub.json('feature', 'lang/en.json'))
  })

  test('goes to the base once the pull request is merged', async () => {
    const { hub, pull } = await shopWithPullRequest()
    hub.mergePullRequest(pull, { squash: true })
    const { name, payload } = onPullRequest(hub, pull)
    await runAction(hub, { mode }, { event: { ...onPush(hub), name, payload } })
    expect(hub.json('main', 'lang/en.json')).toHaveProperty('pay')
    expect(hub.tip('feature')).toBe(pull.sha)
  })
})
