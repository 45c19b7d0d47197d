import { IntlMessageFormat } from 'intl-messageformat'
import { describe, expect, it } from 'vitest'
import { objectionsTo } from '../../src/sources/machine/judge.ts'
import { translateBySentence } from '../../src/sources/machine/sentences/by-sentence.ts'
import { shout } from '../support/translators/engines.ts'

const FILES = '{n, plural, one {# file} other {# files}}'
const projectWith = (settings) => ({ syntax: 'icu', 'source-locale': 'en', rules: new Map(), ...settings })

async function translate(source, { locale = 'de', engine = shout, ...settings } = {}) {
  const outcome = { sent: [] }
  const batch = {
    locale: { name: locale },
    gaps: [{ id: 'm', source }],
    answer: (_, text) => Object.assign(outcome, { text }),
  }
  await translateBySentence(batch, projectWith(settings), async (sentences) => {
    outcome.sent.push(...sentences)
    return sentences.map(engine)
  })
  return outcome
}

it('hides values and tags, and leaves the words around them in one sentence', async () => {
  expect(await translate(' Pay <b>{sum, number, ::currency/EUR} & more</b> by {day, date, short} ')).toEqual({
    sent: ['Pay <x id="0"><x id="1"/> &amp; more</x> by <x id="2"/>'],
    text: ' PAY <b>{sum, number, ::currency/EUR} & MORE</b> BY {day, date, short} ',
  })
})

it('hides mentions and code', async () => {
  expect((await translate('Tell @all to run `npm test`')).text).toBe('TELL @all TO RUN `npm test`')
})

it('builds a plural once for each category of the target language, from whole sentences with a sample number', async () => {
  const { sent, text } = await translate(`Delete ${FILES} now`, { locale: 'pl' })
  expect(sent).toEqual(
    ['1</x> file', '2</x> files', '5</x> files', '1.5</x> files'].map((part) => `Delete <x id="0">${part} now`),
  )
  expect(text).toBe(
    '{n, plural, one {DELETE # FILE NOW} few {DELETE # FILES NOW} many {DELETE # FILES NOW} other {DELETE # FILES NOW}}',
  )
})

it.each([
  ['ja', FILES, '{n, plural, other {# FILES}}'],
  [
    'de',
    '{n, plural, =0 {None} =1 {Just one} other {# files}}',
    '{n, plural, =0 {NONE} =1 {JUST ONE} other {# FILES}}',
  ],
  [
    'ru',
    '{n, plural, one {A file} other {# files}}',
    '{n, plural, =1 {A FILE} one {# FILES} few {# FILES} many {# FILES} other {# FILES}}',
  ],
  [
    'de',
    `${FILES} {n, plural, one {is} other {are}} left`,
    '{n, plural, one {# FILE IS LEFT} other {# FILES ARE LEFT}}',
  ],
  [
    'ja',
    `${FILES} for {who, select, me {me} other {them}}`,
    '{who, select, me {{n, plural, other {# FILES FOR ME}}} other {{n, plural, other {# FILES FOR THEM}}}}',
  ],
  [
    'ja',
    `${FILES} in {m, plural, one {# box} other {# boxes}}`,
    '{n, plural, other {{m, plural, other {{n, number} FILES IN # BOXES}}}}',
  ],
  ['de', `No. # is <b>${FILES}</b>`, "{n, plural, one {NO. '#' IS <b># FILE</b>} other {NO. '#' IS <b># FILES</b>}}"],
  [
    'de',
    "Don't type '{name}' at https://example.com/a?b=c, or\nask help@example.com",
    "DON'T TYPE '{'name'}' AT https://example.com/a?b=c, OR\nASK help@example.com",
  ],
])('into %s, makes of %j a message that no rule objects to', async (locale, source, expected) => {
  const { text } = await translate(source, { locale })
  expect(text).toBe(expected)
  expect(objectionsTo(text, { id: 'm', source }, locale, projectWith())).toEqual([])
})

describe.each(['ar', 'cy', 'es', 'fr', 'lv', 'pl', 'ru', 'sl', 'zh'])('into %s', (locale) => {
  it.each([
    '{n, plural, =0 {Nobody came} one {One guest came} other {# guests came}}',
    '{n, plural, offset:1 =0 {Nobody} =1 {{name}} one {{name} and one other} other {{name} and # others}}',
    'You have <b>{n, number} {n, plural, one {guest} other {guests}}</b>',
    'Floor {n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}',
  ])('%s passes the rules and shows the count', async (source) => {
    const { text } = await translate(source, { locale })
    expect(objectionsTo(text, { id: 'm', source }, locale, projectWith())).toEqual([])
    for (const n of [3, 11, 21, 22, 101]) {
      const shown = new IntlMessageFormat(text, `${locale}-u-nu-latn`).format({ n, name: 'Ada', b: String })
      expect(shown).toContain(String(source.includes('offset') ? n - 1 : n))
    }
  })
})

it("keeps the glossary's terms from the engine, as whole words", async () => {
  const glossary = new Map([
    ['Acme', undefined],
    ['C++', undefined],
    ['cart', new Map([['de', 'Korb']])],
  ])
  expect((await translate('Acme cart in C++, no carton', { glossary, locale: 'de-AT' })).text).toBe(
    'Acme Korb IN C++, NO CARTON',
  )
})

it.each([
  ['icu', 'The {item}', 'L\'<x id="0"/> d\'or {ou} &lt;b&gt;', "L''{item} d'or '{'ou'}' '<'b>"],
  ['no-tags', 'A <a href="/x">link</a><br>&nbsp;{n}', undefined, 'A <a href="/x">LINK</a><br>&nbsp;{n}'],
  ['legacy', 'The {item} \\{x\\}', 'L\'<x id="0"/> <x id="1"/> {', "L'{item} \\{x\\} \\{"],
  [
    'icu',
    '{n, plural, other {# files}}',
    '<x id="0">1,5 Dateien</x>',
    '{n, plural, one {# Dateien} other {# Dateien}}',
  ],
])('under the syntax %s, writes what the engine says of %j as text', async (syntax, source, reply, expected) => {
  expect((await translate(source, { syntax, engine: reply ? () => reply : shout })).text).toBe(expected)
})

it.each([
  'Lies <x id="0">das</x>',
  '<x id="0">das</x> <x id="1"/> <x id="1"/>',
  '<x id="0">das <x id="1"/>',
  '<x id="0"></x>das <x id="1"/>',
  '<x id="0"> </x>das <x id="1"/>',
  '<x id="0">das</x></x> <x id="1"/>',
  '<x id="0">das</x> <x id="1"/> <x id="2"/>',
  '<x id="0">das</x> <x id="1"/> <script>',
])('makes no message of the tangled reply %s', async (reply) => {
  expect((await translate('Read <a>this</a>, {name}', { engine: () => reply })).text.message).toContain('misplaced')
})

it('sends nothing of a message that would become too many sentences', async () => {
  const source = [...'abcdefgh'].map((name) => `{${name}, select, x {x} other {y}}`).join(' ')
  expect(await translate(source)).toMatchObject({ sent: [], text: { message: expect.stringContaining('over 200') } })
})
