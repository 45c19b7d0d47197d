import { expect, test } from 'vitest'
import { edited, parsed, refusalOf, textsOf } from '../support/catalog-files.ts'

test.each([
  ['a new entry', '{"a":{"x":"X"}}', { 'a.b.c': 'C', 'd.e': 'E' }, '{"a":{"b":{"c":"C"},"x":"X"},"d":{"e":"E"}}'],
  ['a group goes with its last entry', '{"a":{"b":{"c":"C"}},"d":"D"}', { 'a.b.c': null }, '{"d":"D"}'],
  [
    'a group that gets another entry stays',
    '{"z":{"b":"B"},"d":"D"}',
    { 'z.b': null, 'z.c': 'C' },
    '{"z":{"c":"C"},"d":"D"}',
  ],
  [
    'what is no message stays',
    '{"a":{"list":["x",{"y":"Y"}],"n":1,"on":true,"t":"T"},"e":{}}',
    { 'a.t': null, 'a.list': 'L', 'a.list.0': 'X', 'a.n': null },
    '{"a":{"list":["x",{"y":"Y"}],"n":1,"on":true},"e":{}}',
  ],
  ['a flat file with a list stays flat', '{"a.b":"B","l":[]}', { 'c.d': 'D' }, '{"a.b":"B","l":[],"c.d":"D"}'],
  ['a group with a dot in its key', '{"a.b":{"x":"X"}}', { 'a.b.y': 'Y' }, '{"a.b":{"x":"X","y":"Y"}}'],
  [
    'keys with dots',
    '{"m":{"a.b":"B","x":"X"}}',
    { 'm.a.b': 'b', 'm.a.c': 'C' },
    '{"m":{"a.b":"b","a.c":"C","x":"X"}}',
  ],
  ['a sentence as an id', '{"m":{"x":"X"}}', { 'No. Wait...': 'N' }, '{"No. Wait...":"N","m":{"x":"X"}}'],
  ['an id that starts with another', '{"a":"A","m":{"x":"X"}}', { 'a.b': 'B' }, '{"a":"A","a.b":"B","m":{"x":"X"}}'],
  ['an id that others start with', '{"m":{"x":"X","y":{"z":"Z"}}}', { m: 'M' }, '{"m":"M","m.x":"X","m.y.z":"Z"}'],
  ['a text in place of a group', '{"m":{"x":"X"}}', { m: 'M', 'm.x': null }, '{"m":"M"}'],
  ['a group in place of a text', '{"a":"A","m":{"x":"X"}}', { a: null, 'a.b': 'B' }, '{"a":{"b":"B"},"m":{"x":"X"}}'],
  ['a hidden group', '{"m":{"x":"X"},"m":{"y":"Y"}}', { 'm.y': null }, '{"m":{"x":"X"},"m":{}}'],
  ['a key of every object', '{"m":{"x":"X"}}', { '__proto__.a': 'A' }, '{"__proto__":{"a":"A"},"m":{"x":"X"}}'],
])('%s', async (_, before, edits, after) => {
  expect(await edited('de.json', before, edits)).toBe(after)
})

test.each([
  [{ error: { message: 'M' } }, ['error.message'], { 'error.message': 'M' }],
  [{ error: { message: 'M' } }, ['error'], { error: 'M' }],
  [{ error: { description: 'D' } }, ['error.description'], { 'error.description': 'D' }],
  [{ error: { text: 'T', buttons: { ok: 'O' } } }, [], { 'error.text': 'T', 'error.buttons.ok': 'O' }],
  [{ menu: { text: 'T', open: 'O' } }, [], { 'menu.text': 'T', 'menu.open': 'O' }],
  [{ title: 'T', error: { message: 'M' } }, undefined, { title: 'T', 'error.message': 'M' }],
  [{ a: { message: 'A' }, b: { message: 'B' } }, undefined, { a: 'A', b: 'B' }],
  [{ '@@locale': 'de', '@@welcome': 'W', '@@tool': 'T' }, ['@@welcome'], { '@@welcome': 'W' }],
  [{ '@@locale': 'de', '@@welcome': 'W' }, undefined, { '@@welcome': 'W' }],
  [{ a: 'A', '@a': { description: 'D', placeholders: { n: { type: 'int' } } } }, ['a'], { a: 'A' }],
])('%j is read by the ids %j', async (content, ids, texts) => {
  expect(await textsOf('de.json', JSON.stringify(content), { ids })).toEqual(texts)
})

test('another version of a file is read as the file is', async () => {
  const version = async (content, ids) => [
    ...(await parsed('de.json', content, { ids })).withBytes(Buffer.from('{"old":{"message":"M"}}')).texts.keys(),
  ]
  expect(await version('{"a":{"b":"B"}}', ['a.b'])).toEqual(['old.message'])
  expect(await version('{"a":{"message":"B"}}', ['a'])).toEqual(['old'])
})

test.each([
  ['', '{"m":{"x":"X"}}', { a: { b: 'B' } }],
  ['{"c":"C"}', '{"m":{"x":"X"}}', { a: { b: 'B' }, c: 'C' }],
  ['{"c.d":"D"}', '{"m":{"x":"X"}}', { 'a.b': 'B', 'c.d': 'D' }],
  ['', '{"m.x":"X"}', { 'a.b': 'B' }],
])('%j beside %s', async (before, sibling, after) => {
  const text = await edited('de.json', before, { 'a.b': 'B' }, { siblings: { 'en.json': sibling } })
  expect(JSON.parse(text)).toEqual(after)
})

test('entries and duplicates have their lines', async () => {
  const file = await parsed('de.json', '{\n"a.b": "1",\n"a": {\n"b": "2",\n"c": "3",\n"c": "4"\n}\n}')
  expect([file.lineOf('a.b'), file.texts.get('a.b'), file.lineOf('a.c')]).toEqual([4, '2', 6])
  expect(file.duplicates.map(({ id, entries }) => [id, ...entries.map(({ line }) => line)])).toEqual([
    ['a.b', 2, 4],
    ['a.c', 5, 6],
  ])
})

test.each(['de.yml', 'de.js', 'de.po', 'de.properties'])('%s is JSON if it holds JSON', async (path) => {
  expect(await edited(path, '{ "a": { "string": "A" } }', { b: 'B' })).toBe(
    '{ "a": { "string": "A" }, "b": { "string": "B" } }',
  )
})

test('an id with more dots than a file may have levels stays one key', async () => {
  const id = `${'a.'.repeat(300)}a`
  expect(JSON.parse(await edited('de.json', '{"m":{"x":"X"}}', { [id]: 'A' }))[id]).toBe('A')
})

test('what would be misread is refused', async () => {
  const described = '{"m":{"a":{"defaultMessage":"A","id":"other"}}}'
  expect(await refusalOf('en.json', described, { ids: [] })).toMatch(/^1: "m.a" holds an object with fields/)
  expect(await refusalOf('de.json', '{"a":{\n"b":4}}', { ids: ['a.b'] })).toMatch(/^2: "a.b" holds the number 4/)
  const objects = '{"a":{"string":"A"},"b":{"string":"B"},"m":{"x":"X"}}'
  expect(await refusalOf('de.json', objects, { ids: ['a', 'b'] })).toMatch(/^1: "a" holds an object with fields/)
  await expect(edited('de.json', '{"m":{"x":[]}}', { m: 'M' })).rejects.toThrow('cannot be moved')
})
