import { describe, expect, test } from 'vitest'
import { editsOf, parsed } from '../support/catalog-files.ts'

const WRITERS = {
  'de.json': (ids) => JSON.stringify(Object.fromEntries(ids.map((id) => [id, 'T'])), null, 2),
  'de.yml': (ids) => ids.map((id) => `${id}: T\n`).join(''),
  'de.ts': (ids) => `export default {\n${ids.map((id) => `  '${id}': 'T',\n`).join('')}}\n`,
  'de.po': (ids) => ids.map((id) => `msgid "${id}"\nmsgstr "T"\n`).join('\n'),
  'de.properties': (ids) => ids.map((id) => `${id}=T\n`).join(''),
}
const renamed = (from, to) => ({ [from]: null, [to]: { text: 'T', formerId: from } })

describe.each(Object.entries(WRITERS))('%s', (path, write) => {
  test.each([
    ['a sorted file stays sorted', 'a.a c.c', { 'b.b': 'T', 'd.d': 'T' }, 'a.a b.b c.c d.d'],
    ['also when a key is renamed', 'a.a b.b c.c', renamed('a.a', 'd.d'), 'b.b c.c d.d'],
    ['a new key follows its neighbour', 'z.z a.a k.k', { 'a.b': 'T', 'z.zz': 'T' }, 'z.z z.zz a.a a.b k.k'],
    ['or leads it', 'z.z a.a k.k', { 'z.a': 'T', 'k.a': 'T' }, 'z.a z.z a.a k.a k.k'],
    ['a renamed key keeps its place', 'z.z a.a k.k', renamed('z.z', 'b.b'), 'b.b a.a k.k'],
  ])('%s', async (_, before, edits, after) => {
    const file = await parsed(path, write(before.split(' ')))
    expect(file.edit(editsOf(edits)).bytes.toString()).toBe(write(after.split(' ')))
  })
})

test('a renamed group keeps its place', async () => {
  const file = await parsed('de.json', '{"z":{"x":"T"},"a":{"x":"T"},"k":"K"}')
  expect(file.edit(editsOf(renamed('z.x', 'b.x'))).bytes.toString()).toBe('{"b":{"x":"T"},"a":{"x":"T"},"k":"K"}')
})
