/** @module-tag slow */

import { expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { code, project } from '../support/project.ts'

function shop() {
  const app = project({
    'g11n-sync.json': {
      'lang-dir': 'lang',
      'messages-from': 'catalog',
      'extracted-file-name': 'none',
      untranslated: 'omit',
    },
    'lang/en.json': { cart: 'Cart', help: 'Help', open: 'Open', pay: 'Pay' },
    'lang/de.json': { cart: 'Korb', help: 'Hilfe' },
  })
  return { app, ...repository({}, app.root) }
}

test("git tells what a gone id said, so that a rename needs no since, even after the catalog's next commit", () => {
  const { app, commit } = shop()
  commit({ 'lang/en.json': { basket: 'Cart', help: 'Help', open: 'Open', pay: 'Pay' } })
  app.write({ 'lang/en.json': { basket: 'Cart', open: 'Open', pay: 'Pay' } })
  app.run('update')
  expect(app.json('lang/de.json')).toEqual({ basket: 'Korb' })
  expect(app.json('lang/.retired.json')).toEqual({ help: [{ source: 'Help', translations: { de: 'Hilfe' } }] })
  app.run('check')
})

test('a message that was there before takes no retired translation for being alike', () => {
  const { app, commit } = shop()
  commit({ 'lang/en.json': { cart: 'Cart', help: 'Help', other: 'help!' } })
  app.write({ 'lang/en.json': { cart: 'Cart', other: 'help!' } })
  app.run('update')
  expect(app.json('lang/de.json')).toEqual({ cart: 'Korb' })
})

test('a first translation follows a rename on the other branch', () => {
  const { app, git, commit } = shop()
  git('checkout -b translator')
  commit({ 'lang/de.json': { cart: 'Korb', help: 'Hilfe', pay: 'Zahlen' } })
  git('checkout main')
  commit({ 'lang/en.json': { buy: 'Pay', cart: 'Cart', help: 'Help', open: 'Open' } })
  git('merge translator')
  app.run('update')
  expect(app.json('lang/de.json')).toEqual({ buy: 'Zahlen', cart: 'Korb', help: 'Hilfe' })
})

test('so it does where the source catalog follows the code', () => {
  const app = project({
    'g11n-sync.json': {
      'lang-dir': 'lang',
      'source-catalog': 'lang/en.json',
      'extracted-file-name': 'none',
      untranslated: 'omit',
    },
    'src/app.js': code({ pay: 'Pay' }),
    'lang/en.json': { pay: 'Pay' },
    'lang/de.json': {},
  })
  const { git, commit } = repository({}, app.root)
  git('checkout -b translator')
  commit({ 'lang/de.json': { pay: 'Zahlen' } })
  git('checkout main')
  commit({ 'src/app.js': code({ buy: 'Pay' }), 'lang/en.json': { buy: 'Pay' } })
  git('merge translator')
  app.run('update')
  expect(app.json('lang/de.json')).toEqual({ buy: 'Zahlen' })
})
