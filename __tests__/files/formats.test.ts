/** @module-tag slow */
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { extract } from '@formatjs/cli-lib'
import { describe, expect, test } from 'vitest'
import { isLanguageTag, toBcp47 } from '../../src/locales/names.ts'
import { code, project } from '../support/project.ts'

const SOURCE =
  "formatMessage({ id: 'a', defaultMessage: 'A' }); formatMessage({ id: 'b', defaultMessage: 'B', description: 'why' })"
const updated = (files, flags = '', options = {}) => {
  const app = project({ 'src/a.ts': SOURCE, ...files })
  return { app, ...app.report(`update src lang ${flags}`.trim(), options) }
}

describe('formats', () => {
  test.each(['simple', 'default', 'transifex', 'crowdin', 'lokalise', 'smartling'])(
    'a new %s source catalog is what FormatJS writes',
    async (format) => {
      const { app } = updated({}, `--source-catalog source.json --format ${format}`)
      const theirs = await extract([join(app.root, 'src/a.ts')], { format: format === 'default' ? undefined : format })
      expect(app.read('source.json')).toBe(`${theirs}\n`)
      expect(app.run('check src lang --source-catalog source.json').status).toBe(0)
    },
  )

  test.each([
    [{ defaultMessage: 'Ä' }, { defaultMessage: 'B', description: 'why' }],
    [
      { string: 'Ä', character_limit: 9 },
      { string: 'B', developer_comment: 'why' },
    ],
    [
      { context: 'c', string: 'Ä' },
      { string: 'B', context: 'why' },
    ],
    [{ message: 'Ä' }, { message: 'B', description: 'why' }],
    [{ translation: 'Ä' }, { translation: 'B', notes: 'why' }],
  ])('%j is recognised and kept, and an empty sibling takes its format', (a, b) => {
    const { app, locales } = updated({ 'lang/de.json': { a }, 'lang/fr.json': '' })
    expect([app.json('lang/de.json'), app.json('lang/fr.json').b, locales[0].translated]).toEqual([{ a, b }, b, 1])
  })

  test('each file keeps its own format, whatever the setting', () => {
    const { app } = updated(
      { 'lang/de.json': { a: 'Ä' }, 'lang/fr.json': { a: { string: '', note: 'n' } } },
      '--format crowdin',
    )
    expect([app.json('lang/de.json'), app.json('lang/fr.json').a]).toEqual([
      { a: 'Ä', b: 'B' },
      { string: 'A', note: 'n' },
    ])
  })

  test("a source catalog follows the code's descriptions and keeps unknown fields", () => {
    const stored = {
      a: { string: 'Old', context: 'gone', character_limit: 5 },
      b: { string: 'B', context: 'old' },
      c: { string: 'C' },
    }
    const { app } = updated({ 'source.json': stored }, '--source-catalog source.json')
    expect(app.json('source.json')).toEqual({
      a: { string: 'A', character_limit: 5 },
      b: { string: 'B', context: 'why' },
    })
  })

  test('headers are no messages, and null is untranslated', () => {
    const { app } = updated({ 'lang/de.json': '{"@@locale":"de","$schema":"s","a":null,"c":"x"}' })
    expect(app.read('lang/de.json')).toBe('{"@@locale":"de","$schema":"s","a":"A","b":"B"}')
  })

  test.each([
    [{ a: ['Ä'] }, /holds a list/],
    [{ a: [{ type: 0, value: 'Ä' }] }, /compiled/],
    [{ a: { defaultMessage: [{ type: 0, value: 'Ä' }] } }, /compiled/],
  ])('%j is refused', (catalog, cause) => {
    const files = { 'src/b.ts': code({ 'error.message': 'E', 'error.description': 'D' }), 'lang/de.json': catalog }
    const { status, error } = updated(files, '', { status: 2 })
    expect([status, error]).toMatchObject([2, { file: 'lang/de.json', line: 2, message: expect.stringMatching(cause) }])
  })

  test('a duplicate key is reported with both values, and both stay', () => {
    const text = '{\n  "a": "Eins",\n  "b": "Beh",\n  "\\u0061": "Zwei"\n}\n'
    const { app, findings } = updated({ 'lang/de.json': text })
    expect(findings).toMatchObject([
      {
        rule: 'duplicate-key',
        id: 'a',
        locale: 'de',
        line: 4,
        message: expect.stringMatching(/"Eins" on line 2 and "Zwei" on line 4/),
      },
    ])
    expect(app.read('lang/de.json')).toBe(text)
  })
})

describe('encodings', () => {
  const TEXT = '{\r\n  "a": "Ä😀"\r\n}'
  const EDITED = '{\r\n  "a": "Ä😀",\r\n  "b": "B"\r\n}'
  const utf16 = (text) => Buffer.from(text, 'utf16le')

  test.each([
    ['UTF-8 with a mark', `\ufeff${TEXT}`, `\ufeff${EDITED}`],
    ['UTF-16 LE', utf16(`\ufeff${TEXT}`), EDITED],
    ['UTF-16 BE', utf16(`\ufeff${TEXT}`).swap16(), EDITED],
    ['UTF-16 LE with no mark', utf16(TEXT), EDITED],
    ['UTF-16 BE with no mark', utf16(TEXT).swap16(), EDITED],
    ['old Mac line ends', TEXT.replaceAll('\n', ''), EDITED.replaceAll('\n', '')],
    ['a blank file from PowerShell', utf16('\ufeff\r\n'), '{\n  "a": "A",\n  "b": "B"\n}\n'],
  ])('%s is read and saved', (_, bytes, saved) => {
    expect(readFileSync(join(updated({ 'lang/de.json': bytes }).app.root, 'lang/de.json'))).toEqual(Buffer.from(saved))
  })

  test.each([
    ['Latin-1', Buffer.from('{\n"a": "Ä"}', 'latin1'), 2],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0, 0x7d, 0, 0, 0]), 1],
    ['UTF-16 that was cut short', utf16(`\ufeff${TEXT}`).subarray(0, -1), 1],
  ])('%s is refused', (_, bytes, line) => {
    expect(updated({ 'lang/de.json': bytes }, '', { status: 2 })).toMatchObject({
      status: 2,
      error: { line, fix: expect.stringContaining('UTF-8') },
    })
  })

  test('keys with backslashes and quotes are told apart', () => {
    const { app } = updated({
      'src/b.ts': code({ '\\': 'Backslash', '"': 'Quote' }),
      'lang/de.json': { a: 'Ä', '\\': 'Strich' },
      'lang/fr.json': { a: 'À', '"': 'Guillemet' },
    })
    expect(app.read('lang/fr.json')).toContain('"\\"": "Guillemet"')
  })

  test('source code in UTF-16 is not taken for code without messages', () => {
    expect(
      updated({ 'src/b.ts': utf16(`\ufeff${code({ c: 'Ç' })}`), 'lang/en.json': '' }).app.json('lang/en.json').c,
    ).toBe('Ç')
  })
})

describe('layouts', () => {
  test.each([
    'de',
    'pt_BR',
    'zh-HANS',
    'sr@latin',
    'es-419',
    'en-Shaw',
    'ast',
    'kab',
    'vls',
    'ars',
    'ca-valencia',
    'en-x-pirate',
    'zh_Hant_TW',
  ])('%s is a language', (name) => expect(isLanguageTag(name)).toBe(true))
  test.each([
    'app',
    'faq',
    'package',
    'whitelist_de',
    'en.compiled',
    'de-backup',
    'de_old',
    'en-',
    'index',
    'ui',
    'my-settings',
    'my-app-data',
    'en-source',
  ])('%s is not', (name) => expect(isLanguageTag(name)).toBe(false))

  test('names become BCP 47 tags', () => {
    expect(['pt_br', 'zh_HANS_cn', 'sr@latin', 'sr_RS@latin', 'ca@valencia', 'pirate'].map(toBcp47)).toEqual([
      'pt-BR',
      'zh-Hans-CN',
      'sr-Latn',
      'sr-Latn-RS',
      'ca-valencia',
      'pirate',
    ])
  })

  test.each(['messages_{locale}.json', '{locale}/index.json', 'app/{locale}/{locale}.json'])(
    'locales are found by %s',
    (pattern) => {
      const path = (name) => `lang/${pattern.replaceAll('{locale}', name)}`
      const { app, notes } = updated({ [path('pt_BR')]: '', [path('shared')]: '[]' }, `--locale-pattern ${pattern}`)
      expect([app.json(path('pt_BR')), app.read(path('shared')), notes]).toEqual([
        { a: 'A', b: 'B' },
        '[]',
        [expect.stringContaining(path('shared'))],
      ])
    },
  )

  test('listed locales are created under any name, and others are left alone', () => {
    const { app } = updated({ 'lang/fr.json': '{}' }, '--locales pirate,de --untranslated omit --source-locale de')
    expect([app.json('lang/pirate.json'), app.json('lang/de.json'), app.read('lang/fr.json')]).toEqual([
      {},
      { a: 'A', b: 'B' },
      '{}',
    ])
  })

  test('a source locale that is not listed gives its texts, and is not written', () => {
    const { app } = updated(
      { 'src/a.ts': "$t({ id: 'a' })", 'lang/en.json': { a: 'Text', gone: 'Gone' } },
      '--locales de',
    )
    expect([app.json('lang/de.json'), app.json('lang/en.json')]).toEqual([{ a: 'Text' }, { a: 'Text', gone: 'Gone' }])
    expect(app.run('check src lang --locales de').status).toBe(0)
  })

  test('a file that has been emptied is a new locale, with a word of warning', () => {
    const { app } = updated({ 'lang/de.json': { a: 'Ä' } })
    app.write({ 'lang/de.json': '' })
    expect(app.report('check src lang', { status: 1 }).notes).toEqual([
      expect.stringContaining('lang/de.json is empty, but had 1 translation'),
    ])
  })

  test('read-only files are never written or created', () => {
    const { app } = updated({ 'lang/de.json': '' }, '--translations read-only --locales de,fr')
    expect([app.read('lang/de.json'), app.exists('lang/fr.json')]).toEqual(['', false])
  })

  test('a locale that links to another is that file', () => {
    const app = project({ 'src/a.ts': SOURCE, 'lang/no.json': { a: 'Å' } })
    symlinkSync('no.json', join(app.root, 'lang/nb.json'))
    expect(app.report('update src lang').locales).toMatchObject([{ locale: 'no' }])
    app.run('update src lang --compile-dir out')
    expect(app.json('out/nb.json')).toEqual({ a: 'Å', b: 'B' })
    expect(app.json('lang/nb.json')).toEqual({ a: 'Å', b: 'B' })
  })
})
