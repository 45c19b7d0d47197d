import { describe, expect, test } from 'vitest'
import { wordingOf } from '../../src/icu/wording.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code, project } from '../support/project.ts'

const RETIRED = 'lang/.retired.json'
const described = (id, defaultMessage, description) =>
  `formatMessage(${JSON.stringify({ id, defaultMessage, description })})\n`

/** Updates after each change, and checks that a second update changes nothing. A string is the new code. */
async function story(changes, settings = {}) {
  let files = { 'src/fixed.js': code({ z: 'Tent' }), 'lang/en.json': '', 'lang/de.json': '' }
  const results = []
  for (const change of changes) {
    const run = await syncInMemory(
      { ...files, ...(typeof change === 'string' ? { 'src/a.js': change } : change) },
      settings,
    )
    expect((await syncInMemory(run.after, settings)).result.writes).toEqual([])
    files = run.after
    results.push(run.result)
  }
  const result = results.at(-1)
  const json = (path) => (typeof files[path] === 'string' ? JSON.parse(files[path]) : files[path])
  const { z, ...german } = json('lang/de.json')
  const stale = result.findings.filter(({ rule }) => rule === 'stale').map(({ id }) => id)
  return { files, result, json, german, stale, retired: json(RETIRED) }
}

const translated = (messages, german) => ({ 'src/a.js': code(messages), 'lang/de.json': german })
const save = translated({ k: 'Save' }, { k: 'Speichern' })

describe.each([[{}], [{ 'record-translations': 'false' }], [{ 'remove-default-message': true, untranslated: 'omit' }]])(
  'with %j',
  (settings) => {
    test.each([
      ['the same message', { k: 'Save' }, { k: 'Speichern' }, []],
      ['its id with another text', { k: 'Keep' }, { k: 'Speichern' }, ['k']],
      ['its text under another id', { x: 'Save' }, { x: 'Speichern' }, []],
      ['its text under two ids', { k: 'Save', x: 'Save' }, { k: 'Speichern' }, []],
    ])('a translation comes back to %s, and the file goes', async (_, messages, german, stale) => {
      expect(await story([save, '', code(messages)], settings)).toMatchObject({ german, stale, retired: undefined })
    })

    test('a stale translation is still stale, unless the text that it was written for returns', async () => {
      const removed = [save, code({ k: 'Keep' }), '']
      expect((await story([...removed, code({ k: 'Keep' }), {}], settings)).stale).toEqual(['k'])
      expect((await story([...removed, code({ k: 'Save' })], settings)).stale).toEqual([])
    })

    test('a message without a default gets its source text back too', async () => {
      const use = "formatMessage({ id: 'k' })"
      const start = { 'src/a.js': use, 'lang/en.json': { k: 'Save' }, 'lang/de.json': { k: 'Speichern' } }
      const { json, german, retired } = await story([start, '', use], settings)
      expect([json('lang/en.json').k, german, retired]).toEqual(['Save', { k: 'Speichern' }, undefined])
    })
  },
)

test('the file is sorted, and holds translations but no fills', async () => {
  const source = described('b', 'Open', 'verb') + code({ 10: 'Ten', 9: 'Nine', fill: 'Fill' })
  const start = {
    'src/a.js': source,
    'lang/de.json': { b: 'Öffnen', 10: 'Zehn', 9: 'Neun' },
    'lang/fr.json': { b: 'Ouvrir' },
  }
  const { files, retired, result } = await story([start, ''])
  expect(files[RETIRED].match(/^ {2}"\w+"/gm)).toEqual(['  "10"', '  "9"', '  "b"'])
  expect(retired.b).toEqual([{ source: 'Open', description: 'verb', translations: { de: 'Öffnen', fr: 'Ouvrir' } }])
  expect(result.retired).toContainEqual({ id: 'b', locales: ['de', 'fr'] })
})

test.each([
  ['a rename', [save, code({ x: 'Save' })], {}],
  ['a message with fills only', [code({ k: 'Save' }), ''], {}],
  ['read-only translations', [save, ''], { translations: 'read-only' }],
  ['retired-file: none', [save, ''], { 'retired-file': 'none' }],
])('nothing is retired for %s', async (_, changes, settings) => {
  expect(Object.keys((await story(changes, settings)).files).filter((path) => /retired|none/.test(path))).toEqual([])
})

test('a translation is retired although another message has the same one', async () => {
  const both = translated({ a: 'Cancel', b: 'Cancel' }, { a: 'Abbrechen', b: 'Abbrechen' })
  const { german } = await story([both, code({ b: 'Cancel' }), code({ a: 'Cancel', b: 'Cancel' })])
  expect(german).toEqual({ a: 'Abbrechen', b: 'Abbrechen' })
})

test('a translation that comes with the returning message replaces the retired one', async () => {
  const back = translated({ k: 'Save' }, { k: 'Sichern' })
  expect(await story([save, '', back])).toMatchObject({ german: { k: 'Sichern' }, retired: undefined })
})

test('an id that is used for something else leaves the old translation for its text', async () => {
  const reused = translated({ k: 'Delete' }, { k: 'Löschen' })
  expect((await story([save, '', reused, '', code({ x: 'Save', k: 'Delete' })])).german).toEqual({
    k: 'Löschen',
    x: 'Speichern',
  })
})

test('translations of one text that disagree go back to their own ids only', async () => {
  const start = translated({ a: 'Open', b: 'Open' }, { a: 'Öffnen', b: 'Offen' })
  const { german, result } = await story([start, '', code({ x: 'Open' })])
  expect([german, result.suggestions.map(({ id }) => id)]).toEqual([{ x: 'Open' }, ['x']])
  expect((await story([start, '', code({ b: 'Open' })])).german).toEqual({ b: 'Offen' })
})

test("the app's own translation of a library's message comes back before the library's", async () => {
  const library = { 'lib.json': { ok: { __id__: 'ok', defaultMessage: 'OK', de: 'Gut' } } }
  const changes = [{ ...library, 'lang/de.json': { ok: 'Passt' } }, { 'lib.json': {} }, library]
  expect((await story(changes, { extra: 'lib.json' })).german).toEqual({ ok: 'Passt' })
})

describe('a text that differs only in case, spacing or punctuation', () => {
  test.each([[{}], [{ 'retired-file': 'none' }], [{ prune: 'never' }]])(
    'is carried over as stale, with %j',
    async (settings) => {
      const { german, stale, retired, result } = await story([save, code({ x: 'save…' })], settings)
      expect([german.x, stale, retired]).toEqual(['Speichern', ['x'], undefined])
      expect(result.messages.removed.filter(({ translations }) => translations > 0)).toEqual([])
    },
  )

  test('gives way to the same text, and is not given to a message that was there before', async () => {
    expect((await story([save, code({ x: 'save', y: 'Save' })])).german).toEqual({ x: 'save', y: 'Speichern' })
    const start = translated({ k: 'Save', x: 'save' }, { k: 'Speichern' })
    expect((await story([start, code({ x: 'save' })])).german).toEqual({ x: 'save' })
  })

  test.each([
    ['Sign-in', 'sign in.', true],
    ['Hi, {name}', 'hi {name}!', true],
    ['Hi {name}', 'Hi {Name}', false],
    ['Hi {name}', 'Hi name', false],
    ['<b>Hi</b>', '<i>Hi</i>', false],
    ['1.5 days', '15 days', false],
    ['50%', '50', false],
  ])('%s and %s: %s', (left, right, isSame) => {
    expect(wordingOf(left) === wordingOf(right)).toBe(isSame)
  })
})

test('a similar text, and the text of another live message, are only suggested', async () => {
  const start = translated({ a: 'Edit comment', b: 'Open' }, { a: 'Kommentar bearbeiten', b: 'Öffnen' })
  const { german, result } = await story([start, code({ b: 'Open', x: 'Delete comment', y: 'Open', w: 'Other' })])
  expect(german).toEqual({ b: 'Öffnen', w: 'Other', x: 'Delete comment', y: 'Open' })
  expect(result.suggestions).toEqual([
    { id: 'x', from: { id: 'a', text: 'Edit comment' }, translations: { de: 'Kommentar bearbeiten' } },
    { id: 'y', from: { id: 'b', text: 'Open' }, translations: { de: 'Öffnen' } },
  ])
})

test.each([
  ['conflict markers', (one, two) => `{\n<<<<<<< HEAD\n${one}\n=======\n${two}\n>>>>>>> other\n}\n`],
  ['a key that stands twice', (one, two) => `{\n${one},\n${two}\n}\n`],
])('a retired file with %s is read from both sides', async (_, join) => {
  const member = (locale, text) => `"k": ${JSON.stringify([{ source: 'Save', translations: { [locale]: text } }])}`
  const { retired } = await story([{ [RETIRED]: join(member('de', 'Sichern'), member('fr', 'Sauver')) }])
  expect(retired).toEqual({ k: [{ source: 'Save', translations: { de: 'Sichern', fr: 'Sauver' } }] })
})

test('another file is not taken for the retired file, nor that for a locale or a mention', async () => {
  await expect(story([{ [RETIRED]: { a: 'A' } }])).rejects.toThrow(/not a retired file: "a"/)
  const { result, json } = await story([save, '', {}], { 'retired-file': 'old.json', 'source-dir': '.' })
  expect([result.locales.map(({ locale }) => locale), result.notes, result.kept]).toEqual([['de'], [], []])
  expect(Object.keys(json('lang/old.json'))).toEqual(['k'])
})

test('the report says what is retired, what returns and what is suggested', () => {
  const app = project(translated({ k: 'Save file', z: 'Tent' }, { k: 'Datei speichern' }))
  app.run('update src lang')
  app.write({ 'src/a.js': code({ x: 'Save image', z: 'Tent' }) })
  const { stdout } = app.run('update src lang')
  expect(stdout).toContain('- k  "Save file" with 1 translation retired')
  expect(stdout).toMatch(/x {2}"Save file" \(k\) has de "Datei speichern"/)
  app.write({ 'src/a.js': code({ k: 'Save file', z: 'Tent' }) })
  expect(app.run('update src lang').stdout).toContain('1 earlier translation')
})

describe('between the projects of one config', () => {
  const many = (word) => Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`m${n}`, `${word} ${n}`]))
  const monorepo = (web = {}) => {
    const app = project({
      'g11n-sync.json': {
        projects: [
          { 'source-dir': 'web/src', 'lang-dir': 'web/lang', ...web },
          { 'source-dir': 'ui/src', 'lang-dir': 'ui/lang' },
        ],
      },
      'web/src/w.js': code({ w: 'Web' }),
      'web/src/m.js': code(many('Text')),
      'web/lang/pt_BR.json': many('Texto'),
      'web/lang/fr.json': { m0: 'Texte' },
      'ui/src/u.js': code({ u: 'Panel' }),
      'ui/lang/pt-BR.json': '',
    })
    app.run('update')
    return app
  }

  test('translations move with their messages, and those of a locale that the other lacks are retired', () => {
    const app = monorepo()
    app.write({ 'web/src/m.js': null, 'ui/src/m.js': code(many('Text')) })
    app.run('update')
    expect(app.json('ui/lang/pt-BR.json')).toMatchObject(many('Texto'))
    expect(app.json('web/lang/.retired.json')).toEqual({ m0: [{ source: 'Text 0', translations: { fr: 'Texte' } }] })
    app.run('check')
  })

  test('a library gets the translations of the messages that move into it', () => {
    const app = monorepo({ extra: 'ui/lang/extracted-messages.json' })
    app.write({ 'web/src/m.js': null, 'ui/src/m.js': code(many('Text')) })
    app.run('update')
    for (const path of ['ui/lang/pt-BR.json', 'web/lang/pt_BR.json'])
      expect(app.json(path)).toMatchObject(many('Texto'))
    app.run('check')
  })

  test('an id alone says nothing about a message of another project', () => {
    const app = monorepo()
    app.write({
      'web/src/m.js': code({ ...many('Text'), m1: undefined }).replace(/.*"m1".*\n/, ''),
      'ui/src/m.js': code({ m1: 'Other' }),
    })
    app.run('update')
    expect(app.json('ui/lang/pt-BR.json').m1).toBe('Other')
  })

  test('two sets of locale files in one folder have a retired file each', () => {
    const settings = (name) => ({
      'source-dir': name,
      'locale-pattern': `${name}.{locale}.json`,
      'extracted-file-name': `.${name}.json`,
    })
    const app = project({
      'g11n-sync.json': { 'lang-dir': 'lang', projects: [settings('one'), settings('two')] },
      'one/a.js': code({ k: 'Save', z: 'Tent' }),
      'two/a.js': code({ k: 'Keep', z: 'Tent' }),
      'lang/one.de.json': { k: 'Sichern' },
      'lang/two.de.json': { k: 'Behalten' },
    })
    app.run('update')
    app.write({ 'one/a.js': code({ z: 'Tent' }), 'two/a.js': code({ z: 'Tent' }) })
    app.run('update')
    expect(app.read(RETIRED)).toContain('Sichern')
    expect(app.read('lang/.retired.two.json')).toContain('Behalten')
  })
})

describe('what an entry holds beside its text', () => {
  const po = (comments) =>
    `msgid ""\nmsgstr ""\n\n${comments}msgid "k"\nmsgstr "Speichern"\n\nmsgid "z"\nmsgstr "Zelt"\n`
  const json = (more) =>
    `${JSON.stringify({ k: { defaultMessage: 'Speichern', ...more }, z: { defaultMessage: 'Zelt' } }, null, 2)}\n`

  /** The files after the message `k` has been removed, and after it has come back. */
  async function removedAndBack(path, content, declaration) {
    const settings = { 'locale-pattern': path.replace('lang/de', '{locale}') }
    const source = { 'src/z.js': code({ a: 'Ay', z: 'Tent' }), 'src/k.js': declaration }
    const first = await syncInMemory({ ...source, [path]: content }, settings)
    const removed = await syncInMemory({ ...first.after, 'src/k.js': '' }, settings)
    const back = await syncInMemory({ ...removed.after, ...source }, settings)
    return { retired: JSON.parse(removed.after[RETIRED]).k[0], before: first.after, after: back.after }
  }

  test.each([
    ['lang/de.po', po('# Formal\n# and short\n#, fuzzy\n'), { comment: 'Formal\nand short', fuzzy: true }],
    ['lang/de.properties', 'a=Ah\n# Formal\nk=Speichern\nz=Zelt\n', { comment: 'Formal' }],
    ['lang/de.json', json({ limit: 12, note: 'Formal' }), { limit: 12, note: 'Formal' }],
  ])('is retired from %s, and comes back', async (path, content, fields) => {
    const { retired, before, after } = await removedAndBack(path, content, code({ k: 'Save' }))
    expect(retired.fields).toEqual({ de: fields })
    expect(after).toEqual(before)
  })

  test('does not include a heading, which stays', async () => {
    const content = 'a=Ah\n\n# Buttons\nk=Speichern\nz=Zelt\n'
    const { retired } = await removedAndBack('lang/de.properties', content, code({ k: 'Save' }))
    expect(retired).toEqual({ source: 'Save', translations: { de: 'Speichern' } })
  })

  test.each([
    ['lang/de.po', po('#. A button\n')],
    ['lang/de.properties', 'a=Ah\n# A button\nk=Speichern\nz=Zelt\n'],
    ['lang/de.json', json({ description: 'A button' })],
  ])('is not retired from %s if it is the description', async (path, content) => {
    const { retired, before, after } = await removedAndBack(path, content, described('k', 'Save', 'A button'))
    expect(retired.fields).toBeUndefined()
    expect(after).toEqual(before)
  })
})

describe('a removed id that has two translations in one locale', () => {
  const source = { 'src/z.js': code({ z: 'Tent' }), 'src/k.js': code({ k: 'Save' }) }

  test.each([
    ['one file', '{locale}.json', { 'lang/de.json': '{ "k": "Sichern", "z": "Zelt", "k": "Speichern" }' }],
    ['one nested file', '{locale}.yml', { 'lang/de.yml': 'k: Sichern\nz: Zelt\nk: Speichern\ng:\n  x: [1]\n' }],
    [
      'two files',
      '{locale}/*.json',
      { 'lang/de/a.json': { k: 'Speichern', z: 'Zelt' }, 'lang/de/b.json': { k: 'Sichern' } },
    ],
  ])('in %s has both retired, and gets back the one that counted', async (_, pattern, files) => {
    const settings = { 'locale-pattern': pattern }
    const germanOf = ({ result }) => result.groups[0].locales.find(({ name }) => name === 'de').texts.get('k')
    const first = await syncInMemory({ ...source, ...files }, settings)
    const removed = await syncInMemory({ ...first.after, 'src/k.js': '' }, settings)
    const texts = JSON.parse(removed.after[RETIRED]).k.map(({ translations }) => translations.de)
    expect(texts.toSorted()).toEqual(['Sichern', 'Speichern'])
    expect(germanOf(await syncInMemory({ ...removed.after, ...source }, settings))).toBe(germanOf(first))
  })

  test('has the translation retired that a fill was hiding, and gets that back', async () => {
    const first = await syncInMemory({ ...source, 'lang/de.json': '{ "k": "Sichern", "z": "Zelt", "k": "Save" }' })
    const removed = await syncInMemory({ ...first.after, 'src/k.js': '' })
    const back = await syncInMemory({ ...removed.after, ...source })
    expect(JSON.parse(back.after['lang/de.json'])).toEqual({ k: 'Sichern', z: 'Zelt' })
  })

  test.each([
    ['a description', '{ "k": { "string": "Speichern", "context": "A", "context": "B" }, "z": { "string": "Zelt" } }'],
    ['a list', '{ "k": [1], "k": "Speichern", "z": "Zelt", "g": { "x": [1] } }'],
  ])('retires no translation for %s under the same key', async (_, content) => {
    const first = await syncInMemory({ ...source, 'lang/de.json': content })
    const removed = await syncInMemory({ ...first.after, 'src/k.js': '' })
    expect(JSON.parse(removed.after[RETIRED]).k).toMatchObject([{ translations: { de: 'Speichern' } }])
  })

  test('has the hidden one retired when it is renamed', async () => {
    const first = await syncInMemory({ ...source, 'lang/de.json': '{ "k": "Sichern", "z": "Zelt", "k": "Speichern" }' })
    const renamed = await syncInMemory({ ...first.after, 'src/k.js': code({ n: 'Save' }) })
    expect(JSON.parse(renamed.after['lang/de.json'])).toEqual({ n: 'Speichern', z: 'Zelt' })
    expect(JSON.parse(renamed.after[RETIRED])).toEqual({ k: [{ source: 'Save', translations: { de: 'Sichern' } }] })
    expect((await syncInMemory(renamed.after)).result.writes).toEqual([])
  })
})
