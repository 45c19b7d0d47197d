/** @module-tag slow */
import { TYPE } from '@formatjs/icu-messageformat-parser'
import fc from 'fast-check'
import { IntlMessageFormat } from 'intl-messageformat'
import LegacyMessageFormat from 'intl-messageformat-2'
import { describe, expect, test } from 'vitest'
import { checkTranslation } from '../../src/checks/check-translation.ts'
import { parseIcu } from '../../src/icu/parse.ts'
import { quoteLiteral, SYNTAXES } from '../../src/icu/syntax.ts'
import { defaultSettings } from '../../src/settings/parse-setting.ts'
import { code, project } from '../support/project.ts'

const RUNTIMES = {
  icu: (text) => new IntlMessageFormat(text, 'en'),
  'no-tags': (text) => new IntlMessageFormat(text, 'en', undefined, { ignoreTag: true }),
  legacy: (text) => new LegacyMessageFormat(text, 'en'),
}

function render(syntax, text, values = { name: 'Z', n: 2 }) {
  try {
    return RUNTIMES[syntax](text).format(values)
  } catch {
    return undefined
  }
}

const rulesFor = (syntax, source, text, locale = 'en') =>
  checkTranslation({ project: { ...defaultSettings('/'), syntax }, id: 'a', locale, source, text }).map(
    ({ rule }) => rule,
  )

const PIECES = [
  ...['{name}', '{ n }', '{nom}', '{1st}', '{n, number}', '{n,number,percent}', '{n, number, a b}', '{n, date,}'],
  ...['{n, plural, other {', '{n,plural,offset:1 one{#}other{', '{name, select, other{ ', '{n, plural, one {', '}}'],
  ...['<b>', '</b>', '<a href="x">', '{', '}', "'", "''", '\\', '\\\\', '\\{', '\\}', '\\#', '\\u0023', '\\u00e4', '#'],
  ...['l', ' ', '\n', '\x07'],
]
const part = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((parts) => parts.join(''))
const texts = fc.sample(
  fc.oneof(
    part,
    part.map((inner) => `{n, plural, other {${inner}}}`),
  ),
  { seed: 13, numRuns: 4000 },
)

describe.each(['no-tags', 'legacy'])('%s, against the real intl-messageformat', (syntax) => {
  test('invalid-icu and unknown-value are found exactly where formatting throws', () => {
    const throws = (text) => [1, 2].some((n) => render(syntax, text, { name: 'Z', n }) === undefined)
    const isReported = (text) =>
      rulesFor(syntax, '{name} {n}', text).some((rule) => rule === 'invalid-icu' || rule === 'unknown-value')
    // A fault in a branch that neither count reaches does not throw here.
    const reachable = texts.filter((text) => !/one \{/.test(text))
    expect(reachable.filter((text) => throws(text) !== isReported(text))).toEqual([])
    expect(reachable.filter(throws).length).toBeGreaterThan(500)
    expect(reachable.filter((text) => !throws(text)).length).toBeGreaterThan(500)
  })
})

test('a legacy tree shows what intl-messageformat 2 shows', () => {
  const shown = texts.filter((text) => render('legacy', text) !== undefined)
  const fromTree = (text) => render('icu', parseIcu(text, { syntax: 'legacy' }).ast)
  expect(shown.filter((text) => fromTree(text) !== render('legacy', text))).toEqual([])
  expect(shown.length).toBeGreaterThan(1000)
})

test.each(SYNTAXES)('a quoted text is shown as it is under %s', (syntax) => {
  const printable = texts.slice(0, 1000).filter((text) => /^\S/.test(text) && !text.includes('\x07'))
  expect(printable.filter((text) => render(syntax, quoteLiteral(text, syntax)) !== text)).toEqual([])
  const inPlural = (text) => `{n, plural, other {${quoteLiteral(text, syntax, true)}}}`
  expect(printable.filter((text) => render(syntax, inPlural(text)) !== text)).toEqual([])
})

test.each([
  ['legacy', 'Open {name}', "Ouvrir l'{name}", []],
  ['no-tags', 'Open {name}', "Ouvrir l'{name}", ['apostrophe']],
  ['legacy', 'Hi {first-name}', 'Salut {first-name}', []],
  ['legacy', 'A path', 'C:\\Users', ['invalid-icu']],
  ['legacy', 'A smile', ':-}', ['invalid-icu']],
  ['legacy', '{g, select, a {A} b {B}}', '{g, select, a {X} b {Y}}', []],
  ['legacy', '{n} files', '{n, plural, one {# fichier}}', ['invalid-icu']],
  ['no-tags', 'A<br>B', 'C<br>D', []],
])('under %s, %j as %j gives %j', (syntax, source, text, rules) => {
  expect(rulesFor(syntax, source, text, 'fr')).toEqual(rules)
})

test('a legacy plural needs no "other" if every whole number has a branch', () => {
  const text = '{n, plural, one {# файл} few {# файла} many {# файлов}}'
  expect(rulesFor('legacy', '{n} files', text, 'ru')).toEqual([])
  for (const n of [0, 1, 2, 5, 21]) expect(new LegacyMessageFormat(text, 'ru').format({ n })).toContain(`${n} файл`)
})

describe('compiled catalogs', () => {
  const HTML = 'See <a href="/t">terms</a>&nbsp;{n, plural, offset:1 one {# time} other {# times}}, {name}'

  test.each([
    ['no-tags', "'{'it''s'}'", 'Hi {'],
    ['legacy', "\\{it's\\}", 'C:\\x {'],
  ])('hold texts that the runtime of %s shows, with HTML intact in a pseudo-locale', (syntax, quoted, broken) => {
    const app = project({ 'src/a.ts': code({ a: HTML, quoted, broken }), 'lang/de.json': { a: `Lies: ${HTML}` } })
    app.run(`update src lang --syntax ${syntax} --compile-dir out --pseudo-locales xx-AC --fail-on never`)
    const shown = (locale) => Object.values(app.json(`out/${locale}.json`)).map((text) => render(syntax, text))
    expect(shown('de')).toEqual(['Lies: See <a href="/t">terms</a>&nbsp;1 time, Z', broken, "{it's}"])
    expect(shown('xx-AC')).toEqual(['SEE <a href="/t">TERMS</a>&nbsp;1 TIME, Z', broken.toUpperCase(), "{IT'S}"])
  })

  test('have no tags in their trees under no-tags', () => {
    const app = project({ 'src/a.ts': code({ a: '<b>Go</b>' }) })
    app.run('update src lang --syntax no-tags --compile-dir out --ast --pseudo-locales xx-AC')
    expect(app.json('out/en.json').a).toEqual([{ type: TYPE.literal, value: '<b>Go</b>' }])
    expect(app.json('out/xx-AC.json').a).toEqual([{ type: TYPE.literal, value: '<b>GO</b>' }])
  })

  test('are not written as trees for react-intl 2, which throws on them', () => {
    expect(render('legacy', parseIcu('Go').ast)).toBeUndefined()
    const app = project({ 'src/a.ts': code({ a: 'Go' }) })
    expect(app.run('update src lang --syntax legacy --compile-dir out --ast', { status: 2 }).stderr).toContain('ast')
    expect(app.exists('out')).toBe(false)
  })
})
