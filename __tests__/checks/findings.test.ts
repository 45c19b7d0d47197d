/** @module-tag slow */
import { describe, expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { code, project } from '../support/project.ts'

const places = (findings) => findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`)

test('one bad entry hides no other, and lines are those of the file as the command leaves it', () => {
  const app = project({ 'src/a.ts': code({ a: 'A', b: 'B', c: 'C {n}' }), 'lang/de.json': { b: '{', c: '{m}' } })
  expect(places(app.report('check src lang', { status: 1 }).findings)).toEqual([
    'invalid-icu lang/de.json:2',
    'unknown-value lang/de.json:3',
  ])
  const report = app.report('update src lang', { status: 1 })
  expect([report.status, places(report.findings)]).toEqual([
    1,
    ['invalid-icu lang/de.json:3', 'unknown-value lang/de.json:4'],
  ])
})

test('a broken default message is one finding, on its own line of a defineMessages call', () => {
  const source =
    "defineMessages({\n  a: { id: 'a', defaultMessage: 'A' },\n  b: {\n    id: 'b',\n    defaultMessage: 'B {',\n  },\n})"
  const app = project({ 'src/a.ts': source, 'lang/en.json': '', 'lang/de.json': '', 'lang/fr.json': { b: 'Bé {x}' } })
  expect(places(app.report('update src lang', { status: 1 }).findings)).toEqual(['invalid-icu src/a.ts:4'])
})

test('findings in the code', () => {
  const app = project({
    'src/a.tsx': [
      "formatMessage({ id: 'same', defaultMessage: 'One' });",
      '<FormattedMessage defaultMessage="A &amp; B" />;',
      '<FormattedMessage id="explicit" defaultMessage="A &amp; B" />;',
      "formatMessage({ defaultMessage: 'A &amp; C' });",
      "formatMessage({ defaultMessage: 'Obj', description: { z: '1' } });",
      'formatMessage({ id: key, defaultMessage: text });',
      'formatMessage(messages.known);',
      '<Intl.FormattedMessage id="spaced" />;',
    ].join('\n'),
    'src/b.ts': `${code({ same: 'Two' })}formatMessage({ id: 'same' })`,
    'lang/en.json': '',
  })
  expect(places(app.report('update src lang').findings)).toEqual([
    'duplicate-id src/b.ts:1',
    'unstable-id src/a.tsx:2',
    'unstable-id src/a.tsx:5',
    'dynamic-id src/a.tsx:6',
    'dynamic-id src/a.tsx:8',
  ])
  expect(app.json('lang/en.json').same).toBe('Two')
})

test('of two texts for an id, a source catalog that FormatJS wrote keeps the one it has', () => {
  const app = project({
    'src/a.ts': code({ same: 'One' }),
    'src/b.ts': code({ same: 'Two' }),
    'lang/en.json': { same: 'One' },
  })
  const report = app.report('check src lang --source-catalog lang/en.json --extracted-file-name none')
  expect([report.changed, places(report.findings)]).toEqual([false, ['duplicate-id src/a.ts:1']])
})

describe('levels', () => {
  const files = {
    'src/a.tsx': `${code({ a: 'A {n}', 'brand.x': 'X' })};<FormattedMessage id="bare" description="d" />`,
    'lang/de.json': { a: 'Ah', bare: 'Bloß' },
    'lang/en.json': { bare: 'Bare' },
  }

  test.each([
    ['', 0],
    ['--fail-on warning', 1],
    ['--fail-on warning --rules missing-value=off', 0],
    ['--rules missing-value=error', 1],
    ['--rules missing-value=error --fail-on never', 0],
    ['--min-coverage 66', 0],
    ['--min-coverage 67', 1],
    ['--min-coverage *=100,de=50', 0],
  ])('update %s exits with %i', (flags, status) => {
    expect(project(files).run(`update src lang ${flags}`.trim(), { status }).status).toBe(status)
  })

  test('under fail-on warning, an error with no warning beside it fails too', () => {
    const app = project({ 'src/a.ts': code({ a: 'A' }), 'lang/de.json': { a: 'Ah {' } })
    const { findings } = app.report('update src lang --fail-on warning', { status: 1 })
    expect(findings.map(({ level }) => level)).toEqual(['error'])
  })

  test('drift fails check whatever fail-on says', () => {
    expect(project(files).run('check src lang --fail-on never', { status: 1 }).status).toBe(1)
  })

  test('the rules that are off can be turned on', () => {
    const { findings } = project(files).report(
      'update src lang --rules missing-description=warning,missing-default=warning,untranslated=warning,missing-value=off',
    )
    expect(findings.map(({ rule, id }) => `${rule} ${id}`)).toEqual([
      'missing-default bare',
      'missing-description a',
      'missing-description brand.x',
      'untranslated brand.x',
    ])
  })

  test('an exemption covers its ids and locales only, and makes a copy count as coverage', () => {
    const exempt = [
      { rule: 'missing-value', locales: ['de'] },
      { rule: 'untranslated', ids: ['brand.*'], locales: ['de'] },
    ]
    const report = project({
      ...files,
      'lang/fr.json': files['lang/de.json'],
      'g11n-sync.json': { 'lang-dir': 'lang', exempt },
    }).report('update')
    expect(report).toMatchObject({
      findings: [{ locale: 'fr' }],
      locales: [
        { locale: 'de', translated: 3 },
        { locale: 'fr', translated: 2 },
      ],
    })
  })
})

test('an error in a draft locale is a warning, and its text is still not compiled', () => {
  const app = project({
    'src/a.ts': code({ a: 'Hi {name}' }),
    'lang/de.json': { a: 'Hallo {nom}' },
    'lang/pt_BR.json': { a: 'Olá {nome}' },
  })
  expect(app.report('update src lang --draft-locales pt-BR', { status: 1 }).findings).toMatchObject([
    { rule: 'unknown-value', locale: 'de', level: 'error' },
    { rule: 'unknown-value', locale: 'pt_BR', level: 'warning' },
  ])
  app.run('update src lang --draft-locales de,pt_BR --compile-dir compiled')
  expect(app.json('compiled/de.json')).toEqual({ a: 'Hi {name}' })
  app.run('check src lang --draft-locales de,pt_BR --fail-on warning', { status: 1 })
})

test("a platform's respaced copy of a plural is neither coverage nor a faulty translation", () => {
  const app = project({
    'src/a.ts': code({ a: '{n,plural,one{# file} other{# files}}' }),
    'lang/pl.json': { a: '{n,plural,one {# file} other {# files}}' },
  })
  expect(app.report('update src lang')).toMatchObject({ findings: [], locales: [{ translated: 0 }] })
})

test('a copy with a space inside a keyword is still checked', () => {
  const app = project({
    'src/a.ts': code({ a: '{n, plural, other {#}}' }),
    'lang/de.json': { a: '{n, plural, oth er {#}}' },
  })
  expect(app.report('update src lang', { status: 1 }).findings).toMatchObject([{ rule: 'invalid-icu' }])
})

describe('since', () => {
  function withOldFault(settings = {}) {
    const app = project({
      'src/a.ts': code({ a: 'A', b: 'B', c: 'C' }),
      'lang/de.json': { a: 'Alt {', b: 'Beh', c: 'Zeh' },
      'g11n-sync.json': { 'lang-dir': 'lang', ...settings },
    })
    app.run('update', { status: 1 })
    repository({}, app.root)
    return app
  }
  const ids = (findings) => findings.map(({ id }) => id)

  test('an old fault fails nothing, also after it has moved or been renamed', () => {
    const app = withOldFault()
    app.write({ 'src/a.ts': code({ 0: 'Zero', renamed: 'A', b: 'B', c: 'C' }) })
    const report = app.report('update --since HEAD')
    expect([report.status, report.findings, ids(report.preexisting)]).toEqual([0, [], ['renamed']])
  })

  test('a new fault fails, also if it is the twin of an old one', () => {
    const app = withOldFault()
    app.write({ 'lang/de.json': { a: 'Alt {', b: 'Alt {', c: 'Zeh' } })
    const report = app.report('update --since HEAD', { status: 1 })
    expect([report.status, ids(report.findings), ids(report.preexisting)]).toEqual([1, ['b'], ['a']])
  })

  test('a fault is new in its locale, also if another locale had the same one', () => {
    const app = withOldFault()
    app.write({
      'lang/de.json': { a: 'Alt', b: 'Beh', c: 'Zeh' },
      'lang/fr.json': { a: 'Alt {', b: 'Bé', c: 'Cé' },
    })
    expect(app.report('update --since HEAD', { status: 1 })).toMatchObject({
      findings: [{ rule: 'invalid-icu', id: 'a', locale: 'fr' }],
      preexisting: [],
    })
  })

  test('the report shows the messages of a change whose files are up to date', () => {
    const app = withOldFault()
    app.write({ 'src/a.ts': code({ a: 'A', b: 'Bee', d: 'D' }) })
    app.run('update', { status: 1 })
    expect(app.report('check --since HEAD')).toMatchObject({
      changed: false,
      messages: {
        added: [{ id: 'd' }],
        changed: [{ id: 'b', from: 'B', to: 'Bee' }],
        removed: [{ id: 'c', translations: 1 }],
      },
    })
  })

  test('without an extracted file, it shows what the change made stale', () => {
    const app = withOldFault({ 'extracted-file-name': 'none', 'source-catalog': 'lang/en.json' })
    app.write({ 'src/a.ts': code({ a: 'A', b: 'Bee', c: 'Sea' }), 'lang/de.json': { a: 'Alt {', b: 'Beh', c: 'Meer' } })
    app.run('update', { status: 1 })
    expect(app.report('check --since HEAD').findings).toMatchObject([{ rule: 'stale', id: 'b' }])
  })

  test('too little coverage is old, unless the change takes translations away', () => {
    const app = withOldFault({ 'min-coverage': 100, locales: ['de'] })
    app.write({ 'src/b.ts': code({ d: 'D' }) })
    app.run('update', { status: 1 })
    repository({}, app.root)
    app.write({ 'src/c.ts': code({ e: 'E' }) })
    expect(app.report('update --since HEAD').findings).toEqual([])
    app.write({ 'lang/de.json': { a: 'Alt {' } })
    expect(app.report('update --since HEAD', { status: 1 }).findings).toMatchObject([
      { rule: 'coverage' },
      { rule: 'lost-translation', id: 'b' },
      { rule: 'lost-translation', id: 'c' },
    ])
  })

  test('a base that cannot be had is said so, and everything counts', () => {
    const { status, stdout } = withOldFault().run('check --since no-such-ref', { status: 1 })
    expect([status, stdout]).toEqual([1, expect.stringMatching(/Every finding counts as new.*no-such-ref/)])
  })
})
