import { spawnSync } from 'node:child_process'
import { chmodSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, test } from 'vitest'
import { choosePair } from '../../src/sources/machine/sentences/apertium.ts'
import { exampleApp, renderExampleApp } from '../support/example-app.ts'
import { code, project } from '../support/project.ts'
import { KEYS } from '../support/translators/engines.ts'

const isInstalled = /\beng-spa\b/.test(spawnSync('apertium', ['-l'], { encoding: 'utf8' }).stdout ?? '')

test('real Apertium translates the example app into Spanish, and react-intl renders it', ({ skip }) => {
  if (!isInstalled) {
    const reason = 'Apertium is not installed. On Debian: apt-get install apertium apertium-eng-spa'
    // The default reporter counts a skipped test, but does not print its reason.
    console.warn(`Skipped: ${reason}`)
    skip(reason)
  }
  const app = exampleApp()
  app.write({ 'lang/es.json': {} })
  const report = app.report('translate --translator apertium')
  expect(report.findings).toEqual([])
  expect(report.locales.find(({ locale }) => locale === 'es')).toMatchObject({ total: 5, translated: 5, machine: 5 })
  expect(report.notes).toContainEqual(expect.stringContaining('Apertium has no pair from en to pl'))

  const { pages } = renderExampleApp(app, 'es')
  expect(pages.map((page) => /<p>(.*?)<\/p>/.exec(page)[1])).toEqual(['1 elemento', '3 elementos', '5 elementos'])
  expect(pages[0]).toMatch(/<b>gratis<\/b> esta semana/)
  expect(app.report('translate --translator apertium').changed).toBe(false)
})

function withProgram(script) {
  const app = project({
    'g11n-sync.json': { 'lang-dir': 'lang', translator: 'apertium' },
    'src/app.js': code({ pay: 'Pay' }),
    'lang/es.json': {},
    'bin/apertium': `#!/bin/sh\n[ "$1" = -l ] && echo '  eng-spa' && exit\n${script}\n`,
  })
  chmodSync(join(app.root, 'bin/apertium'), 0o755)
  return {
    app,
    env: { ...KEYS, INPUT_TOKEN: 'secret-of-github', PATH: join(app.root, 'bin') + delimiter + process.env.PATH },
  }
}

test('the program gets no key or token', () => {
  const { app, env } = withProgram('env > "$(dirname "$0")/environment"; sed s/Pay/Paga/ "$5"')
  app.run('translate', { env })
  expect(app.json('lang/es.json')).toEqual({ pay: 'Paga' })
  expect(app.read('bin/environment')).not.toContain('secret-of')
})

test('a program that fails or is missing is named', () => {
  const { app, env } = withProgram('echo "Broken dictionary" >&2; exit 1')
  expect(app.run('translate', { env, status: 2 }).output).toContain('Apertium failed: Broken dictionary')
  expect(app.run('translate', { env: { PATH: app.root }, status: 2 }).output).toContain('apt-get install apertium')
})

test.each([
  ['en', 'es_MX', 'eng-spa'],
  ['en-US', 'gl', 'en-gl'],
  ['es', 'en-US', 'spa-eng_US'],
  ['es', 'en-GB', 'spa-eng'],
  ['en', 'de', undefined],
])('the pair from %s to %s is %s', (from, to, pair) => {
  expect(choosePair(['', 'en-gl', 'eng-spa', 'spa-eng_US', 'spa-eng'], from, to)).toBe(pair)
})
