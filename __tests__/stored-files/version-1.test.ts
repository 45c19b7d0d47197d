import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { code, project } from '../support/project.ts'

// The bundle of version 0.1.0 wrote these projects, and users have files like them in their repositories. Never edit or
// regenerate them to make a test pass: a later format gets a folder of its own.
const STORED = join(import.meta.dirname, 'version-1')
const EXTRACTED = 'lang/extracted-messages.json'

function stored(name) {
  const app = project()
  cpSync(join(STORED, name), app.root, { recursive: true })
  return { ...app, edit: (path, from, to) => app.write({ [path]: app.read(path).replace(from, to) }) }
}

const found = ({ findings }) => findings.map(({ rule, locale, id }) => `${rule} ${locale}:${id}`)

function expectUpToDate(app) {
  const before = app.snapshot()
  expect(app.report('check')).toMatchObject({ changed: false, files: [] })
  app.run('update')
  expect(app.snapshot()).toEqual(before)
}

test.each(readdirSync(STORED))('%s has no drift, and update changes no byte of it', (name) => {
  expectUpToDate(stored(name))
})

test('every setting of the config is taken', () => {
  const app = stored('every-setting')
  const before = app.snapshot()
  // The config sets `since`, which needs a commit.
  repository({}, app.root)
  expect(app.report('check')).toMatchObject({ findings: [], preexisting: [], notes: [] })
  app.write({ compiled: null, generated: null, 'source.json': null })
  app.run('update')
  expect(app.snapshot()).toEqual(before)
})

describe.each([
  ['plain', 'cart.title', 'src/app.js'],
  ['hashed', 'title', 'src/app.js'],
  ['read-only', 'title', 'src/app.js'],
  ['ids-only', 'title', 'source.json'],
])('in %s', (name, id, source) => {
  test('the stale mark holds until the translation is edited', () => {
    const app = stored(name)
    expect(found(app.report('check'))).toEqual([`stale de:${id}`])
    app.edit('lang/de.json', 'Ihr Warenkorb', 'Ihr Korb')
    expect(found(app.report('update'))).toEqual([])
  })

  test('the stored source texts tell a text that changed back from one that changed', () => {
    const app = stored(name)
    app.edit(source, 'Your basket', 'Your cart')
    app.edit(source, 'Pay', 'Pay now')
    expect(found(app.report('update'))).toEqual([`stale de:${id.replace('title', 'pay')}`])
  })
})

test("an entry follows its library's new translation, unless the app has written its own", () => {
  const app = stored('plain')
  app.edit(`library/${EXTRACTED}`, 'Gut', 'In Ordnung')
  app.edit(`library/${EXTRACTED}`, 'Abbrechen', 'Verwerfen')
  app.run('update')
  expect(app.json('lang/de.json')).toMatchObject({ 'ui.ok': 'In Ordnung', 'ui.cancel': 'Zurück' })
})

test('a file that is written again keeps every other leaf whole', () => {
  const app = stored('plain')
  const before = app.json(EXTRACTED)
  app.write({ 'src/more.js': code({ more: 'More' }) })
  app.run('update')
  expect(app.json(EXTRACTED)).toEqual({ ...before, more: expect.objectContaining({ __id__: 'more' }) })
})

test('files in the form that g11n-cli writes are up to date, and serve as a base', () => {
  const app = project({
    'g11n-sync.json': { 'lang-dir': 'lang' },
    'src/app.js': code({ 'form.open': 'Open', 'form.send': 'Send' }),
    'lang/en.json': { 'form.open': 'Open', 'form.send': 'Send' },
    'lang/ro.json': { 'form.open': 'Deschide', 'form.send': 'Trimite' },
    [EXTRACTED]: {
      form: {
        open: { __id__: 'form.open', defaultMessage: 'Open', en: 'Open', ro: 'Deschide' },
        send: { __id__: 'form.send', defaultMessage: 'Send', en: 'Send', ro: 'Trimite' },
      },
    },
  })
  expectUpToDate(app)
  app.write({ 'src/app.js': code({ 'form.open': 'Open', 'form.send': 'Submit' }) })
  expect(found(app.report('update'))).toEqual(['stale ro:form.send'])
})
