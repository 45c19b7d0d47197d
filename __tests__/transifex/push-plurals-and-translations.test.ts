import { expect, it } from 'vitest'
import { pluralFaultOf } from '../../src/sources/transifex/plural-branches.ts'
import { code } from '../support/project.ts'
import { connectedProject } from '../support/transifex/connected-project.ts'
import { startTransifex } from '../support/transifex/server.ts'

const DAYS = '{n, plural, one {# day} other {# days}}'

it.each([
  [DAYS, undefined],
  ['{n, plural, other {# days}}', 'categories'],
  ['{n, plural, zero {none} one {a} other {b}}', 'categories'],
  ['{n, plural, offset:1 one {a} other {b}}', 'unreadable'],
  ['{n, plural, =12 {dozen} one {a} other {b}}', 'unreadable'],
  ['{n, plural, offset:1 =0 {none} =12 {dozen} other {b}}', undefined],
  ['{n, plural, one {a} other {{m, plural, =0 {x} other {y}}}} left', undefined],
  [`${DAYS} and {m, plural, =1 {x} other {y}}`, undefined],
  [`${DAYS} for {name}`, 'brace-in-tail'],
  [`${DAYS} left`, 'hidden-tail'],
  ['Only {n, plural, other {# days}}', undefined],
  ['{n, selectordinal, other {#th}}', undefined],
])('%s has for Transifex the fault %s', (text, fault) => {
  expect(pluralFaultOf(text, 'en')).toBe(fault)
})

it('judges the categories by the source language', () => {
  expect(['ja', 'fr', 'pl'].map((locale) => pluralFaultOf(DAYS, locale))).toEqual([
    'categories',
    undefined,
    'categories',
  ])
})

it('names in a dry run the plurals that would fail the upload', async () => {
  const source = code({
    fine: DAYS,
    lacking: '{n, plural, other {#}}',
    offset: '{n, plural, offset:1 one {a} other {b}}',
  })
  const { output } = await connectedProject(await startTransifex(), { 'src/app.js': source }).tx('push --dry-run')
  expect(output.match(/refuses the whole upload .*/g).map((line) => line.split(': ').at(-1))).toEqual([
    '"offset".',
    '"lacking".',
  ])
})

it("does as it reports with strings that were edited or added in Transifex's editor", async () => {
  const transifex = await startTransifex({ source: { pay: 'Pay' } })
  for (const name of ['pay', 'added', 'legal.terms']) transifex.resource.writeInEditor(name, 'Typed there')
  const app = connectedProject(transifex, { 'src/app.js': code({ pay: 'Pay' }) }, { keep: 'legal.*' })
  expect((await app.tx('push')).output).toContain('Deleted in Transifex, with their translations: "added".')
  expect([transifex.resource.names(), transifex.resource.find('pay').branches]).toEqual([
    ['legal.terms', 'pay'],
    { other: 'Pay' },
  ])
})

it("uploads the repository's sound translations where Transifex has none, and overwrites none", async () => {
  const transifex = await startTransifex({ source: { theirs: 'Theirs' }, languages: ['pl'] })
  transifex.resource.translate('pl', { theirs: 'Ich' })
  const source = {
    theirs: 'Theirs',
    quoted: 'Say hi',
    days: DAYS,
    moved: DAYS,
    copy: 'Copy',
    broken: 'Hi {name}',
    stale: 'Old',
  }
  const polish = { theirs: 'Nasze', quoted: 'Powiedz "hej"', days: '{n, plural, one {# dzień} other {# dni}}' }
  const unfit = { moved: `Jeszcze ${polish.days}`, broken: 'Hej {imię}', stale: 'Stare' }
  const files = { 'src/app.js': code(source), 'lang/pl.json': { ...polish, ...unfit } }
  const app = connectedProject(transifex, files, { 'fail-on': 'never' })
  app.run('update')
  app.write({ 'src/app.js': code({ ...source, stale: 'New' }) })

  expect((await app.tx('push --transifex-push-translations --dry-run')).output).toContain(
    'Would upload 2 translations into pl.',
  )
  expect(transifex.writes()).toEqual([])
  const { output } = await app.tx('push --transifex-push-translations')
  expect(output).toMatch(/Uploaded 2 translations into pl\.\nNot uploaded, .*: "moved"\./)
  const there = transifex.resource.strings.filter(({ translations }) => translations.has('pl'))
  expect(Object.fromEntries(there.map(({ name, translations }) => [name, translations.get('pl').branches]))).toEqual({
    theirs: { other: 'Ich' },
    quoted: { other: 'Powiedz \\"hej\\"' },
    days: { one: '# dzień', few: '# dni', many: '# dni', other: '# dni' },
  })
  expect((await app.tx('push --transifex-push-translations')).output).toContain('Transifex lacks none')
})

it('uploads no translation, and says why, where Transifex does not list the ones that it has', async () => {
  const transifex = await startTransifex({ source: { pay: 'Pay' }, languages: ['pl'] })
  const app = connectedProject(transifex, { 'src/app.js': code({ pay: 'Pay' }), 'lang/pl.json': { pay: 'Zapłać' } })
  transifex.spoil('GET /resource_translations', { status: 404 })
  const { output } = await app.tx('push --transifex-push-translations', { status: 2 })
  expect(output).toMatch(/could overwrite a translation.*turn transifex-push-translations off/s)
  expect(transifex.resource.find('pay').translations.size).toBe(0)
})
