import { expect, test } from 'vitest'
import { edited, editsOf, parsed, refusalOf, textsOf } from '../support/catalog-files.ts'

const fromCode = (text, description) => ({ text, description, fromCode: {} })

test.each([
  ['a description', '# On a\na = A\n', { b: { text: 'B', description: 'On\nb' } }, '# On a\na = A\n# On b\nb = B\n'],
  ['goes with its entry', '# On a\na=A\n# On b\nb=B\n', { a: null }, '# On b\nb=B\n'],
  ['a heading stays', 'a=A\n\n# Menu\nb=B\nc=C\n', { b: null }, 'a=A\n\n# Menu\nc=C\n'],
  ['a comment at the top stays', '# Licence\n\nb=B\n', { a: 'A', b: null }, '# Licence\n\na=A\n'],
  ['only a comment', '# Licence\n', { a: 'A' }, '# Licence\n\na=A\n'],
  ["a translation's comment stays", '# Old\na=A\n', { a: { text: 'B', description: 'New' } }, '# Old\na=B\n'],
  ['the source follows the code', '# Old\na=A\n', { a: fromCode('A', 'New') }, '# New\na=A\n'],
  ['also under a heading', '# Menu\na=A\nb=B\n', { a: fromCode('A', 'New') }, '# Menu\n# New\na=A\nb=B\n'],
  ['a rename keeps the comment', '# Note\na=A\n', { a: null, b: { text: 'A', formerId: 'a' } }, '# Note\nb=A\n'],
  ['a continued line', 'a : One \\\r\n  two\r\nb : B', { a: ' x\ny' }, 'a : \\ x\\ny\r\nb : B'],
  ['a backslash at the end', 'a=A\\\n', { b: 'B' }, 'a=A\nb=B\n'],
  ['a key without a value', 'a\nb = B\n', { a: 'A' }, 'a = A\nb = B\n'],
  ['escaped letters', 'a=\\u00c4\n', { b: 'ö😀' }, 'a=\\u00c4\nb=\\u00f6\\ud83d\\ude00\n'],
  ['UTF-8', 'a=Ä\n', { 'b c:': 'ö😀' }, 'a=Ä\nb\\ c\\:=ö😀\n'],
])('%s', async (_, before, edits, after) => {
  expect(await edited('de.properties', before, edits)).toBe(after)
})

test('a file of ASCII is written as those beside it, else with escapes', async () => {
  expect(await edited('de.properties', '', { a: 'Ä' }, { siblings: { 'fr.properties': 'a = é\n' } })).toBe('a = Ä\n')
  expect(await edited('de.properties', '', { a: 'Ä' })).toBe('a=\\u00c4\n')
})

test('Latin-1 stays Latin-1', async () => {
  const file = await parsed('de.properties', Buffer.from('a=Ärger\n', 'latin1'))
  expect([file.texts.get('a'), file.edit(editsOf({ b: '€' })).bytes]).toEqual([
    'Ärger',
    Buffer.from('a=Ärger\nb=\\u20ac\n', 'latin1'),
  ])
})

test("Java's syntax is read", async () => {
  const content = '! note \\\n  a  b \nc:=d\ne\\\n  f = \\\n  # g\\\\\nh=\\(i\\t\n\\\n\n'
  expect(await textsOf('de.properties', content)).toEqual({ a: 'b ', c: '=d', ef: '# g\\', h: '(i\t' })
})

test.each([
  ['a=A\nb=C:\\users\n', /^2: .*four hexadecimal digits/],
  ['a=A\n<<<<<<< HEAD\nb=B\n=======\n>>>>>>> other\n', /^2: .*merge conflict/],
  [Buffer.from('a=A\nb=\x84B\x93\n', 'latin1'), /^2: This is not UTF-8/],
  [Buffer.from('a=A\nb=\xcf\xf0\xe8\xe2\xe5\xf2\n', 'latin1'), /^2: This is not UTF-8/],
  [Buffer.concat([Buffer.from('a=ä\n'), Buffer.from('b=ö\n', 'latin1')]), /^2: This is not UTF-8/],
])('bad input is refused: %#', async (content, cause) => {
  expect(await refusalOf('de.properties', content)).toMatch(cause)
})
