import { describe, expect, test } from 'vitest'
import { remoteUrl } from '../../src/git/address.ts'
import { onPullRequest, onPush, onSchedule } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { TOKEN } from '../support/github/server.ts'
import { BOT_BRANCH, driftedShop, shop, shopWithPullRequest } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

const ON_SERVER = 'https://git.example.test/acme/shop'

test.each([
  [undefined, ON_SERVER],
  ['https://someone:secret@git.example.test/acme/shop.git', ON_SERVER],
  ['git@git.example.test:acme/shop.git', ON_SERVER],
  ['ssh://git@localhost/acme/shop.git', ON_SERVER],
  ['https://mirror.test/acme/shop', ON_SERVER],
  ['http://127.0.0.1.mirror.test/shop.git', ON_SERVER],
  ['http://someone:secret@127.0.0.1:8080/shop.git', 'http://127.0.0.1:8080/shop.git'],
  ...['/srv/shop.git', '../shop.git', 'file:///srv/shop.git', 'D:\\shop.git'].map((folder) => [folder, folder]),
])('with the origin %s, git talks to %s', (origin, url) => {
  expect(remoteUrl(origin, { serverUrl: 'https://git.example.test', repository: 'acme/shop' })).toBe(url)
})

describe.concurrent('an origin on this machine', () => {
  test("is pushed to if it is a folder, with no token and few of the runner's variables", async () => {
    const hub = await driftedShop()
    const job = startJob(hub)
    job.git(['remote', 'set-url', 'origin', hub.folder])
    const env = { INPUT_TOKEN: undefined, GITHUB_SHA: undefined, GITHUB_EVENT_NAME: undefined, GITHUB_REF: undefined }
    const run = await job.runAction({ mode: 'commit' }, { env: { ...env, GITHUB_EVENT_PATH: 'absent.json' } })
    expect(run).toMatchObject({ status: 0, outputs: { operation: 'committed', 'commit-sha': hub.tip('main') } })
    expect(hub.requests).toEqual([])
  })

  test('gets the token, which is GITHUB_TOKEN where no runner has set the input', async () => {
    const [hub, elsewhere] = [await driftedShop(), await shop()]
    const env = { GITHUB_SERVER_URL: elsewhere.url, INPUT_TOKEN: undefined, GITHUB_TOKEN: TOKEN }
    expect((await runAction(hub, { mode: 'commit' }, { env })).outputs['commit-sha']).toBe(hub.tip('main'))
    expect(new Set(hub.requests.map(({ token }) => token))).toEqual(new Set([TOKEN]))
    expect(elsewhere.requests).toEqual([])
  })
})

test.concurrent.each([{ mode: 'pr' }, { since: 'v1' }])(
  "with %o, the refs of pull requests aren't listed",
  async (inputs) => {
    const { hub, pull } = await shopWithPullRequest()
    hub.git('tag v1 main')
    onPullRequest(hub, pull)
    await runAction(hub, inputs)
    const replies = hub.requests.map(({ reply }) => reply).join()
    expect(replies).toContain('refs/heads/main')
    expect(replies).not.toContain('refs/pull/')
  },
)

describe.concurrent('history that a shallow checkout lacks', () => {
  const OLD_FAULT = { 'lang/de.json': { cart: 'Korb {' } }

  test('is fetched from a server that hands out only the tips of its refs', async () => {
    const hub = await driftedShop(OLD_FAULT)
    const job = startJob(hub, onPush(hub), { config: '[protocol]\nversion = 0\n' })
    hub.git('config uploadpack.allowAnySHA1InWant false')
    expect(await job.runAction({ mode: 'write' })).toMatchObject({ status: 0, notices: '' })
  })

  test.each([
    ['commit', 1],
    ['pr', 12],
  ])('is fetched so that after %s a later step can pull a branch that has moved by %i', async (mode, commits) => {
    const hub = await driftedShop()
    const job = startJob(hub)
    for (let n = 0; n < commits; n++) hub.push('main', { 'README.md': `${n}` })
    await job.runAction({ mode })
    job.git(['pull', '-q', '--ff-only', `file://${hub.folder}`, 'main'])
    expect(job.git('rev-parse HEAD')).toBe(hub.tip('main'))
  })

  test('gives the merge base where the API does not', async () => {
    const { hub, pull } = await shopWithPullRequest(undefined, OLD_FAULT)
    hub.push('feature', { 'README.md': 'later' })
    hub.push('main', { 'lang/de.json': { cart: 'Korb' } })
    hub.fault('repos/compare-commits-with-basehead', { status: 404 })
    const run = await runAction(hub, { mode: 'commit' }, { event: onPullRequest(hub, pull) })
    expect(run).toMatchObject({ status: 0, outputs: { errors: '0', operation: 'committed' } })
  })

  test("shows a translator's commit however far the base has moved, and no more is fetched than that takes", async () => {
    const hub = await shop()
    const pushMany = (name, count) => Array.from({ length: count }, (_, n) => hub.push('main', { [name]: `${n}` }))
    pushMany('before', 70)
    hub.push('main', { 'src/pay.ts': code({ pay: 'Pay' }) })
    await runAction(hub, { mode: 'pr' })
    const edit = hub.push(BOT_BRANCH, { 'lang/de.json': { cart: 'Warenkorb', pay: 'Zahlen' } })
    pushMany('after', 12)
    const job = startJob(hub, onSchedule(hub))
    expect((await job.runAction({ mode: 'pr' })).status).toBe(0)
    expect(hub.parents(BOT_BRANCH)).toEqual([edit, hub.tip('main')])
    expect(hub.json(BOT_BRANCH, 'lang/de.json').pay).toBe('Zahlen')
    expect(job.git('rev-parse --is-shallow-repository')).toBe('true')
  })
})
