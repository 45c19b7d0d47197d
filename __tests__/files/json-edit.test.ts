import fc from 'fast-check'
import { expect, test } from 'vitest'
import { editJson } from '../../src/json/edit.ts'
import { parseJson } from '../../src/json/parse.ts'

const edit = (text, changes) =>
  editJson(text, {
    changes: new Map(Object.entries(changes).map(([key, value]) => [key, value === null ? null : { value }])),
  })

test.each([
  ['a new file', '', { b: 'B', a: 'A', Z: 'Z' }, '{\n  "Z": "Z",\n  "a": "A",\n  "b": "B"\n}\n'],
  ['an empty object', '{}\r\n', { a: 'A' }, '{\r\n  "a": "A"\r\n}\r\n'],
  ['the last entry', '{\n  "a": "A"\n}\n', { a: null }, '{}\n'],
  ['a first key', '{\n\t"b": "B"\n}', { a: 'A' }, '{\n\t"a": "A",\n\t"b": "B"\n}'],
  ['one line', '{ "b": "B", "d": "D" }', { a: 'A', d: null }, '{ "a": "A", "b": "B" }'],
  ['one line without padding', '{"a": "A", "b": "B"}', { a: null, c: 'C' }, '{"b": "B", "c": "C"}'],
  ['minified', '{"a":{"t":"A"}}', { b: { t: 'B' } }, '{"a":{"t":"A"},"b":{"t":"B"}}'],
  ['no indent', '{\n"a":"A"\n}', { b: 'B' }, '{\n"a":"A",\n"b":"B"\n}'],
  ['spaced colons', '{\n  "a" : "A"\n}', { b: 'B' }, '{\n  "a" : "A",\n  "b" : "B"\n}'],
  [
    'entries on one line each',
    '{\n  "a": { "t": "A" }\n}',
    { b: { t: 'B', u: 'U' } },
    '{\n  "a": { "t": "A" },\n  "b": { "t": "B", "u": "U" }\n}',
  ],
  [
    'four spaces, nested',
    '{\n    "a": "A"\n}',
    { b: { t: 'B' } },
    '{\n    "a": "A",\n    "b": {\n        "t": "B"\n    }\n}',
  ],
  ['unsorted keys', '{"c":"C","a":"A"}', { b: 'B', 0: 'O' }, '{"c":"C","0":"O","a":"A","b":"B"}'],
  ['keys sorted without case', '{"a":"","B":"","d":""}', { C: '' }, '{"a":"","B":"","C":"","d":""}'],
  [
    'keys as JSON.stringify orders them',
    '{"9":"","10":"","+a":"","c":""}',
    { b: '' },
    '{"9":"","10":"","+a":"","b":"","c":""}',
  ],
  ['escaped letters', '{"a":"\\u00e4"}', { b: 'ö😀' }, '{"a":"\\u00e4","b":"\\u00f6\\ud83d\\ude00"}'],
  ['a trailing comma', '{\n  "a": "A",\n}', { b: 'B' }, '{\n  "a": "A",\n  "b": "B",\n}'],
  ['a comment after the last entry', '{\n  "a": "A" // why\n}', { b: 'B' }, '{\n  "a": "A", // why\n  "b": "B"\n}'],
  [
    'a comment above the next entry',
    '{\n  "a": "A",\n  // on c\n  "c": "C"\n}',
    { b: 'B' },
    '{\n  "a": "A",\n  "b": "B",\n  // on c\n  "c": "C"\n}',
  ],
  [
    "a removed entry's comments",
    '{\n  // group\n  "a": "A", // why\n  "b": "B"\n}',
    { a: null },
    '{\n  // group\n  // why\n  "b": "B"\n}',
  ],
  [
    'a blank line between groups',
    '{\n  "a": "A",\n\n  "b": "B",\n  "c": "C"\n}',
    { b: null },
    '{\n  "a": "A",\n\n  "c": "C"\n}',
  ],
  ['a key that stands twice', '{"a":"1","a":"2"}', { a: '3' }, '{"a":"1","a":"3"}'],
])('%s', (_, before, changes, after) => {
  expect(edit(before, changes)).toBe(after)
})

const key = fc.oneof(
  fc.constantFrom('a', 'b', '1', '__proto__', '"', '//', '/*', '}', ',', ''),
  fc.string({ unit: fc.constantFrom(...'aZä😀:{\n'), maxLength: 3 }),
)
const value = fc.oneof(key, fc.constantFrom('\\', 'a\\"', 1, null, [], {}, ['}', { a: [] }], { a: { b: ']' } }))
const SPACES = ['', ' ', '\n', '\r\n\t', '\n\n  ', '\r']
const COMMENTS = [' // c "x", }\n', '/* c, "y": */', '\n  /* c\n // */ ', '// c\r\n', '/* c // */']

function editing(trivia) {
  const gap = fc.constantFrom(...trivia)
  const member = fc.record({ key, value, gaps: fc.array(gap, { minLength: 4, maxLength: 4 }) })
  return fc
    .record({
      members: fc.array(member, { maxLength: 5 }),
      end: gap,
      changes: fc.array(fc.tuple(key, fc.option(fc.record({ value }))), { maxLength: 5 }),
    })
    .map(({ members, end, changes }) => {
      const body = ({ key: name, value: item, gaps }) =>
        `${JSON.stringify(name)}${gaps[1]}:${gaps[2]}${JSON.stringify(item)}`
      const text = `${end}{${members.map((entry) => entry.gaps[0] + body(entry) + entry.gaps[3]).join(',')}${end}}${end}`
      const patch = new Map(changes)
      const expected = new Map(members.map((entry) => [entry.key, entry.value]))
      for (const [name, change] of patch) change ? expected.set(name, change.value) : expected.delete(name)
      const untouched = members.filter((entry) => !patch.has(entry.key))
      return {
        text,
        patch,
        expected: JSON.parse(JSON.stringify(Object.fromEntries(expected))),
        untouched: untouched.map(body),
      }
    })
}

const OPTIONS = { seed: 7, numRuns: 3000 }

test('an edit agrees with JSON.parse, and keeps the bytes of every other entry', () => {
  fc.assert(
    fc.property(editing(SPACES), ({ text, patch, expected, untouched }) => {
      const edited = editJson(text, { changes: patch })
      expect(JSON.parse(edited)).toEqual(expected)
      for (const entry of untouched) expect(edited).toContain(entry)
    }),
    OPTIONS,
  )
})

test('comments anywhere swallow nothing', () => {
  fc.assert(
    fc.property(editing([...SPACES, ...COMMENTS]), ({ text, patch, expected, untouched }) => {
      const edited = editJson(text, { changes: patch })
      expect(JSON.parse(JSON.stringify(parseJson(edited, 'edited')))).toEqual(expected)
      for (const entry of untouched) expect(edited).toContain(entry)
    }),
    OPTIONS,
  )
})

test('an edit that names nothing changes no byte', () => {
  fc.assert(
    fc.property(editing([...SPACES, ...COMMENTS]), ({ text }) => {
      fc.pre(Object.keys(parseJson(text, 'original')).length > 0)
      expect(editJson(text, { changes: new Map() })).toBe(text)
    }),
    OPTIONS,
  )
})
