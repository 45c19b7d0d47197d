import { describe, expect, test } from 'vitest'
import { onPullRequest } from '../support/github/events.ts'
import { REPOSITORY } from '../support/github/hosted-repository.ts'
import { runAction } from '../support/github/runner.ts'
import { BOT_BRANCH, driftedShop, shopWithPullRequest } from '../support/github/shop.ts'
import { code } from '../support/project.ts'

/** Keeps only these fields of every object in the replies. */
function keepOnly(hub, ...fields) {
  const trim = (item) => Object.fromEntries(fields.map((field) => [field, item[field]]))
  hub.rewriteReply = (_name, body) => (Array.isArray(body) ? body.map(trim) : trim(body))
}

describe.concurrent('a server whose replies have few fields', () => {
  test('still gets one signed pull request, which is then left alone', async () => {
    const hub = await driftedShop()
    keepOnly(hub, 'number', 'body', 'sha')
    hub.fault('repos/get', { status: 404 })
    const inputs = { mode: 'pr', 'sign-commits': 'true' }
    const opened = await runAction(hub, { ...inputs, 'pr-assignees': 'someone' })
    expect(opened).toMatchObject({ status: 0, outputs: { operation: 'created' } })
    expect(opened.warnings).toMatch(/^GitHub did not verify the commit \(no reason given\).*$/)
    expect((await runAction(hub, inputs)).outputs).toMatchObject({ operation: 'none', 'pull-request-number': '1' })
  })

  test('still gets one comment', async () => {
    const { hub, pull } = await shopWithPullRequest()
    keepOnly(hub, 'id', 'body')
    await runAction(hub, { comment: 'true' }, { event: onPullRequest(hub, pull), status: 1 })
    hub.push('feature', { 'src/pay.ts': code({ buy: 'Buy' }) })
    await runAction(hub, { comment: 'true' }, { event: onPullRequest(hub, pull), status: 1 })
    expect(hub.comments).toMatchObject([{ body: expect.stringContaining('<code>buy</code>') }])
  })
})

test.concurrent("a list that ignores its filter gets nobody's pull request edited", async () => {
  const hub = await driftedShop()
  await runAction(hub, { mode: 'pr' })
  const other = { number: 9, state: 'open', head: { ref: 'feature' }, base: { ref: 'main' } }
  hub.rewriteReply = (name, body) => (name === 'pulls/list' ? [other, ...body] : body)
  expect((await runAction(hub, { mode: 'pr' })).outputs).toMatchObject({
    operation: 'none',
    'pull-request-number': '1',
  })
})

test.concurrent.each([
  ['by name alone', { full_name: REPOSITORY }],
  ['by an id that nothing can be compared with', { id: 1 }],
])("finds its own pull request, and not a fork's, where a reply gives the repository %s", async (_, own) => {
  const hub = await driftedShop()
  await runAction(hub, { mode: 'pr' })
  const from = (number, repo, body) => ({ number, body, head: { ref: BOT_BRANCH, repo }, base: { ref: 'main' } })
  const list = [from(9, { full_name: 'stranger/shop' }), from(1, own, hub.pulls[0].body)]
  hub.rewriteReply = (name, body) => (name === 'pulls/list' ? list : body)
  expect((await runAction(hub, { mode: 'pr' })).outputs).toMatchObject({
    operation: 'none',
    'pull-request-number': '1',
  })
})
