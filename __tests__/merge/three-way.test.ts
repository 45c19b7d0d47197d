/** @module-tag slow */
import { execSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

const stale = ({ findings }) =>
  findings.filter(({ rule }) => rule === 'stale').map(({ id, locale }) => `${locale}:${id}`)

function synced(files, settings = {}) {
  const app = project({ 'g11n-sync.json': { 'lang-dir': 'lang', ...settings }, ...files })
  expect(app.run('update').status).toBe(0)
  return app
}

describe('when a source text changes', () => {
  function reworded(settings = {}) {
    const app = synced(
      {
        'src/a.ts': code({ a: 'Save', b: 'Open' }),
        'lang/en.json': '',
        'lang/fr.json': '',
        'lang/de.json': { a: 'Sichern', b: 'Öffnen' },
        'lang/it.json': { a: 'Salva' },
      },
      settings,
    )
    app.write({ 'src/a.ts': code({ a: 'Delete', b: 'Close' }) })
    expect(stale(app.report('update'))).toEqual(['de:a', 'de:b', 'it:a'])
    return app
  }

  test('copies follow it, and translations stay and are recorded as stale', () => {
    const app = reworded()
    expect([app.json('lang/en.json').a, app.json('lang/fr.json').a, app.json('lang/de.json').a]).toEqual([
      'Delete',
      'Delete',
      'Sichern',
    ])
    expect(app.json('lang/extracted-messages.json').a.__stale__).toEqual({ de: 'Save', it: 'Save' })
    expect(app.report('check')).toMatchObject({
      status: 0,
      locales: [{ locale: 'de', stale: 2 }, { stale: 0 }, { stale: 1 }],
    })
  })

  test('a translation stays stale against its first source text through further changes', () => {
    const app = reworded()
    app.write({ 'src/a.ts': code({ a: 'Remove', b: 'Open' }) })
    expect(stale(app.report('update'))).toEqual(['de:a', 'it:a'])
    expect(app.json('lang/extracted-messages.json').a.__stale__.de).toBe('Save')
  })

  test('an edit ends the staleness', () => {
    const app = reworded()
    app.write({ 'lang/de.json': { a: 'Löschen', b: 'Öffnen' } })
    expect(stale(app.report('update'))).toEqual(['de:b', 'it:a'])
  })

  test.each([{}, { translations: 'read-only' }])(
    'accept clears the named ids and locales only, with %j',
    (settings) => {
      const app = reworded(settings)
      expect(app.run('accept a --locale de').stdout).toContain('Accepted 1 stale translation')
      expect(stale(app.report('check'))).toEqual(['de:b', 'it:a'])
      app.run('accept')
      expect(app.report('check')).toMatchObject({ status: 0, findings: [] })
    },
  )

  test('the accept command that a finding suggests works without a config file', () => {
    const app = reworded()
    app.write({ 'g11n-sync.json': null })
    const [{ fix }] = app.report('check src lang --ignore **/*.{test,spec}.ts').findings
    execSync(fix.slice(fix.indexOf('node ')), { cwd: app.root })
    expect(stale(app.report('check src lang'))).toEqual(['de:b', 'it:a'])
  })

  test('accept refuses an id or locale that does not exist', () => {
    const app = reworded()
    expect(app.run('accept aa', { status: 2 }).stderr).toContain('There is no message "aa"')
    expect(app.run('accept a --locale dk', { status: 2 }).stderr).toContain('There is no locale "dk"')
  })

  test("a platform's edit ends the staleness and causes no drift", () => {
    const app = reworded({ translations: 'read-only' })
    expect(app.read('lang/extracted-messages.json')).not.toContain('Sichern')
    app.write({
      'lang/de.json': { a: 'Löschen', b: 'Öffnen', more: 'Mehr' },
      'lang/it.json': null,
      'lang/sv.json': { a: 'Radera' },
    })
    const report = app.report('check')
    expect([report.changed, stale(report)]).toEqual([false, ['de:b']])
  })

  test.each([
    { untranslated: 'omit' },
    { untranslated: 'empty' },
    { exempt: [{ rule: 'untranslated', ids: ['a'], locales: ['de'] }] },
  ])('a word that is the same in both languages is a translation under %j', (settings) => {
    const app = synced({ 'src/a.ts': code({ a: 'Status' }), 'lang/de.json': { a: 'Status' } }, settings)
    app.write({ 'src/a.ts': code({ a: 'State' }) })
    expect(stale(app.report('update'))).toEqual(['de:a'])
    expect(app.json('lang/de.json')).toEqual({ a: 'Status' })
  })

  test('a translation that the source text passes through is not taken for a copy', () => {
    const app = synced({ 'src/a.ts': code({ a: 'State' }), 'lang/de.json': { a: 'Status' } })
    for (const text of ['Status', 'Condition']) {
      app.write({ 'src/a.ts': code({ a: text }) })
      app.run('update')
    }
    expect(app.json('lang/de.json')).toEqual({ a: 'Status' })
  })

  test('flattening makes nothing stale', () => {
    const app = synced({
      'src/a.ts': code({ a: 'I have {n, plural, one {a dog} other {# dogs}}' }),
      'lang/de.json': { a: 'Hunde: {n}' },
      'lang/en.json': '',
    })
    expect(app.report('update --flatten').findings).toEqual([])
    expect(app.json('lang/en.json').a).toMatch(/^\{n,plural/)
  })
})

test('with no base every entry is kept, and a doubtful source entry is shown', () => {
  const app = project({ 'src/a.ts': code({ a: 'New' }), 'lang/en.json': { a: 'Old' }, 'lang/fr.json': { a: 'Old' } })
  expect(app.report('update src lang').findings).toMatchObject([
    { rule: 'source-mismatch', file: 'lang/en.json', line: 2 },
  ])
  expect([app.json('lang/en.json'), app.json('lang/fr.json')]).toEqual([{ a: 'Old' }, { a: 'Old' }])
})

test('the source catalog is the base where there is no extracted file', () => {
  const app = synced(
    {
      'src/a.ts': code({ a: 'Save', old: 'Open' }),
      'lang/fr.json': '',
      'lang/de.json': { a: 'Sichern', old: 'Öffnen' },
    },
    { 'source-catalog': 'lang/en.json', 'extracted-file-name': 'none' },
  )
  app.write({ 'src/a.ts': code({ a: 'Delete', fresh: 'Open' }) })
  expect(stale(app.report('update'))).toEqual(['de:a'])
  expect([app.json('lang/fr.json'), app.json('lang/de.json')]).toEqual([
    { a: 'Delete', fresh: 'Open' },
    { a: 'Sichern', fresh: 'Öffnen' },
  ])
})

describe('with ids only', () => {
  const source = { 'src/a.tsx': '<FormattedMessage id="a" />', 'lang/fr.json': '', 'lang/de.json': { a: 'Sichern' } }

  test.each([
    ['lang/en.json', {}],
    ['lang/en.json', { 'source-catalog': 'lang/en.json' }],
    ['source.json', { 'source-catalog': 'source.json' }],
  ])('the text in %s is the source text, with %j', (file, settings) => {
    const app = synced({ ...source, [file]: { a: 'Save' } }, settings)
    expect(app.json('lang/fr.json')).toEqual({ a: 'Save' })
    app.write({ [file]: { a: 'Delete' } })
    expect(stale(app.report('update'))).toEqual(['de:a'])
    expect([app.json(file), app.json('lang/fr.json')]).toEqual([{ a: 'Delete' }, { a: 'Delete' }])
  })

  test('a text written into the source catalog is never reverted', () => {
    const app = synced(
      { ...source, 'lang/en.json': '', 'source.json': { a: 'Save' } },
      { 'source-catalog': 'source.json' },
    )
    app.write({ 'source.json': { a: 'Edited' } })
    app.run('update')
    expect([app.json('source.json'), app.run('check').status]).toEqual([{ a: 'Edited' }, 0])
  })

  test('taking the default message out of the code erases no text', () => {
    const app = synced({ ...source, 'src/a.tsx': code({ a: 'Save' }), 'lang/en.json': '' })
    app.write({ 'src/a.tsx': source['src/a.tsx'] })
    expect(app.report('update').findings).toEqual([])
    expect([app.json('lang/en.json'), app.json('lang/fr.json')]).toEqual([{ a: 'Save' }, { a: 'Save' }])
  })
})

test('a copied plural that a platform has spaced anew is left alone, and still follows a rewording', () => {
  const respaced = '{n,plural,one{# file}other{# files}}'
  const app = synced({
    'src/a.ts': code({ a: '{n, plural, one {# file} other {# files}}' }),
    'lang/de.json': { a: respaced },
  })
  app.run('update')
  expect(app.json('lang/de.json').a).toBe(respaced)

  const reworded = '{n, plural, one {# item} other {# items}}'
  app.write({ 'src/a.ts': code({ a: reworded }) })
  expect(stale(app.report('update'))).toEqual([])
  expect(app.json('lang/de.json').a).toBe(reworded)
})

test('accept does not read like a failure when the files have other errors', () => {
  const app = synced({ 'src/a.ts': code({ a: 'Save', b: 'Open' }), 'lang/de.json': { a: 'Sichern', b: 'Öffnen' } })
  app.write({ 'src/a.ts': code({ a: 'Keep', b: 'Open' }), 'lang/de.json': { a: 'Sichern', b: '{Öffnen' } })
  const { stdout } = app.run('accept')
  expect(stdout).toContain('These findings do not fail accept, but they fail check.')
  expect(stdout).toMatch(/^✓ Updated 1 file/m)
})
