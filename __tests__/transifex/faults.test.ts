import { describe, expect, it } from 'vitest'
import { secondsUntilRetry } from '../../src/sources/transifex/connection.ts'
import { code } from '../support/project.ts'
import { connectedProject } from '../support/transifex/connected-project.ts'
import { startTransifex, TOKEN } from '../support/transifex/server.ts'

const AT_ONCE = { 'retry-after': '0' }
const START_DOWNLOAD = 'POST /resource_translations_async_downloads'

async function setUp(settings) {
  const transifex = await startTransifex({ source: { pay: 'Pay', cart: 'Cart' } })
  transifex.resource.translate('de', { pay: 'Zahlen' })
  transifex.resource.translate('fr', { pay: 'Payer' })
  const files = { 'src/app.js': code({ pay: 'Pay', cart: 'Cart' }), 'lang/de.json': {}, 'lang/fr.json': {} }
  return { transifex, app: connectedProject(transifex, files, settings) }
}

/** The run ends with 2 and this reason, writes nothing, and shows neither a secret nor a stack. */
async function expectFailure(app, command, reason, env) {
  const files = app.snapshot()
  const { status, output } = await app.tx(command, { env, status: 2 })
  expect(output).toMatch(reason)
  expect(output).not.toMatch(/0123456789abcdef|signature|\n\s+at /)
  expect(status).toBe(2)
  expect(app.snapshot()).toEqual(files)
}

describe('a passing fault', () => {
  it('is outlasted: 429, 500, a gateway page and a broken connection', async () => {
    const { transifex, app } = await setUp()
    transifex.spoil(START_DOWNLOAD, { status: 429, headers: AT_ONCE }, 3)
    transifex.spoil('GET /resource_translations_async_downloads/{id}', { status: 500, headers: AT_ONCE })
    transifex.spoil('GET /resource_strings', { status: 502, headers: AT_ONCE, page: '<h1>Bad gateway</h1>' })
    transifex.spoil('store', 'reset')
    const { status, output } = await app.tx('pull')
    expect(output).toContain('Transifex answered 429 (Injected 429). Trying again in 0 s.')
    expect([status, app.json('lang/de.json').pay, app.json('lang/fr.json').pay]).toEqual([0, 'Zahlen', 'Payer'])
  })

  it.each([
    [429, '7', 1, 7],
    [429, 'Thu, 01 Jan 2015 00:00:00 GMT', 1, 0],
    [429, undefined, 4, 40],
    [503, undefined, 1, 10],
    [500, undefined, 4, 10],
    [404, '7', 1, undefined],
  ])('with status %i and Retry-After %s, at try %i, means a pause of %s s', (status, header, attempt, seconds) => {
    expect(secondsUntilRetry({ status, headers: new Headers(header && { 'retry-after': header }) }, attempt)).toBe(
      seconds,
    )
  })
})

describe('a lasting fault is named, and nothing is written', () => {
  it.each([
    [
      'a limit that does not lift',
      START_DOWNLOAD,
      { status: 429, headers: AT_ONCE },
      /answered 429[\s\S]*not at the same time/,
    ],
    [
      'a pause beyond the time-out',
      START_DOWNLOAD,
      { status: 429, headers: { 'retry-after': '3600' } },
      'pause of 3600 s',
    ],
    ['a missing permission', START_DOWNLOAD, { status: 403 }, /answered 403[\s\S]*Use the token of someone/],
    ['a refusal of the file store', 'store', { status: 403, page: 'Expired' }, /127\.0\.0\.1:\d+ answered 403/],
    ['a page that is not the API', 'GET /resources/{id}', { page: '<p>Sign in</p>' }, "not what Transifex's API sends"],
  ])('%s', async (_, route, fault, reason) => {
    const { transifex, app } = await setUp()
    transifex.spoil(route, fault, Number.POSITIVE_INFINITY)
    await expectFailure(app, 'pull', reason)
  })

  it('one failed download among good ones', async () => {
    const { transifex, app } = await setUp()
    transifex.failingJobs.set('fr', 'Could not compile\n::error::the file')
    await expectFailure(app, 'pull', /Could not download fr .* job failed \(Could not compile.*::error::the file\)/)
  })

  it('a download that was cut short', async () => {
    const { transifex, app } = await setUp()
    transifex.downloads.set('fr', '{ "pay": "Pay')
    await expectFailure(app, 'pull', /The download of fr from .* is no catalog/)
  })

  it('an upload that Transifex cannot parse, until it is flattened', async () => {
    const { app } = await setUp()
    app.write({ 'src/more.js': code({ mixed: '{a, plural, one {x} other {y}} of {b, plural, one {x} other {y}}' }) })
    await expectFailure(app, 'push', /Invalid format of pluralized entry with key: "mixed"[\s\S]*--dry-run/)
    expect((await app.tx('push --dry-run')).output).toContain('as flatten does: "mixed".')
    expect((await app.tx('push --flatten')).status).toBe(0)
  })

  it('a job that never ends', async () => {
    const { transifex, app } = await setUp()
    transifex.pollsPerJob = Number.POSITIVE_INFINITY
    await expectFailure(app, 'push --transifex-timeout 1', /in time[\s\S]*raise transifex-timeout/)
  })

  it('a request that is never answered', async () => {
    const { transifex, app } = await setUp()
    transifex.spoil('GET /resources/{id}', 'hang')
    await expectFailure(app, 'pull --transifex-timeout 1', 'did not answer in time')
  })

  it('a resource that does not exist, or none at all', async () => {
    const { app } = await setUp({ 'transifex-resource': undefined })
    await expectFailure(app, 'push', 'transifex-resource is not set')
    await expectFailure(app, 'push --transifex-resource o:acme:p:shop:r:typo', /404[\s\S]*Check transifex-resource/)
  })
})

describe('the token', () => {
  it.each([
    ['', 'There is no Transifex token'],
    ['1/revoked', /answered 401[\s\S]*Create an API token/],
    [`${TOKEN}\nmore`, 'unusual character'],
  ])('is refused, and not shown, when it is %j', async (token, reason) => {
    await expectFailure((await setUp()).app, 'pull', reason, { TX_TOKEN: token })
  })

  it('does not follow a link to a page on another host', async () => {
    const { transifex, app } = await setUp()
    Object.assign(transifex, { pageSize: 1, pagesUrl: transifex.storeUrl })
    await expectFailure(app, 'pull', 'the token is only for')
  })

  it('does not follow a redirect of the API', async () => {
    const { transifex, app } = await setUp()
    const other = await startTransifex()
    transifex.spoil('GET /resources/{id}', { status: 307, page: '', headers: { location: `${other.url}/resources/x` } })
    await expectFailure(app, 'pull', 'Check transifex-url')
    expect(other.requests).toEqual([])
  })

  it('cannot be sent elsewhere by the config file', async () => {
    const other = await startTransifex()
    const { transifex, app } = await setUp({ 'transifex-url': other.url })
    await expectFailure(app, 'pull', '"transifex-url" cannot be set in this file')
    expect([...other.requests, ...transifex.requests]).toEqual([])
  })

  it('is not sent over plain HTTP beyond this machine', async () => {
    const { app } = await setUp()
    const { status, output } = app.run('check --transifex-url http://transifex.example', { status: 2 })
    expect([status, output]).toEqual([2, expect.stringContaining('Give an https:// address')])
  })
})
