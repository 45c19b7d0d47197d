import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { IntlMessageFormat } from 'intl-messageformat'
import { createIntl } from 'react-intl'
import { describe, expect, test } from 'vitest'
import { checkTranslation } from '../../src/checks/check-translation.ts'
import { DEFAULT_LEVELS } from '../../src/model/rule-names.ts'
import { defaultSettings } from '../../src/settings/parse-setting.ts'
import { code, project } from '../support/project.ts'

const rulesFor = (locale, source, text) =>
  checkTranslation({ project: defaultSettings('/'), id: 'a', locale, source, text }).map(({ rule }) => rule)

const FILES = '{n, plural, one {# file} other {# files}}'
const GUESTS = '{n, plural, offset:1 =1 {{host}} one {{host} and # other} other {{host} and # others}}'

test.each([
  ['de', '<b>Go</b>', '<b>Los', 'invalid-icu'],
  ['de', FILES, '{n, plural, one {# Datei} andere {# Dateien}}', 'invalid-icu'],
  ['de', 'On {d, date}', 'Am {d, date, ::qqq}', 'invalid-icu'],
  ['de', 'Hi', `${'<b>'.repeat(101)}${'</b>'.repeat(101)}`, 'invalid-icu'],
  ['de', 'Hi', '{a, select, other {'.repeat(20_000), 'invalid-icu'],
  ['de', '{n}', '{n}'.repeat(2001), 'invalid-icu'],
  ['de', 'Hi {name}', 'Hallo {Name}', 'unknown-value'],
  ['de', 'Hi', 'Hallo {constructor}', 'unknown-value'],
  ['de', 'Hi {name}', 'Hallo <name>du</name>', 'unknown-value'],
  ['fr', 'Open {name}', "Ouvrir l'{name}", 'apostrophe'],
  ['fr', 'The <b>app</b>', "L'<b>appli</b>", 'apostrophe'],
  ['fr', '{a} of {b}', "{a} d'{b}", 'apostrophe'],
  ['fr', undefined, "Ouvrir l'{name}", 'apostrophe'],
  ['it', FILES, "{n, plural, one {un file} other {dell'# file'}}", 'apostrophe'],
  ['de', FILES, '{n, plural, eins {# Datei} other {# Dateien}}', 'plural-selector'],
  ['de', FILES, 'Dateien', 'missing-value'],
  ['de', '<b>Go</b>', 'Los', 'missing-value'],
  ['de', FILES, '{n, plural, other {# Dateien}}', 'plural-category'],
  ['ru', FILES, '{n, plural, =1 {# файл} few {# файла} many {# файлов} other {# файла}}', 'plural-category'],
  ['en_GB', '{n}', '{n, selectordinal, one {#st} other {#th}}', 'plural-category'],
  ['sr@latin', FILES, '{n, plural, one {# fajl} other {# fajlova}}', 'plural-category'],
  ['de', '{g, select, a {A} b {B} other {C}}', '{g, select, a {X} other {Z}}', 'select-key'],
  ['de', 'Hi {g, select, male {him} other {them}}', 'Hallo {g}', 'select-key'],
  ['de', 'On {d, date}', 'Am {d, number}', 'value-format'],
  ['de', 'On {d, date, short}', 'Am {d}', 'value-format'],
  ['de', 'a < b', 'a < b > c }', 'stray-markup'],
  ['de', '{p, number, ::currency/EUR}', '{p, number} €', 'value-format'],
  ['de', GUESTS, '{n, plural, one {{host}} other {{host} und # andere}}', 'value-format'],
])('%s: %j as %j breaks one rule', (locale, source, text, rule) => {
  expect(rulesFor(locale, source, text)).toEqual([rule])
})

test.each([
  ['fr', FILES, '{n, plural, one {un fichier} other {# fichiers}}'],
  ['de', FILES, '{n, plural, =1 {eine Datei} other {# Dateien}}'],
  ['ja', FILES, '{n}個'],
  ['ja', '{n, plural, one {File} other {Files}}', 'ファイル'],
  ['hu', FILES, '{n, plural, other {# fájl}}'],
  ['ru', FILES, '{n, plural, one {# файл} few {# файла} other {# файлов}}'],
  ['pl', '{n, plural, one {Delete it} other {Delete them}}', '{n, plural, one {Usuń go} other {Usuń je}}'],
  ['de', '{n, plural, =0 {none} other {# chosen}}', '{n, plural, =0 {keine} other {# gewählt}}'],
  ['de', GUESTS, '{n, plural, offset:1 =1 {{host}} =2 {{host} und noch jemand} other {{host} und # andere}}'],
  ['fr', 'Open {name}', "Ouvrir l''{name}, c'est l’{name}"],
  ['fr', "Type '{name}' for {name}", "Tapez '{name}' pour {name}"],
  ['fr', 'Open {a}', "{a} (syntaxe : '{a}')"],
  ['en', undefined, "Type '{name}' here"],
  ['de', '{n, number} left', 'Noch {n}'],
  ['de', '{n} left', 'Noch {n, number}'],
  ['de', '{d, date, short} {d, time}', '{d, date, ::yMdjm}'],
  ['de', 'a < b', 'a < b > c'],
  ['de', '{g} won', '{g, select, team {Wir} other {{g}}} gewann'],
  ['qq', FILES, '{n, plural, other {# x}}'],
  ['not a tag', FILES, '{n, plural, other {# x}}'],
])('%s: %j as %j is fine', (locale, source, text) => {
  expect(rulesFor(locale, source, text)).toEqual([])
})

test("a locale that Intl does not know does not borrow the machine's", () => {
  const app = project({ 'src/a.ts': code({ a: FILES }), 'lang/qq.json': { a: '{n, plural, one {# x} other {# y}}' } })
  expect(app.report('update src lang', { env: { LC_ALL: 'pl_PL.UTF-8' } }).findings).toEqual([])
})

describe('against the real intl-messageformat', () => {
  const SOURCE = '{name} has <b>{n, plural, one {# file} other {# files}}</b>'
  const VALUES = { name: 'Z', n: 2, b: (chunks) => chunks.join('') }
  const pieces = [
    '{name}',
    '{nom}',
    '{n}',
    '<b>',
    '</b>',
    '<i>x</i>',
    '<b>x</b>',
    '{',
    '}',
    "'",
    "''",
    'l',
    ' ',
    '#',
    '{n, plural, other {',
    '}}',
    '{n, number}',
  ]
  const translations = fc
    .sample(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }), { seed: 4, numRuns: 5000 })
    .map((parts) => parts.join(''))

  function render(text, values = VALUES) {
    try {
      return [new IntlMessageFormat(text, 'de').format(values)].flat().join('')
    } catch {
      return undefined
    }
  }

  test('invalid-icu and unknown-value are found exactly where formatting throws', () => {
    const wrong = translations.filter(
      (text) =>
        (render(text) === undefined) !==
        rulesFor('de', SOURCE, text).some((rule) => rule === 'invalid-icu' || rule === 'unknown-value'),
    )
    expect(wrong).toEqual([])
    expect(translations.filter((text) => render(text) === undefined).length).toBeGreaterThan(1000)
  })

  test('apostrophe is found where a placeholder shows', () => {
    const showing = translations.filter((text) => /\{name\}|<b>/.test(render(text) ?? ''))
    expect(showing.length).toBeGreaterThan(50)
    expect(showing.filter((text) => !rulesFor('de', SOURCE, text).includes('apostrophe'))).toEqual([])
    const flagged = translations.filter(
      (text) => render(text) !== undefined && rulesFor('de', SOURCE, text).includes('apostrophe'),
    )
    expect(flagged.filter((text) => !/[{<#]/.test(render(text)))).toEqual([])
  })

  test('a branch that plural-selector names is never shown', () => {
    const text = '{n, plural, eins {wrong} other {right}}'
    expect(rulesFor('de', SOURCE, text)).toContain('plural-selector')
    expect([0, 1, 2].map((n) => render(text, { n }))).toEqual(['right', 'right', 'right'])
  })
})

describe('the page of rules', () => {
  const rows = readFileSync('docs/rules.md', 'utf8')
    .split('\n')
    .map((line) => line.split(' | ').map((cell) => cell.replace(/^(\| )?`|`( \|)?$/g, '')))
    .filter(([rule]) => Object.hasOwn(DEFAULT_LEVELS, rule))

  test('has every rule at its level', () => {
    expect(Object.fromEntries(rows.map(([rule, level]) => [rule, level]))).toEqual(DEFAULT_LEVELS)
  })

  test.each(rows.filter((row) => row.length === 6))(
    'has true examples of %s',
    (rule, _level, seen, source, wrong, right) => {
      expect([rulesFor('pl', source, wrong), rulesFor('pl', source, right)]).toEqual([[rule], []])

      const [text, value] = seen.replace('&amp;', '&').split(' → ').reverse()
      const values = { name: 'Ola', n: Number(value), g: value }
      const rendered = (message) =>
        createIntl({ locale: 'pl', messages: { a: message }, onError() {} }).formatMessage(
          { id: 'a', defaultMessage: source },
          values,
        ) || '(nothing)'
      expect(rendered(wrong)).toBe(text)
      expect(rendered(right)).not.toBe(text)
    },
  )
})
