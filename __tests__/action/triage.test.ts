import { describe, expect, test } from 'vitest'
import { runAction } from '../support/github/runner.ts'
import { PERSONAL_TOKEN, TOKEN } from '../support/github/server.ts'
import { driftedShop } from '../support/github/shop.ts'

const mode = 'pr'

describe.concurrent("the pull request's title, labels and people", () => {
  test('are set once, with no review asked of its author', async () => {
    const hub = await driftedShop()
    const inputs = {
      mode,
      token: PERSONAL_TOKEN,
      'pr-title': 'Sync the strings',
      'pr-draft': 'true',
      'pr-labels': 'i18n, good to merge',
      'pr-assignees': '@translator',
      'pr-reviewers': 'Maintainer\nreviewer\nacme/localizers',
    }
    expect((await runAction(hub, inputs)).warnings).toBe('')
    expect(hub.pulls[0]).toMatchObject({
      title: 'Sync the strings',
      draft: true,
      labels: ['i18n', 'good to merge'],
      assignees: ['translator'],
      reviewers: ['reviewer'],
      teams: ['localizers'],
    })
    const writes = hub.writes()
    await runAction(hub, inputs)
    expect(hub.writes()).toEqual(writes)
    await runAction(hub, { ...inputs, 'pr-title': 'Another title' })
    expect(hub.pulls[0].title).toBe('Another title')
  })

  test('are tried again while GitHub cannot see the new pull request', async () => {
    const hub = await driftedShop()
    hub.fault('issues/add-labels', { status: 422, message: 'Could not resolve to a node with the global id' })
    expect((await runAction(hub, { mode, 'pr-labels': 'i18n' })).warnings).toBe('')
    expect(hub.pulls[0].labels).toEqual(['i18n'])
  })

  test('go without a label that does not exist, until the token may create it', async () => {
    const hub = await driftedShop()
    const inputs = { mode, 'pr-labels': 'new, i18n' }
    const { warnings } = await runAction(hub, inputs)
    expect(warnings).toMatch(/^Could not add the label "new".*Create the label.*"issues: write".*$/)
    expect(warnings).not.toContain('pull-requests: write')
    expect(hub.pulls[0].labels).toEqual(['i18n'])

    hub.tokens[TOKEN].issues = 'write'
    expect((await runAction(hub, inputs)).warnings).toBe('')
    expect(hub.pulls[0].labels).toEqual(['i18n', 'new'])
  })

  test('only warn when refused, and a label is made up for by the next run', async () => {
    const hub = await driftedShop()
    hub.fault('issues/add-labels', { status: 403, message: 'Resource not accessible by integration' })
    hub.fault('pulls/request-reviewers', { status: 422, message: 'Reviews may only be requested from collaborators.' })
    const inputs = { mode, 'pr-labels': 'i18n', 'pr-assignees': 'outsider', 'pr-reviewers': 'outsider' }
    const run = await runAction(hub, inputs)
    expect(run).toMatchObject({ status: 0, outputs: { operation: 'created', 'pull-request-number': '1' } })
    expect(run.warnings.split('\n')).toEqual([
      expect.stringMatching(/add the label "i18n".*issues: write/),
      expect.stringMatching(/passed over outsider.*Check the names/),
      expect.stringMatching(/request the reviews.*Check the names/),
    ])
    await runAction(hub, inputs)
    expect(hub.pulls[0].labels).toEqual(['i18n'])
  })
})
