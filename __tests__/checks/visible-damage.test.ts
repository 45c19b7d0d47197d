import LegacyMessage from 'intl-messageformat-2'
import { createIntl } from 'react-intl'
import { describe, expect, test } from 'vitest'
import { checkTranslation } from '../../src/checks/check-translation.ts'
import { defaultSettings } from '../../src/settings/parse-setting.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const check = (locale, source, text, syntax = 'icu') =>
  checkTranslation({ project: { ...defaultSettings('/'), syntax }, id: 'a', locale, source, text })

const markedIn = ({ marked, ...texts }) => texts[marked.in].slice(marked.start, marked.end)

const FILES = '{n, plural, one {# file} other {# files}}'
const DOLLARS = 'Pay {p, number, ::currency/USD}'
const GENDER = '{g, select, male {He} other {They}}'

// biome-ignore format: One case to a line reads as a table.
test.each([
  ['empty-branch', 'de', FILES, '{n, plural, one {} other {# Dateien}}', 'one {}', [1, '']],
  ['empty-branch', 'de', `Open ${FILES}`, 'Öffne {n, plural, one {# Datei} other { }}', 'other { }', [2, 'Öffne  ']],
  ['empty-branch', 'de', GENDER, '{g, select, male {} other {Sie}}', 'male {}', ['male', '']],
  ['empty-branch', 'de', '{n} {n, plural, one {file} other {files}}', '{n} {n, plural, one {} other {}}', 'one {}', [1, '1 ']],
  ['wrong-count', 'de', FILES, '{n, plural, one {Datei} other {Dateien}}', 'other {Dateien}', [2, 'Dateien']],
  ['wrong-count', 'de', `Open ${FILES}`, 'Öffne {n, plural, one {} other {}}', 'other {}', [2, 'Öffne ']],
  ['wrong-count', 'ru', FILES, '{n, plural, one {1 файл} few {# файла} other {# файлов}}', 'one {1 файл}', [21, '1 файл']],
  ['wrong-count', 'hr', FILES, '{n, plural, one {jedan spis} few {# spisa} other {# spisa}}', 'one {jedan spis}', [21, 'jedan spis']],
  ['wrong-count', 'mk', '{n, plural, one {1 item} other {{shown} items}}', '{n, plural, one {1 ставка} other {{shown} ставки}}', 'one {1 ставка}', [21, '1 ставка']],
  ['wrong-count', 'tr', FILES, '{n} # dosya', '#', [undefined, '5 # dosya']],
  ['wrong-count', 'ja', `${FILES} {g}`, '{n, plural, other {{g, select, other {#個}}}}', '#', [undefined, '#個']],
  ['unused-branch', 'de', FILES, '{n, plural, zero {keine} one {# Datei} other {# Dateien}}', 'zero {keine}', [0, '0 Dateien']],
  ['unused-branch', 'en', undefined, '{n, plural, one {a sock} two {a pair} other {socks}}', 'two {a pair}', [2, 'socks']],
  ['stray-markup', 'es', FILES, '{n, plural, one {# archivo} other {# archivos}}}]', '}', [undefined, '5 archivos}]']],
  ['stray-markup', 'de', 'Help & advice', 'Hilfe &amp; Rat', '&amp;', [undefined, 'Hilfe &amp; Rat']],
  ['stray-markup', 'de', 'A, {b}', 'A<br/>{b}', '<br/>', [undefined, 'A<br/>‹b›']],
  ['stray-markup', 'de', 'Size ({s})', 'Größe ({s}', '(', [undefined, 'Größe (‹s›']],
  ['stray-markup', 'de', '<b>Go</b>', '<b>Los</b>>', '>', [undefined, 'Los>']],
  ['stray-markup', 'de', 'Say "{a}"', 'Sag \\"{a}\\"', '\\', [undefined, 'Sag \\"‹a›\\"']],
  ['unknown-style', 'fr', 'At {d, time, short}', 'À {d, time, court}', '{d, time, court}', [undefined, 'À 14/03/2025']],
  ['unknown-style', 'en', undefined, 'Pay {p, number, ::currency/EURO}', '{p, number, ::currency/EURO}', undefined],
  ['value-format', 'en-GB', DOLLARS, 'Pay {p, number, ::currency/EUR}', '{p, number, ::currency/EUR}', [undefined, 'Pay €5.00']],
  ['value-format', 'de', 'Hi {userName}', 'Hallo {userName, number}', '{userName, number}', ['text', 'Hallo NaN']],
  ['value-format', 'de', FILES, '{n, select, one {Datei} other {Dateien}}', '{n, select, one {Datei} other {Dateien}}', [1, 'Dateien']],
  ['value-format', 'de', FILES, '{n, selectordinal, one {# A} other {# B}}', '{n, selectordinal, one {# A} other {# B}}', [1, '1 B']],
  ['empty-branch', 'de', FILES, '{n, plural, one {\u200b} other {# Dateien}}', 'one {\u200b}', [1, '\u200b']],
  ['empty-branch', 'de', FILES.replaceAll('#', '<b>#</b>'), '{n, plural, one {<b></b>} other {<b>#</b> Dateien}}', 'one {<b></b>}', [1, '']],
  ['empty-branch', 'de', 'Read the <a>terms</a>', 'Lies die <a></a>', '<a></a>', [undefined, 'Lies die ']],
  ['wrong-count', 'de', '{n, number} files', '{n, number} # Dateien', '#', [undefined, '5 # Dateien']],
  ['wrong-count', 'de', FILES, '{n} #Dateien', '#', [undefined, '5 #Dateien']],
  ['unused-branch', 'de', FILES, '{n, plural, one {# Datei} few {ein paar} other {# Dateien}}', 'few {ein paar}', [3, '3 Dateien']],
  ['stray-markup', 'de', 'Hi {name}', 'Hallo {name})', ')', [undefined, 'Hallo ‹name›)']],
  ['stray-markup', 'de', 'Size', 'Grö&szlig;e', '&szlig;', [undefined, 'Grö&szlig;e']],
  ['stray-markup', 'de', 'A &amp; B', 'A &amp;amp; C', '&amp;amp;', [undefined, 'A &amp;amp; C']],
  ['stray-markup', 'de', 'Hi {name}', 'Hallo {name} %s', '%s', [undefined, 'Hallo ‹name› %s']],
  ['unknown-style', 'de', '{n, number, ::compact-short}', '{n, number, ::kompakt}', '{n, number, ::kompakt}', [undefined, '5']],
  ['unknown-style', 'de', '{d, date, ::yd}', '{d, date, ::yT}', '{d, date, ::yT}', [undefined, '2025']],
  ['value-format', 'de', '{p, number, USD}', '{p, number} $', '{p, number}', [undefined, '5 $']],
  ['value-format', 'de', '{n, number, ::scale/100}', '{n, number}', '{n, number}', [undefined, '5']],
  ['value-format', 'de', 'In {homeCity}', 'In {homeCity, number}', '{homeCity, number}', ['text', 'In NaN']],
  ['value-format', 'de', '{n, plural, =1 {File} other {Files}}', '{n, select, one {A} other {B}}', '{n, select, one {A} other {B}}', [1, 'B']],
  ['missing-value', 'de', 'Hi 😀 {name}', 'Hallo', '{name}', [undefined, 'Hallo']],
  ['unknown-value', 'de', 'Hi {name}', '😀 <b>{name}</b>', '<b>{name}</b>', undefined],
  ['invalid-icu', 'de', FILES, '😀 {n, Mehrzahl, other {x}}', 'Mehrzahl', undefined],
  ['invalid-icu', 'de', FILES, '{n, plural, one {# Datei} andere {{n} Dateien} }', 'andere', undefined],
  ['invalid-icu', 'de', 'Hi {user_name}', 'Hallo {user.name}', '{user.name', undefined],
  ['invalid-icu', 'de', FILES, '{n, plural one {x} other {y}}', 'plural ', undefined],
  ['apostrophe', 'fr', 'Open {name}', "Ouvrir l'{name}", "'{name}", [undefined, 'Ouvrir l{name}']],
])('%s in %s: %j as %j', (rule, locale, source, text, marked, shown) => {
  const found = check(locale, source, text)
  expect(found.map((problem) => problem.rule)).toEqual([rule])
  expect(markedIn(found[0])).toBe(marked)
  expect(found[0].shown).toEqual(shown && { value: shown[0], text: shown[1] })
})

test.each([
  ['de', '{n, plural, =0 {} other {# more}}', '{n, plural, =0 {} other {# weitere}}'],
  ['de', 'file{n, plural, one {} other {s}}', 'Fenster{n, plural, one {} other {}}'],
  ['de', '{n, plural, one {File} other {Files}}', 'Datei{n, plural, one {} other {en}}'],
  ['zh', '{n} {n, plural, one {file} other {files}}', '{n} 个文件 {n, plural, other {}}'],
  ['fr', FILES, '{n, plural, one {# fichier} many {} other {# fichiers}}'],
  ['ar', FILES, '{n, plural, zero {لا شيء} one {ملف} two {ملفان} few {# ملفات} many {# ملفًا} other {# ملف}}'],
  ['ru', FILES, '{n, plural, =1 {файл} one {# файл} few {# файла} other {# файлов}}'],
  ['ru', FILES, '{n} {n, plural, one {файл} few {файла} other {файлов}}'],
  ['de', 'Order number {id}', 'Auftrag # {id}'],
  ['de', FILES, '{n, plural, zero {0 Dateien} one {# Datei} other {# Dateien}}'],
  ['ja', FILES, '{n, plural, one {1つ} other {#個}}'],
  ['lv', FILES, '{n, plural, zero {# failu} one {# fails} other {# faili}}'],
  ['de', 'A<br/>B', 'A&nbsp;B<br/>C'],
  ['de', 'Research', 'F&E; Labor :-)'],
  ['ja', '(Optional) Press OK', '(任意）[OK] を押す'],
  ['de', 'On {d, date, ours}', 'Am {d, date, ours} oder {d, date, long}'],
  ['de', '{n, select, 1 {a file} other {{n} files}}', '{n, plural, one {eine Datei} other {# Dateien}}'],
  ['de', DOLLARS, 'Zahle {p, number, ::currency/usd}'],
  ['de', DOLLARS, 'Zahle {p, number, ::currency/USD .00 unit-width-narrow}'],
  ['de', `Issue {id}: ${FILES}`, 'Ticket # {id} in C#: {n, plural, one {# Datei} other {# Dateien}}'],
  ['de', FILES, '{n, plural, one {# Datei} few {# Dateien} many {# Dateien} other {# Dateien}}'],
  ['fr', FILES, '{n, plural, one {# fichier} many {# de fichiers} other {# fichiers}}'],
  ['de', 'First (optional)', '1) Zuerst (optional) :) oder :('],
  ['de', `All (${FILES})`, 'Alle ({n, plural, one {# Datei)} other {# Dateien)}}'],
  ['de', '<b>Save</b>, then open', '<b>Sichern</b> > Öffnen'],
  ['de', '<icon></icon> Save', '<icon></icon> Sichern'],
  ['de', '{numFile} left', '{numFile, number} übrig'],
  ['de', FILES, '{n, select, 1 {eine Datei} other {{n} Dateien}}'],
])('%s: %j as %j is fine', (locale, source, text) => {
  expect(check(locale, source, text)).toEqual([])
})

test('in react-intl 2, a select without other needs each branch of the source text', () => {
  const rulesFor = (text) => check('de', GENDER, text, 'legacy').map(({ rule }) => rule)
  const broken = '{g, select, mann {Er}}'
  expect(() => new LegacyMessage(broken, 'en').format({ g: 'male' })).toThrow()
  expect(rulesFor(broken)).toContain('invalid-icu')
  expect(rulesFor('{g, select, male {Er}}')).not.toContain('invalid-icu')
})

test('HTML that the source text lacks is stray where tags are text', () => {
  expect(check('de', 'Go', '<b>Los</b>', 'legacy').map(markedIn)).toEqual(['<b>'])
  expect(check('de', '<i>Go</i>', '<b>Los</b>', 'no-tags')).toEqual([])
})

test.each([
  ['unknown-value', 'Hi {name}', 'می\u200cشود {name\u200b}', '\u200b', 'invisible character (U+200B)'],
  ['unknown-value', 'Hi {name}', '{ｎame}', 'ｎ', 'full-width ｎ (U+FF4E)'],
  ['unknown-value', 'Hi {name}', '{name\ufe0f}', '\ufe0f', 'invisible character (U+FE0F)'],
  ['invalid-icu', 'Hi {name}', '{name\u202f}', '\u202f', 'special space (U+202F)'],
  ['invalid-icu', FILES, '{n، plural, other {#}}', '،', 'comma ، (U+060C)'],
  ['missing-value', 'Hi {name}', '你好，｛name｝', '｛', 'full-width ｛ (U+FF5B)'],
  ['invalid-icu', 'Hi {name}', '你好，{name｝！', '｝', 'full-width ｝ (U+FF5D)'],
  ['invalid-icu', FILES, '共，{n， plural, other {#个}}', '，', 'full-width ， (U+FF0C)'],
])('%s names the character that spoils %j as %j', (rule, source, text, character, name) => {
  const [problem] = check('zh', source, text)
  expect(problem).toMatchObject({ rule, message: expect.stringContaining(name) })
  expect(problem.marked.start).toBe(text.lastIndexOf(character))
})

test('a plural that is not closed is called that', () => {
  expect(check('de', FILES, '{n, plural, other {# Dateien} im Ordner')[0].message).toContain('a brace is not closed')
})

test('a full-width character is not blamed for another fault', () => {
  expect(check('zh', 'Hi {name}', '你好，{名字}！')[0].message).not.toContain('U+')
})

describe('a text that shows nothing', () => {
  const EMPTY = '{n, plural, one {} other { }}'
  const ENDING = '{n, plural, one {} other {s}}'
  const files = {
    'src/a.ts': code({ files: FILES, who: GENDER, ending: ENDING, the: 'the' }),
    'lang/sv.json': { files: EMPTY, who: '{g, select, other {}}', ending: EMPTY, the: ' ' },
  }
  const expected = { files: FILES, who: GENDER, ending: EMPTY, the: ' ' }

  test('is filled, unless it is a space or the ending of a word', async () => {
    const { after } = await syncInMemory(files)
    expect(JSON.parse(after['lang/sv.json'])).toEqual(expected)
    expect((await syncInMemory(after)).result.files).toEqual([])
  })

  test.each([
    ['Save', ' '],
    ['Save all', '\u200b'],
    ['<b>Save</b>', '<b></b>'],
    [`<b>${FILES}</b>`, `<b>${EMPTY}</b>`],
    ['{n, plural, =0 {} other {more files}}', '{n, plural, =0 {} other {}}'],
  ])('%j as %j is filled', async (source, text) => {
    const { after } = await syncInMemory({ 'src/a.ts': code({ a: source }), 'lang/sv.json': { a: text } })
    expect(JSON.parse(after['lang/sv.json'])).toEqual({ a: source })
  })

  test('is not counted or compiled, in a file that is only read', async () => {
    const { result, after } = await syncInMemory(files, { translations: 'read-only', 'compile-dir': 'out' })
    expect(after['lang/sv.json']).toEqual(files['lang/sv.json'])
    expect(JSON.parse(after['out/sv.json'])).toEqual(expected)
    expect(result.locales).toMatchObject([{ total: 4, translated: 2 }])
    expect(result.findings).toEqual([])
  })
})

test('an empty default message stays empty, unless a catalog has its text', async () => {
  const settings = { 'compile-dir': 'out' }
  const { result, after } = await syncInMemory(
    {
      'src/a.ts': code({ suffix: '', title: '' }),
      'lang/en.json': { title: 'Shop' },
      'lang/de.json': '',
      'lang/ja.json': { suffix: '個' },
    },
    settings,
  )
  for (const path of ['lang/en.json', 'lang/de.json', 'out/de.json']) {
    expect(JSON.parse(after[path])).toEqual({ suffix: '', title: 'Shop' })
  }
  expect(JSON.parse(after['lang/ja.json']).suffix).toBe('個')
  expect(result.locales.map(({ translated }) => translated)).toEqual([1, 1])
  expect(result.findings).toEqual([])
  expect((await syncInMemory(after, settings)).result.files).toEqual([])
  const intl = createIntl({ locale: 'de', messages: JSON.parse(after['out/de.json']), fallbackOnEmptyString: false })
  expect(intl.formatMessage({ id: 'suffix' })).toBe('')
})
