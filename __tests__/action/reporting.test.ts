import { execFileSync } from 'node:child_process'
import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { packageAt } from '../../src/action/report/fix-command.ts'
import { onPullRequest, onPush } from '../support/github/events.ts'
import { runAction, startJob } from '../support/github/runner.ts'
import { startGitHub } from '../support/github/server.ts'
import { driftedShop, shop, shopWithPullRequest } from '../support/github/shop.ts'
import { code, dist, node, project } from '../support/project.ts'

const annotations = (run, level) => run.commands.filter(({ name }) => name === level)

describe.concurrent('annotations', () => {
  test('lead with the drift, give every rule a turn, and stay within the limits', async () => {
    const ids = Array.from({ length: 30 }, (_, n) => `m${n + 10}`)
    const all = (text) => Object.fromEntries(ids.map((id) => [id, text]))
    const hub = await shop()
    hub.push('main', {
      'src/many.ts': code(all('Hello {name}')),
      'lang/de.json': all(`Hallo {name} ${'lang '.repeat(2000)} {`),
      'lang/fr.json': { ...all('Bonjour'), m39: '{name} {nom}' },
    })
    const run = await startJob(hub, onPush(hub), { path: 'shop' }).runAction(
      { 'working-directory': 'shop' },
      { status: 1 },
    )
    const errors = annotations(run, 'error')
    expect(errors.slice(0, 3)).toMatchObject([
      { title: 'Translation files are out of date' },
      { title: 'invalid-icu · m10 · de', file: 'lang/de.json', line: '2' },
      { title: 'unknown-value · m39 · fr', file: 'lang/fr.json', line: '31' },
    ])
    expect([errors.length, annotations(run, 'warning').length]).toEqual([10, 10])
    expect(Math.max(...errors.map(({ message }) => message.length))).toBeLessThan(4096)
    expect(run.outputs).toMatchObject({ errors: '31', warnings: '30' })
    expect(annotations(run, 'warning').map(({ title }) => title)).toContain('lost-translation · cart · de')
  })
})

describe.concurrent("the project's and the server's text", () => {
  const hostile = '\n::stop-commands::x\r::add-path::x ##[debug]x \x1b[31m <img src=x> @someone'

  test('is no command in the log and no markup in a comment', async () => {
    const { hub, pull } = await shopWithPullRequest({
      'src/\n::debug::##[group].ts': code({ [`::debug::${hostile}`]: `${hostile} {` }),
    })
    hub.fault('git/push', { refusal: hostile })
    const run = await runAction(
      hub,
      { mode: 'commit', comment: 'true' },
      { event: onPullRequest(hub, pull), status: 2 },
    )
    expect(run.log).toContain('stop-commands')
    expect(new Set(run.commands.map(({ name }) => name))).toEqual(new Set(['add-mask', 'error']))
    expect(run.log).not.toContain('##[')
    expect(run.log).not.toContain('\x1b')
    expect(hub.comments[0].body.replace(/^```[\s\S]*?^```/gm, '')).not.toMatch(/<img|@someone/)
  })
})

describe.concurrent('the suggested command', () => {
  const commandOf = (run) => /To update, run: (.*)/.exec(run.log)[1]

  test('fixes the drift, with the version, the folder and the settings of the run', async () => {
    const hub = await startGitHub({
      "it's here/app/a.ts": code({ a: 'Two  spaces' }),
      "it's here/more/b.ts": code({ b: 'B' }),
      "it's here/other.json": { 'lang-dir': 'lang', locales: 'en', 'extract-source-location': true },
    })
    const inputs = {
      'working-directory': "it's here",
      config: 'other.json',
      'source-dir': 'app\nmore',
      'preserve-whitespace': 'true',
      'extract-source-location': 'false',
      since: 'HEAD',
    }
    const job = startJob(hub)
    const command = commandOf(await job.runAction(inputs, { status: 1 }))
    expect(command).toContain(` && npx --yes --allow-git=all git+${hub.url}/tools/g11n-sync.git#v1 update `)

    // In place of the download, this npx runs the same bundle.
    const tools = project({ npx: `#!/bin/sh\nshift 3\nexec "${node}" "${dist}/cli.js" "$@"\n` })
    chmodSync(join(tools.root, 'npx'), 0o755)
    execFileSync('sh', ['-c', command], { cwd: job.root, env: { PATH: `${tools.root}:${process.env.PATH}` } })
    expect(job.json("it's here/lang/en.json")).toEqual({ a: 'Two  spaces', b: 'B' })
    expect((await job.runAction(inputs)).status).toBe(0)
  })

  test.each([
    ['https://github.com', 'github:tools/g11n-sync#v1'],
    ['https://git.example.test', 'git+https://git.example.test/tools/g11n-sync.git#v1'],
  ])('on %s installs from that very server', (server, address) => {
    expect(packageAt(server, 'tools/g11n-sync', 'v1')).toBe(address)
  })

  test('runs the bundle itself for an Action that is used by its path', async () => {
    const run = await runAction(await driftedShop(), {}, { env: { GITHUB_ACTION_REPOSITORY: '' }, status: 1 })
    expect(commandOf(run)).toBe(`node ${dist}/cli.js update`)
  })
})
