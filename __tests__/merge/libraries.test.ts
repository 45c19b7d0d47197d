/** @module-tag slow */
import { expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

const library = (leaf) => ({ lib: { ok: { __id__: 'lib.ok', defaultMessage: 'OK', ...leaf } } })

/** German's text for the library's message after each step, in which the library or the app changes its own. */
function history(steps) {
  const app = project({ 'src/a.ts': code({ a: 'A' }), 'lang/de.json': '' })
  return steps.map(({ offers, writes }) => {
    if (offers) app.write({ 'lib.json': library(offers) })
    if (writes !== undefined) app.write({ 'lang/de.json': { a: 'A', 'lib.ok': writes } })
    app.run('update src lang lib.json')
    expect(app.report('check src lang lib.json').files).toEqual([])
    return app.json('lang/de.json')['lib.ok']
  })
}

test("a message follows the library's translation, also one that comes later, and outlives its withdrawal", () => {
  const steps = [
    { offers: { de: 'OK' } },
    { offers: { de: 'Gut' } },
    { offers: { de: 'Prima' } },
    { offers: {} },
    { offers: { de: 'Fein' } },
  ]
  expect(history(steps)).toEqual(['OK', 'Gut', 'Prima', 'Prima', 'Fein'])
})

test("the app's own translation stays, even after the library has had the same, until it is emptied", () => {
  const steps = [
    { offers: { de: 'Gut' } },
    { writes: 'Passt' },
    { offers: { de: 'Passt' } },
    { offers: { de: 'Prima' } },
    { writes: '' },
  ]
  expect(history(steps)).toEqual(['Gut', 'Passt', 'Passt', 'Passt', 'Prima'])
})

test("the app may prefer the source text to the library's translation", () => {
  expect(history([{ offers: { de: 'Gut' } }, { writes: 'OK' }, { offers: { de: 'Prima' } }])).toEqual([
    'Gut',
    'OK',
    'OK',
  ])
})

test("on a first run the app's translation is kept", () => {
  expect(history([{ offers: { de: 'Gut' }, writes: 'Passt' }, { offers: { de: 'Prima' } }])).toEqual(['Passt', 'Passt'])
})

test('a library may spell a locale another way', () => {
  const app = project({
    'src/a.ts': code({ a: 'A' }),
    'lib.json': library({ 'pt-BR': 'Certo' }),
    'lang/pt_BR.json': '',
  })
  app.run('update src lang lib.json')
  expect(app.json('lang/pt_BR.json')['lib.ok']).toBe('Certo')
})

test('a glob never matches our own extracted file, so a removed message stays removed', () => {
  const app = project({
    'src/a.ts': code({ a: 'A', b: 'B' }),
    'node_modules/lib/extracted-messages.json': library(),
    'lang/de.json': '',
  })
  app.run('update src lang **/extracted-messages.json')
  app.write({ 'src/a.ts': code({ a: 'A' }) })
  app.run('update src lang **/extracted-messages.json')
  expect(app.json('lang/de.json')).toEqual({ a: 'A', 'lib.ok': 'OK' })
})

test('a library that is not installed removes nothing', () => {
  const app = project({ 'src/a.ts': code({ a: 'A' }), 'lib.json': library({ de: 'Gut' }), 'lang/de.json': '' })
  app.run('update src lang lib.json')
  app.write({ 'lib.json': null })
  expect(app.report('check src lang lib.json')).toMatchObject({
    changed: false,
    findings: [{ rule: 'unreadable-source' }],
  })
})

test.each([[{ defaultMessage: 'Okay' }], [{ de: 'Prima' }]])(
  'two libraries that differ in %j stop the run, naming both',
  (other) => {
    const app = project({
      'src/a.ts': code({ a: 'A' }),
      'one.json': library({ de: 'Gut' }),
      'two.json': library(other),
      'lang/de.json': '',
    })
    const { status, stderr } = app.run('update src lang one.json two.json', { status: 2 })
    expect([status, stderr]).toEqual([2, expect.stringMatching(/two\.json:4: .*"lib\.ok".*one\.json/)])
  },
)

test('libraries stay out of a source catalog, which mirrors the code', () => {
  const app = project({ 'src/a.ts': code({ a: 'A' }), 'lib.json': library(), 'lang/de.json': '' })
  app.run('update src lang lib.json --source-catalog source.json')
  expect(app.json('source.json')).toEqual({ a: 'A' })
})

test('a library that goes back to its source text is followed', () => {
  expect(history([{ offers: { de: 'Gut' } }, { offers: { de: 'OK' } }, { offers: { de: 'Prima' } }])).toEqual([
    'Gut',
    'OK',
    'Prima',
  ])
})

test.each([
  ['Passt', 'Passt'],
  ['Gut', 'Prima'],
])("when a library renames an id, the app's %j becomes %j", (own, after) => {
  const app = project({
    'src/a.ts': code({ a: 'A' }),
    'lib.json': library({ de: 'Gut' }),
    'lang/de.json': { 'lib.ok': own },
  })
  app.run('update src lang lib.json')
  app.write({ 'lib.json': library({ __id__: 'lib.yes', de: 'Prima' }) })
  app.run('update src lang lib.json')
  expect([app.json('lang/de.json'), app.run('check src lang lib.json').status]).toEqual([
    { a: 'A', 'lib.yes': after },
    0,
  ])
})

test("on a first run the app's own English is kept, in a source catalog too", () => {
  const app = project({ 'src/a.ts': code({ a: 'A' }), 'lib.json': library(), 'lang/en.json': { 'lib.ok': 'Fine' } })
  app.run('update src lang lib.json --source-catalog lang/en.json')
  expect(app.json('lang/en.json')['lib.ok']).toBe('Fine')
})

test('one run takes a message from a library of the same monorepo into the app', () => {
  const projects = [['app', 'ui'], ['ui', 'core'], ['core']].map(([name, uses]) => ({
    'source-dir': name,
    'lang-dir': `${name}/lang`,
    extra: uses && `${uses}/*/extracted-messages.json`,
  }))
  const app = project({ 'g11n-sync.json': { locales: ['de'], projects }, 'core/lang/de.json': { core: 'Kern' } })
  for (const name of ['app', 'ui', 'core']) app.write({ [`${name}/a.ts`]: code({ [name]: name.toUpperCase() }) })
  app.run('update')
  expect([app.json('app/lang/de.json'), app.run('check').status]).toEqual([{ app: 'APP', core: 'Kern', ui: 'UI' }, 0])
})
