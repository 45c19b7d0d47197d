import { describe, expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

/** Updates after each change, and holds each time that a second run would write nothing. */
async function afterChanges(settings, ...changes) {
  let last = { after: {} }
  for (const change of changes) {
    const { after } = await syncInMemory({ ...last.after, ...change }, settings)
    last = await syncInMemory(after, settings)
    expect(last.result.writes.map(({ path }) => path)).toEqual([])
  }
  const { after, result } = last
  const retired = Object.entries(JSON.parse(after['lang/.retired.json'] ?? '{}'))
  return {
    files: after,
    textsOf: (locale) => Object.fromEntries(result.groups[0].locales.find(({ name }) => name === locale).catalog.texts),
    retired: Object.fromEntries(retired.map(([id, [{ translations }]]) => [id, translations])),
  }
}

const declaring = (messages) => ({ 'src/app.js': code(messages) })
const patternOf = (name) => ({ 'locale-pattern': name.replace('de', '{locale}') })

describe.each([
  ['a number', 'de.yml', 'a', 'a: 11\n', '11'],
  ['a key with @@', 'de.json', '@@a', { '@@a': 'Elf' }, 'Elf'],
  ['a context', 'de.po', 'a', 'msgctxt "x"\nmsgid "a"\nmsgstr "Elf"\n', 'Elf'],
  ['a constant', 'de.ts', 'a', "const A = 'Elf'\nexport default { a: A }\n", 'Elf'],
  ["a group like Crowdin's entry", 'de.json', 'a.message', { a: { message: 'Elf' } }, 'Elf'],
  ['a group like an entry with no text', 'de.json', 'a.description', { a: { description: 'Elf' } }, 'Elf'],
])('%s, which only its id shows to be a translation,', (_, name, id, content, text) => {
  const start = { ...declaring({ [id]: 'Eleven' }), [`lang/${name}`]: content }

  test('follows a rename', async () => {
    const { textsOf, retired } = await afterChanges(patternOf(name), start, declaring({ b: 'Eleven' }))
    expect([textsOf('de'), retired]).toEqual([{ b: text }, {}])
  })

  test('is retired', async () => {
    const { retired } = await afterChanges(patternOf(name), start, declaring({ b: 'Other' }))
    expect(retired).toEqual({ [id]: { de: text } })
  })
})

test('a gone group that looks like an entry is retired whole, even if nothing recorded its ids', async () => {
  const { retired } = await afterChanges(
    { 'messages-from': 'catalog', 'extracted-file-name': 'none' },
    { 'lang/en.json': { b: 'B' }, 'lang/de.json': { a: { description: 'Warum', text: 'Was' }, b: 'Be' } },
  )
  expect(retired).toEqual({ 'a.description': { de: 'Warum' }, 'a.text': { de: 'Was' } })
})

test('in a source catalog that people write, a key with @@ is a message unless it is a header of ARB', async () => {
  const { files } = await afterChanges(
    { 'messages-from': 'catalog' },
    {
      'lang/en.json': { '@@a': 'A', '@@b': { defaultMessage: 'B' }, '@@locale': 'en' },
      'lang/de.json': { '@@locale': 'de' },
    },
  )
  expect(JSON.parse(files['lang/de.json'])).toEqual({ '@@a': 'A', '@@b': 'B', '@@locale': 'de' })
})

test.each([
  ['a call', 'de.ts', 'b', "export default { a: 'Elf', b: f() }\n"],
  ['a list', 'de.yml', 'b.0', 'a: Elf\nb: [x]\n'],
  ["gettext's plural", 'de.po', 'b', 'msgid "a"\nmsgstr "Elf"\n\nmsgid "b"\nmsgid_plural "bs"\nmsgstr[0] "x"\n'],
])('a translation stays retired while its new id leads to %s', async (_, name, id, content) => {
  const start = { ...declaring({ a: 'Eleven' }), [`lang/${name}`]: content }
  const { textsOf, retired } = await afterChanges(patternOf(name), start, declaring({ [id]: 'Eleven' }))
  expect([textsOf('de'), retired]).toEqual([{}, { a: { de: 'Elf' } }])
})

test('a translation does not move to a file that cannot hold it', async () => {
  const { textsOf } = await afterChanges(
    { 'messages-from': 'catalog', 'locale-pattern': '{locale}/*.yml' },
    { 'lang/en/one.yml': 'a: Eleven\n', 'lang/de/one.yml': 'a: [x]\n', 'lang/de/two.yml': 'a: Elf\n' },
  )
  expect(textsOf('de')).toEqual({ a: 'Elf' })
})

describe.each(['source', 'empty', 'omit'])("modules that spread another locale's, with untranslated: %s", (kind) => {
  const settings = { 'locale-pattern': '{locale}.ts', untranslated: kind, 'compile-dir': 'compiled' }
  const spreading = (parent, own = '') => `import parent from './${parent}'\nexport default { ...parent${own} }\n`
  const MESSAGES = { apple: 'Apple', month: 'January' }
  const start = {
    ...declaring(MESSAGES),
    'lang/de.ts': "export default { apple: 'Apfel', month: 'Januar' }\n",
    'lang/de-AT.ts': spreading('de', ", month: 'Jänner'"),
    'lang/de-CH.ts': spreading('de-AT'),
  }

  test('get no fill that would hide a renamed or a new message, and keep their own translations', async () => {
    const renamed = declaring({ fruit: 'Apple', first: 'January', new: 'New' })
    const { files, textsOf } = await afterChanges(settings, start, renamed)
    expect(files['lang/de-AT.ts']).toBe(spreading('de', ", first: 'Jänner'"))
    expect(files['lang/de-CH.ts']).toBe(start['lang/de-CH.ts'])
    expect(textsOf('de-CH')).toMatchObject({ fruit: 'Apfel', first: 'Jänner' })
  })

  test('are as before once a removed message has returned', async () => {
    const { files, retired } = await afterChanges(settings, start, declaring({ other: 'Other' }), declaring(MESSAGES))
    expect([files['lang/de-AT.ts'], files['lang/de-CH.ts']]).toEqual([start['lang/de-AT.ts'], start['lang/de-CH.ts']])
    expect(retired).toEqual({})
  })
})

test('a kept entry that is an object stays one in a file of plain texts', async () => {
  const german = { a: { message: 'Elf' }, b: 'Be' }
  const { textsOf } = await afterChanges({ keep: 'a' }, { ...declaring({ b: 'B' }), 'lang/de.json': german })
  expect(textsOf('de')).toEqual({ a: 'Elf', b: 'Be' })
})
