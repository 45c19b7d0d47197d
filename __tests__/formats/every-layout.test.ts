import { describe, expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const inBoth = (filesOf) => ({ ...filesOf('en'), ...filesOf('de') })
const single = (extension, content) => [
  `{locale}.${extension}`,
  inBoth((l) => ({ [`lang/${l}.${extension}`]: content(l) })),
]

/** Each has the message `a.fixed` in English and in German. */
const LAYOUTS = {
  'nested JSON': single('json', () => ({ a: { fixed: 'OK' } })),
  'YAML under a root key': single('yml', (locale) => `${locale}:\n  a:\n    fixed: OK\n`),
  'YAML with objects': single('yml', () => 'a:\n  fixed:\n    defaultMessage: OK\n'),
  PO: single('po', () => 'msgid "a.fixed"\nmsgstr "OK"\n'),
  properties: single('properties', () => 'a.fixed=OK\n'),
  'modules with spreads': [
    '{locale}.ts',
    inBoth((locale) => ({
      [`lang/${locale}.ts`]: `import a from './${locale}/a'\nexport default { ...a }\n`,
      [`lang/${locale}/a.ts`]: "export default { 'a.fixed': 'OK' }\n",
    })),
  ],
  namespaces: [
    '{locale}/{namespace}.json',
    inBoth((locale) => ({ [`lang/${locale}/a.json`]: { fixed: 'OK' }, [`lang/${locale}/b.json`]: {} })),
  ],
  'one file': [
    'all.js#{locale}',
    { 'lang/all.js': "export default { de: { 'a.fixed': 'OK' }, en: { 'a.fixed': 'OK' } }\n" },
  ],
}

/** A key that a syntax could mistake, and such a translation. */
const HOSTILE = [
  ['1', 'yes'],
  ['no', 'null'],
  ['@@x', '007'],
  ['__proto__', ' spaced '],
  ['with space', '"quoted" \\'],
  ['q: r', 'two\n=======\nlines\n'],
  ['#', '# hash: colon'],
  ['Hello there. Bye.', '`$' + '{x}`'],
  ['e.message', 'ä\u2028😀\r\t'],
  ['e', '- [x]'],
]
const byId = (namespace, textOf) =>
  Object.fromEntries(HOSTILE.map(([key, text], index) => [`${namespace}.${key}`, textOf(text, index)]))
const english = (namespace) => byId(namespace, (_, index) => `Text ${index}`)
const german = (namespace) => byId(namespace, (text) => text)

describe.each(Object.entries(LAYOUTS))('%s', (_, [pattern, start]) => {
  test.each([
    ['code', { untranslated: 'source' }],
    ['catalog', { untranslated: 'empty', 'record-translations': 'false' }],
  ])('with messages from the %s, translations outlast a rename, a removal and a return', async (origin, more) => {
    const settings = { 'locale-pattern': pattern, 'messages-from': origin, ...more }
    let files = { ...start, 'src/fixed.js': code({ 'a.fixed': 'OK' }) }
    let locales = []
    const catalogOf = (name) => locales.find((locale) => locale.name === name).catalog

    async function update() {
      files = (await syncInMemory(files, settings)).after
      const { result } = await syncInMemory(files, settings)
      expect(result.writes.map(({ path }) => path)).toEqual([])
      locales = result.groups[0].locales
    }

    /** Makes these the texts of a locale, as a person would. */
    async function write(name, texts) {
      const catalog = catalogOf(name)
      const ids = [...new Set([...catalog.texts.keys(), ...Object.keys(texts)])].filter((id) => id !== 'a.fixed')
      for (const file of catalog.files) {
        const own = ids.filter((id) => catalog.fileOf(id) === file)
        files[file.path] = file.edit(own.map((id) => [id, id in texts ? { text: texts[id] } : null])).bytes
      }
      await update()
    }

    async function setMessages(texts) {
      if (origin === 'catalog') return write('en', texts)
      files['src/app.js'] = code(texts)
      await update()
    }
    const translations = () => Object.fromEntries(catalogOf('de').texts)

    await update()
    await setMessages(english('a'))
    await write('de', german('a'))
    await setMessages(english('b'))
    expect(translations()).toEqual({ 'a.fixed': 'OK', ...german('b') })
    await setMessages({})
    expect(translations()).toEqual({ 'a.fixed': 'OK' })
    await setMessages(english('a'))
    expect(translations()).toEqual({ 'a.fixed': 'OK', ...german('a') })
    expect(files['lang/.retired.json']).toBeUndefined()
  })
})
