import { readFileSync } from 'node:fs'
import Ajv from 'ajv'
import { describe, expect, test } from 'vitest'
import { splitList } from '../../src/settings/kinds.ts'
import { code, project } from '../support/project.ts'

test('a flag beats the file, also to turn a switch off', () => {
  const app = project({
    'src/a.ts': code({ a: ' A  B' }),
    'lang/de.json': '',
    'g11n-sync.json': { 'lang-dir': 'lang', untranslated: 'empty', 'preserve-whitespace': true },
  })
  app.run('update --untranslated source --no-preserve-whitespace')
  expect(app.json('lang/de.json')).toEqual({ a: 'A B' })
})

test("paths in a config file start from its folder, and stored paths do not depend on the caller's", () => {
  const app = project({
    'web/src/a.ts': code({ a: 'A' }),
    'web/src/a.test.ts': code({ test: 'T' }),
    'web/lang/de.json': '',
    'web/i18n.json': { 'lang-dir': 'lang', ignore: ['src/*.test.ts'], 'extract-source-location': true },
  })
  app.run('update --config web/i18n.json')
  expect(app.json('web/lang/de.json')).toEqual({ a: 'A' })
  expect(app.json('web/lang/extracted-messages.json').a.file).toBe('src/a.ts')
})

test('lists split at commas and lines, but not inside braces', () => {
  expect(splitList('a, src/**/*.{js,ts}\r\n\n b,')).toEqual(['a', 'src/**/*.{js,ts}', 'b'])
})

describe('projects', () => {
  const monorepo = (projects) =>
    project({
      'web/a.ts': code({ web: 'Web' }),
      'ui/a.ts': `${code({ ui: 'UI' })}tr({ id: 'tr', defaultMessage: 'TR' })`,
      'lang/de.json': { ui: 'Oberfläche', web: 'Netz', gone: 'Weg' },
      'other/de.json': '',
      'g11n-sync.json': { 'lang-dir': 'lang', projects },
    })

  test("that share a catalog keep each other's ids, each with its own way of extracting", () => {
    const app = monorepo([{ 'source-dir': 'web' }, { 'source-dir': 'ui', 'additional-function-names': 'tr' }])
    app.run('update')
    expect(app.json('lang/de.json')).toEqual({ tr: 'TR', ui: 'Oberfläche', web: 'Netz' })
    expect(app.run('check').status).toBe(0)
  })

  test('that share locale files may each keep their own records', () => {
    const app = monorepo(
      ['web', 'ui'].map((name) => ({
        'source-dir': name,
        'extracted-file-name': `${name}.messages.json`,
        'source-catalog': `${name}/source.json`,
      })),
    )
    app.run('update')
    expect(app.json('lang/de.json')).toEqual({ ui: 'Oberfläche', web: 'Netz' })
    expect([app.json('web/source.json'), Object.keys(app.json('lang/ui.messages.json'))]).toEqual([
      { web: 'Web' },
      ['ui'],
    ])
    expect(app.run('check').status).toBe(0)
  })

  test('that share a catalog must agree on how it is merged', () => {
    const app = monorepo([{ 'source-dir': 'web' }, { 'source-dir': 'ui', untranslated: 'omit' }])
    expect(app.run('update', { status: 2 }).stderr).toContain('differ in "untranslated"')
  })

  test('are picked by --lang-dir, and not overridden by one source-dir', () => {
    const app = monorepo([{ 'source-dir': 'web' }, { 'source-dir': 'ui' }, { 'source-dir': 'ui', 'lang-dir': 'other' }])
    expect(app.report('check --lang-dir other', { status: 1 }).files.map(({ path }) => path)).toEqual([
      'other/de.json',
      'other/extracted-messages.json',
    ])
    expect(app.run('update web lang', { status: 2 }).stderr).toContain(
      'One source-dir cannot stand for several projects',
    )
  })

  test('write nothing if a later one is refused', () => {
    const app = monorepo([{ 'source-dir': 'web' }, { 'source-dir': 'missing', 'lang-dir': 'other' }])
    const before = app.snapshot()
    expect(app.run('update', { status: 2 }).status).toBe(2)
    expect(app.snapshot()).toEqual(before)
  })
})

test('the JSON schema takes a full config and refuses a wrong one', () => {
  const validate = new Ajv().compile(JSON.parse(readFileSync('g11n-sync.schema.json', 'utf8')))
  const config = {
    $schema: 'g11n-sync.schema.json',
    rules: { stale: 'error' },
    'min-coverage': { de: 0 },
    exempt: [{ rule: 'untranslated', ids: ['a'] }],
    projects: [{ 'source-dir': ['src'], 'lang-dir': 'lang', flatten: true }],
  }
  expect(validate(config)).toBe(true)
  expect(project({ 'g11n-sync.json': config, 'src/a.ts': code({ a: 'A' }) }).run('update').status).toBe(0)
  for (const wrong of [{ 'sourc-dir': 'src' }, { prune: 'some' }, { projects: [{ rules: { stail: 'off' } }] }]) {
    expect(validate(wrong)).toBe(false)
  }
})
