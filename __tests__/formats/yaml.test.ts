import { load, YAML11_SCHEMA } from 'js-yaml'
import { expect, test } from 'vitest'
import { edited, parsed, refusalOf, textsOf } from '../support/catalog-files.ts'

test.each([
  ['a comment at the top stays there', '# top\nb: B\n', { a: 'A' }, '# top\na: A\nb: B\n'],
  ['a comment stays with its key', 'm:\n  # on b\n  b: B\n', { 'm.a': 'A' }, 'm:\n  a: A\n  # on b\n  b: B\n'],
  ['a new text keeps quotes and comment', "a: 'A' # why\nb: B\n", { a: "it's" }, "a: 'it''s' # why\nb: B\n"],
  ['the usual quotes', 'a: "A"\nb: "B"\nc: C\n', { d: 'D' }, 'a: "A"\nb: "B"\nc: C\nd: "D"\n'],
  ['a block text', 'a: >- # why\n  A\n  A\nb: B\n', { a: '{n} A' }, 'a: "{n} A" # why\nb: B\n'],
  ['a text that goes on unindented', "m:\n  a: 'A\n  A'\n  b: 'B\nB'\n", { 'm.a': 'C' }, "m:\n  a: 'C'\n  b: 'B\nB'\n"],
  ['and its removal', 'a: "A\nA"\nb: B\n', { a: null }, 'b: B\n'],
  ['no value', 'a:\nb: # why\nc: ~\n', { a: 'A', b: 'B', c: 'C' }, 'a: A\nb: B # why\nc: C\n'],
  ['a removed key leaves the comment above it', 'a: A\n# part\nb: B\nc: C\n', { b: null }, 'a: A\n# part\nc: C\n'],
  ['blank lines', 'a: A\n\nb: B\n\nc: C\n', { b: null, d: 'D' }, 'a: A\n\nc: C\n\nd: D\n'],
  ['the indent', 'a:\n    x: X\n', { 'b.c.d': 'D' }, 'a:\n    x: X\nb:\n    c:\n        d: D\n'],
  ['no final line end', '\ufeffa: A\r\nb: B', { c: 'C' }, '\ufeffa: A\r\nb: B\r\nc: C'],
  ['old Mac line ends', '# top\ra: A\r', { b: 'B' }, '# top\ra: A\rb: B\r'],
  ['a list', 'a:\n- x\n- y: Y\nz: Z\n', { a: 'A', b: 'B' }, 'a:\n- x\n- y: Y\nb: B\nz: Z\n'],
  ['document markers', '---\na: A\n...\n', { b: 'B' }, '---\na: A\nb: B\n...\n'],
  ['an empty document', '# top\n---\n', { a: 'A' }, '# top\n---\na: A\n'],
  ['only a comment', '# top\n', { a: 'A' }, '# top\na: A\n'],
  ['empty braces', '--- {}\n', { a: 'A' }, '---\na: A\n'],
  ['the last entry', 'a: A\n', { a: null }, '{}\n'],
  ['a new file', '', {}, '{}\n'],
  ['a root key', 'de:\n  a: A\n', { b: 'B' }, 'de:\n  a: A\n  b: B\n'],
  ['an empty root key', 'de: {}\n', { a: 'A' }, 'de:\n  a: A\n'],
  ['a bare root key', 'de:\n', { a: 'A' }, 'de:\n  a: A\n'],
  ['an emptied root key', 'de:\n  a: A\n', { a: null }, 'de: {}\n'],
  ['keys in braces', 'm: { a: A, c: C }\n', { 'm.a': null, 'm.b': 'B, b' }, 'm: { b: "B, b", c: C }\n'],
  ['a group in place of a text', 'a: A\nm:\n  x: X\n', { a: null, 'a.b': 'B' }, 'a:\n  b: B\nm:\n  x: X\n'],
  ['an anchor and its alias stay', 'a: &t A\nb: *t\n', { a: null, b: 'B', c: 'C' }, 'a: &t A\nb: *t\nc: C\n'],
])('%s', async (_, before, edits, after) => {
  expect(await edited('de.yml', before, edits)).toBe(after)
})

test('a new file is written like those beside it', async () => {
  const siblings = { 'en.yml': "en:\r\n    m:\r\n        x: 'X'\r\n" }
  expect(await edited('no.yml', '', { 'a.b': 'B' }, { siblings, locale: 'no' })).toBe(
    `"no":\r\n    a:\r\n        b: 'B'\r\n`,
  )
})

test('a text stays a text for readers of YAML 1.1 too', async () => {
  const texts = ['no', 'Y', 'off', '1_000', '0x1f', '1:30', '.inf', '-1', '2001-12-14 21:59:43', '=', '<<', 'a\u0085b']
  const entries = Object.fromEntries(texts.map((text) => [text, text]))
  expect(load(await edited('de.yml', '', entries), { schema: YAML11_SCHEMA })).toEqual(entries)
})

test.each([
  ['404: 2024\nsize: 3\n', { ids: ['404'] }, { 404: '2024' }],
  ['a: &g\n  x: X\n  y: Y\nb:\n  <<: *g\n  y: Z\n', {}, { 'a.x': 'X', 'a.y': 'Y', 'b.x': 'X', 'b.y': 'Z' }],
  ['de:\n  x: X\n', { ids: ['de.x'] }, { 'de.x': 'X' }],
  ['it:\n  x: X\n', {}, { 'it.x': 'X' }],
  ['de-DE:\n  x: X\n', { locale: 'de' }, { x: 'X' }],
])('%j is read with %j', async (content, context, texts) => {
  expect(await textsOf('de.yml', content, context)).toEqual(texts)
})

test('entries and duplicates have their lines', async () => {
  const file = await parsed('de.yml', 'm:\n  a: |\n    1\n  a: two\n')
  const entries = [
    { line: 2, text: '1\n' },
    { line: 4, text: 'two' },
  ]
  expect([file.lineOf('m.a'), file.duplicates]).toEqual([4, [{ id: 'm.a', entries }]])
})

const aliases = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} { a: *k${n}, b: *k${n} }\n`).join('')

test.each([
  ['a: A\nb: Note: this\n', /^2: .*holds ": "/],
  ['a: A\nb: {n} files\n', /^2: .*starts with a brace/],
  ['a: A\nb: {n}\n', /^2: "b" starts with a brace/],
  ['a: A\nb: {n, plural, one {#} other {#}}\n', /^2: /],
  ['a: A\nb: *bold*\n', /^2: .*starts with \*/],
  ['a:\n\tb: B\n', /^2: .*tab/],
  ['a: A\n---\nb: B\n', /^2: .*more than one document/],
  ['a: A\n# note\rb: B\n', /^2: .*carriage return/],
  ['- a\n', /^1: .*a list/],
  ['a: A\n<<<<<<< HEAD\nb: B\n=======\nb: C\n>>>>>>> other\n', /^2: .*merge conflict/],
  ['a: &a\n  b: *a\n', /deeper than the limit/],
  [`${'{a: '.repeat(5000)}b${'}'.repeat(5000)}\n`, /deeper than the limit/],
  [`k0: &k0 { a: A }\n${aliases}`, /too many keys/],
])('bad input is refused: %#', async (content, cause) => {
  expect(await refusalOf('de.yml', content)).toMatch(cause)
})

test('an edit that would change another text is refused', async () => {
  await expect(edited('de.yml', 'a: |\n  A\nb: B\n  # stray\nc: C\n', { b: null })).rejects.toThrow(
    '"a" would not have',
  )
})

test.each([
  ["m:\n  a: '\n  It''s so.' # why\n  b: B\n", { 'm.a': " It's so.", 'm.b': 'B' }],
  ['a: "One\r\n\r\ntwo \\"\\\r\nthree"\r\nb: "B\r\nB"', { a: 'One\ntwo "three', b: 'B B' }],
])('a text in quotes may go on in a line that is not indented: %j', async (content, texts) => {
  expect(Object.fromEntries((await parsed('de.yml', content)).texts)).toEqual(texts)
})

test.each([["a: 'A\nb: 'B'\n"], ["a: 'A\nb: the dogs'\n"], ['a: "A\nB\n'], ['a: "A\n\\qB"\n']])(
  'a missing quotation mark is not taken for that: %j',
  async (content) => {
    await expect(parsed('de.yml', content)).rejects.toThrow('not valid YAML')
  },
)
