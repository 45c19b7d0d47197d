/** @module-tag slow */
import { execFile, execFileSync } from 'node:child_process'
import { chmodSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { bareEnvironment, gitIn, identity } from '../support/git.ts'
import { onPullRequest } from '../support/github/events.ts'
import { runAction } from '../support/github/runner.ts'
import { startGitHub, TOKEN } from '../support/github/server.ts'
import { readPage, tokensOf } from '../support/pages.ts'
import { dist, node, project, scratchFolder } from '../support/project.ts'
import { KEYS, startOpenAi } from '../support/translators/engines.ts'
import { workflowErrors } from '../support/workflow-errors.ts'

const MACHINE_TEXTS = {
  'cart.title': 'Tu carro',
  'cart.items': '{items, plural, one {# artículo} other {# artículos}}',
  'cart.pay': 'Pagar ahora',
}

/** A reader with a clone of the repository, who does what the page's code blocks say, one after the other. */
function readerOf(page, hub, placeholders) {
  const app = project()
  gitIn(app.root)(['clone', '-q', hub.folder, '.'])
  const bin = project({ 'g11n-sync': `#!/bin/sh\nexec "${node}" "${join(dist, 'cli.js')}" "$@"\n` }).root
  chmodSync(join(bin, 'g11n-sync'), 0o755)
  const env = { ...bareEnvironment, ...identity('reader'), PATH: bin + delimiter + process.env.PATH }
  const unread = tokensOf(readPage(page))
  let lastSeen = ''

  async function follow({ lang, text }) {
    const [language, path] = lang.split(' file=')
    if (language === 'sh') {
      lastSeen = (await promisify(execFile)('sh', ['-ec', text], { cwd: app.root, env })).stdout
    } else if (language === 'text') {
      expect(lastSeen).toContain(`${text}\n`)
    } else if (language === 'diff') {
      const [before, after] = text.split('\n').map((line) => line.slice(1))
      expect(app.read(path)).toContain(before)
      app.write({ [path]: app.read(path).replace(before, after) })
    } else {
      app.write({ [path]: `${text.replace(/[A-Z]+/g, (word) => placeholders[word] ?? word)}\n` })
    }
  }

  /** Follows the blocks up to the paragraph with these words, or else to the end of the page. */
  async function readOn(words) {
    for (let token = unread.shift(); token; token = unread.shift()) {
      if (token.type === 'code') await follow(token)
      else if (words && token.type === 'paragraph' && token.text.includes(words)) return
    }
    if (words) throw new Error(`${page} has no further paragraph with "${words}".`)
  }

  /** Runs the Action as this workflow of the clone says, with no more permissions than it grants. */
  async function runWorkflow(name, { inputs, ...options }) {
    const text = app.read(`.github/workflows/${name}.yml`)
    expect(await workflowErrors(text)).toEqual([])
    const { permissions, jobs } = parse(text)
    const step = Object.values(jobs)[0].steps.at(-1)
    hub.tokens[TOKEN] = { login: 'github-actions[bot]', ...permissions }
    const secrets = Object.entries(step.env ?? {}).map(([key, value]) => [key, KEYS[/secrets\.(\w+)/.exec(value)[1]]])
    const run = await runAction(hub, { ...step.with, ...inputs }, { ...options, env: Object.fromEntries(secrets) })
    lastSeen = run.summary
    return run
  }

  return { app, readOn, runWorkflow }
}

/** The page of the app, as real react-intl renders it. */
function render(app) {
  const contents = `
    import { renderToStaticMarkup } from 'react-dom/server'
    import { App } from './src/App.jsx'
    process.stdout.write(renderToStaticMarkup(<App />))`
  const outfile = join(scratchFolder(), 'render.cjs')
  const stdin = { contents, loader: 'jsx', resolveDir: app.root }
  buildSync({ stdin, jsx: 'automatic', bundle: true, platform: 'node', nodePaths: [resolve('node_modules')], outfile })
  return execFileSync(process.execPath, [outfile], { encoding: 'utf8' })
}

test('the walk-through leads from an untranslated app to a merged translation', async () => {
  const hub = await startGitHub({ 'package.json': { dependencies: { 'react-intl': '^12.0.0' } } })
  const engine = await startOpenAi(MACHINE_TEXTS)
  const model = engine.settings['translator-model']
  const { app, readOn, runWorkflow } = readerOf('docs/walkthrough.md', hub, { MODEL: model })
  const check = (pull, status) => runWorkflow('g11n-sync', { event: onPullRequest(hub, pull), status })
  const translate = () => runWorkflow('translate', { inputs: { 'translator-url': engine.url } })

  await readOn('Open a pull request for the branch')
  expect(render(app)).toBe('<main><h1>Your cart</h1>3 items</main>')
  const feature = hub.openPullRequest('pay')
  await check(feature, 1)

  await readOn('The check passes')
  await check(feature, 0)
  hub.mergePullRequest(feature)

  await readOn('Three steps remain')
  expect((await translate()).outputs.operation).toBe('created')
  const translation = hub.pulls.at(-1)
  expect(translation.body).toContain('| <code>cart.pay</code> | Pay now | Pagar ahora |')
  await check(translation, 0)

  await readOn('the app speaks Spanish')
  await check(translation, 0)
  hub.mergePullRequest(translation)

  await readOn()
  expect(render(app)).toBe('<main><h1>Tu carrito</h1>3 artículos</main>')
  expect((await translate()).outputs.operation).toBe('none')
  expect(engine.sent()).toEqual(['es:cart.items', 'es:cart.pay', 'es:cart.title'])
})
