import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

// Users have files like these in their repositories. Never edit or regenerate them to make a test pass.
function stored(name = 'shop') {
  const app = project()
  cpSync(join(import.meta.dirname, 'retired-file', name), app.root, { recursive: true })
  return app
}

const staleIds = ({ findings }) => findings.filter(({ rule }) => rule === 'stale').map(({ id }) => id)

test('a project with a retired file and without recorded translations has no drift, and keeps its stale mark', () => {
  const report = stored().report('check')
  expect([report.files, staleIds(report)]).toEqual([[], ['help']])
})

test('every retired translation returns with its marks', () => {
  const app = stored()
  app.write({ 'src/back.js': `${code({ 'cart.title': 'Your basket', pay: 'Pay' })}intl.formatMessage({ id: 'bare' })` })
  app.run('update')
  expect(app.json('lang/de.json')).toMatchObject({ bare: 'Ohne Vorgabe', 'cart.title': 'Ihr Warenkorb', pay: 'Zahlen' })
  expect([app.json('lang/en.json').bare, app.exists('lang/.retired.json')]).toEqual(['No default', false])
  const report = app.report('check')
  expect([staleIds(report), report.locales[0].machine]).toEqual([['cart.title', 'help'], 1])
})

test('a retired translation returns with its comment and its flag, also in a draft locale', () => {
  const app = stored('with-fields')
  expect(app.report('check').files).toEqual([])
  app.write({ 'src/back.js': code({ pay: 'Pay' }) })
  app.run('update')
  expect(app.read('lang/de.po')).toContain('# Formal\n#, fuzzy\nmsgid "pay"\nmsgstr "Zahlen Sie"\n')
})
