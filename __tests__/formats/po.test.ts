import { expect, test } from 'vitest'
import { edited, editsOf, parsed, refusalOf, textsOf } from '../support/catalog-files.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const header = (charset = 'UTF-8') =>
  `# Title\nmsgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${charset}\\n"\n`
const entry = (id, text, comments = '') => `${comments}msgid "${id}"\nmsgstr "${text}"\n`
const po = (...entries) => [header(), ...entries].join('\n')
const OBSOLETE = '#~ msgid "old"\n#~ msgstr ""\n#~ "Alt"\n'
const PLURAL = 'msgid "p"\nmsgid_plural "ps"\nmsgstr[0] "P"\nmsgstr[1] "Ps"\n'

test.each([
  ['the first entry', [], { a: { text: 'A', description: 'Why\nnot' } }, [entry('a', 'A', '#. Why not\n')]],
  ['the last entry', [entry('a', 'A', '# note\n')], { a: null }, []],
  ['obsolete entries stay last', [entry('a', 'A'), OBSOLETE], { b: 'B' }, [entry('a', 'A'), entry('b', 'B'), OBSOLETE]],
  ['only obsolete entries', [OBSOLETE], { b: 'B' }, [entry('b', 'B'), OBSOLETE]],
  ['an obsolete id returns', [OBSOLETE], { old: 'Old' }, [entry('old', 'Old', '# Obsolete translation: "Alt"\n')]],
  ['plural forms stay', [entry('a', 'A'), PLURAL], { a: null, p: 'X' }, [PLURAL]],
  [
    'a new text is not fuzzy',
    [entry('a', 'A', '# note\n#, fuzzy, no-wrap\n#| msgid "b"\n')],
    { a: 'B' },
    [entry('a', 'B', '# note\n#, no-wrap\n')],
  ],
  [
    'a renamed entry keeps its comments',
    [entry('a', 'A', '# note\n#, fuzzy\n')],
    { a: null, b: { text: 'A', formerId: 'a' } },
    [entry('b', 'A', '# note\n#, fuzzy\n')],
  ],
  [
    'fields',
    [entry('a', 'A', '#: a.js:1\n')],
    { a: { text: undefined, fields: { comment: 'one\ntwo', fuzzy: true } } },
    [entry('a', 'A', '# one\n# two\n#: a.js:1\n#, fuzzy\n')],
  ],
  ['line ends in a text', [], { a: 'One\ntwo' }, ['msgid "a"\nmsgstr ""\n"One\\n"\n"two"\n']],
])('%s', async (_, before, edits, after) => {
  expect(await edited('de.po', po(...before), edits)).toBe(po(...after))
})

test('a long text is wrapped only in a file that wraps', async () => {
  const long = 'word '.repeat(20).trim()
  expect(await edited('de.po', po(entry('a', 'A')), { b: long })).toContain(`msgstr "${long}"\n`)
  expect(await edited('de.po', po('msgid "a"\nmsgstr ""\n"A "\n"a"\n'), { b: long })).toContain(
    `msgstr ""\n"${long.slice(0, 75)}"\n"${long.slice(75)}"\n`,
  )
})

test('a new file has a header', async () => {
  expect(await edited('de.po', undefined, { a: 'Ä' }, { locale: 'de' })).toMatch(
    /^msgid ""\nmsgstr ""\n"Language: de\\n"\n.*charset=UTF-8.*"\n\nmsgid "a"\nmsgstr "Ä"\n$/s,
  )
})

test('an entry with a context is a message if its id is in use and has no other entry', async () => {
  const inContext = (context, id) => `msgctxt "${context}"\n${entry(id, context)}`
  const content = po(inContext('x', 'a'), inContext('x', 'b'), entry('b', 'B'), inContext('x', 'c'))
  expect(await textsOf('de.po', content, { ids: ['a', 'b'] })).toEqual({ a: 'x', b: 'B' })
  expect(await refusalOf('de.po', content, { ids: ['x'] })).toMatch(/^6: .*ids in msgctxt/)
})

test('a source text may stand in a comment, and stays there', async () => {
  const inComment = (id, text) => entry(id, '', `#. Default: "${text}"\n`)
  const content = po(inComment('a', 'Say \\"A\\"'), inComment('b', 'B'))
  expect(await textsOf('de.po', content)).toEqual({ a: '', b: '' })
  expect(await textsOf('en.pot', content)).toEqual({ a: 'Say "A"', b: 'B' })
  expect(await edited('en.po', content, { a: 'Say "A"', b: 'Bee', c: 'C' }, { isSource: true })).toBe(
    po(inComment('a', 'Say \\"A\\"'), inComment('b', 'Bee'), inComment('c', 'C')),
  )
  expect(await edited('en.pot', po(entry('a', '')), { a: 'A' })).toBe(po(inComment('a', 'A')))
})

test('a template is made from the code, and a second run leaves it', async () => {
  const settings = { 'locale-pattern': '{locale}.po', 'source-catalog': 'lang/app.pot' }
  const { after } = await syncInMemory({ 'src/a.ts': code({ a: 'Save' }), 'lang/de.po': '' }, settings)
  expect(after['lang/app.pot']).toContain(entry('a', '', '#. Default: "Save"\n'))
  expect(after['lang/de.po']).toContain(entry('a', 'Save'))
  expect((await syncInMemory(after, settings)).result.writes).toEqual([])
})

test('Latin-1 stays Latin-1', async () => {
  const inLatin1 = (...entries) => Buffer.from([header('ISO-8859-1'), ...entries].join('\n'), 'latin1')
  const file = await parsed('de.po', inLatin1(entry('a', 'Ä')))
  expect([file.texts.get('a'), file.edit(editsOf({ b: 'ß' })).bytes]).toEqual([
    'Ä',
    inLatin1(entry('a', 'Ä'), entry('b', 'ß')),
  ])
  expect(() => file.edit(editsOf({ b: '€' }))).toThrow('"€" cannot be written to a file in ISO-8859-1')
})

test("a msgid that has Lingui's explicit id in one of two entries is no duplicate, and the first is left alone", async () => {
  const explicit = entry('a', 'Gut', '#. js-lingui-explicit-id\n')
  const file = await parsed('de.po', po(explicit, entry('a', 'Ja')))
  expect([file.texts.get('a'), file.duplicates]).toEqual(['Ja', []])
  expect(file.edit(editsOf({ a: null })).bytes.toString()).toBe(po(explicit))
  expect((await parsed('de.po', po(explicit, explicit))).duplicates).toMatchObject([{ id: 'a' }])
})

test('escapes, lines and duplicates are read', async () => {
  const file = await parsed('de.po', po(entry('a', 'One'), entry('a', '\\303\\244\\x21\\{', '#. Why\n')))
  expect([file.texts.get('a'), file.lineOf('a'), file.descriptionOf('a')]).toEqual(['ä!\\{', 10, 'Why'])
  expect(file.duplicates).toMatchObject([{ id: 'a', entries: [{ line: 6 }, { line: 10 }] }])
})

test.each([
  [po('msgid "a"\nmsgstr "Say "A" now\n'), /^7: .*not escaped/],
  [po('msgid "a"\nmsgstr "Say "A\\"\n'), /^7: .*not escaped/],
  [po('msgid "a"\nmsgstr "A" # or "B"\n'), /^7: .*not escaped/],
  [po('msgid "a"\nmsgstr "A\n'), /^7: .*no closing quotation mark/],
  [po('msgid "a"\n', entry('b', 'B')), /^6: .*has no msgstr/],
  [po('msgstr "A"\n'), /^6: .*has no msgid/],
  [po('a = A\n'), /^6: .*is expected here/],
  [po('<<<<<<< HEAD\n'), /^6: .*merge conflict/],
  [Buffer.from(po(entry('a', 'Ä')), 'latin1'), /^7: This is not UTF-8/],
  [Buffer.from(header('KOI8-R') + entry('a', 'Ä'), 'latin1'), /^4: This file is in KOI8-R/],
])('bad input is refused: %#', async (content, cause) => {
  expect(await refusalOf('de.po', content)).toMatch(cause)
})

test('quotation marks that a tool left unescaped are read, and stay as they are', async () => {
  const id = 'Editing "{name}" failed'
  const file = po(entry(id, '"{name}" ist\\tkaputt'), entry('b', 'Say "#" or "B"'), entry('c', 'C" "D'))
  expect(await textsOf('de.po', file)).toEqual({ [id]: '"{name}" ist\tkaputt', b: 'Say "#" or "B"', c: 'CD' })
  expect(await edited('de.po', file, { [id]: 'Neu "x"', c: null })).toBe(
    po(entry(id, 'Neu \\"x\\"'), entry('b', 'Say "#" or "B"')),
  )
})
