/** @module-tag slow */

import { describe, expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code, project } from '../support/project.ts'

const markers = (ours, theirs, ancestor) =>
  `<<<<<<< HEAD\n${ours}\n${ancestor === undefined ? '' : `||||||| ancestor\n${ancestor}\n`}=======\n${theirs}\n>>>>>>> other\n`
const conflictIn = (...sides) => `{\n${markers(...sides.map((side) => JSON.stringify(side, null, 2).slice(2, -2)))}}\n`

describe('from the markers alone', () => {
  const source = { 'src/a.js': code({ a: 'Apple', b: 'Bread' }) }
  const resolved = async (sides, settings, more) =>
    JSON.parse(
      (await syncInMemory({ ...source, 'lang/de.json': conflictIn(...sides), ...more }, settings)).after[
        'lang/de.json'
      ],
    )

  test.each([
    ['each side adds an entry', [{ a: 'Apfel' }, { b: 'Brot' }]],
    [
      'a translation meets a fill',
      [
        { a: 'Apple', b: 'Brot' },
        { a: 'Apfel', b: '' },
      ],
    ],
    [
      'each side edits another entry',
      [
        { a: 'Apfel', b: 'Laib' },
        { a: 'Obst', b: 'Brot' },
        { a: 'Obst', b: 'Laib' },
      ],
    ],
    [
      'an edit meets a rename',
      [
        { a: 'Obst', b: 'Brot' },
        { old: 'Apfel', b: 'Brot' },
        { old: 'Obst', b: 'Brot' },
      ],
    ],
    ['a rename meets a first translation', [{ old: 'Apfel' }, { a: 'Apple', b: 'Brot' }, { old: 'Apple' }]],
  ])('%s', async (_, sides) => {
    expect(await resolved(sides)).toEqual({ a: 'Apfel', b: 'Brot' })
  })

  test('the source catalog follows the code, and a fill of either side is known for one', async () => {
    const english = { 'lang/en.json': conflictIn({ a: 'Fruit' }, { a: 'Apple', b: 'Bread' }) }
    const settings = { 'source-catalog': 'lang/en.json', 'extracted-file-name': 'none' }
    expect(await resolved([{ a: 'Fruit' }, { a: 'Apple', b: 'Brot' }], settings, english)).toEqual({
      a: 'Apple',
      b: 'Brot',
    })
  })

  test.each([
    ['two translations', [{ a: 'Apfel' }, { a: 'Obst' }], {}, /"a" \("Apfel" or "Obst"\)/],
    [
      'the source text where that is no fill',
      [{ a: 'Apple' }, { a: 'Obst' }],
      { untranslated: 'omit' },
      /"Apple" or "Obst"/,
    ],
    [
      'a read-only file',
      [{ a: 'Apfel' }, { b: 'Brot' }],
      { translations: 'read-only' },
      /do not let g11n-sync write it/,
    ],
  ])('%s is left to a person', async (_, sides, settings, message) => {
    await expect(resolved(sides, settings)).rejects.toThrow(message)
  })

  test('two source texts of a message without a default are left to a person', async () => {
    const files = { 'src/a.js': "formatMessage({ id: 'a' })", 'lang/en.json': conflictIn({ a: 'One' }, { a: 'Two' }) }
    await expect(syncInMemory(files)).rejects.toThrow(/"One" or "Two"/)
  })

  test('a side that does not parse is named as a conflict', async () => {
    const files = { ...source, 'lang/de.json': `{\n${markers('"a": ', '"b": "Brot"')}}` }
    await expect(syncInMemory(files)).rejects.toThrow(/conflict, and one of its sides cannot be read/)
  })

  test("line ends, comments and a translator's notes are kept", async () => {
    const text = `{\n  // Obst\n${markers('  "a": { "string": "Apfel" }', '  "b": { "string": "Brot", "character_limit": 9 }')}}\n`
    const { after } = await syncInMemory({ ...source, 'lang/de.json': text.replaceAll('\n', '\r\n') })
    expect(after['lang/de.json']).toMatch(/^{\r\n {2}\/\/ Obst\r\n.*"Apfel".*"character_limit": 9.*"Brot"/s)
    expect(after['lang/de.json']).not.toMatch(/[^\r]\n/)
  })
})

test.each([
  ['{locale}.yml', 'de.yml', markers('a: Apple\nb: Brot', 'a: Apfel'), 'a: Apfel\nb: Brot\n'],
  ['{locale}.properties', 'de.properties', markers('a=Apple\nb=Brot', 'a=Apfel'), 'a=Apfel\nb=Brot\n'],
  [
    '{locale}.ts',
    'de.ts',
    `export default {\n${markers("  a: 'Apple',\n  b: 'Brot',", "  a: 'Apfel',")}}\n`,
    "export default {\n  a: 'Apfel',\n  b: 'Brot',\n}\n",
  ],
  [
    '{locale}.po',
    'de.po',
    `msgid "a"\n${markers('msgstr "Apple"\n\nmsgid "b"\nmsgstr "Brot"', 'msgstr "Apfel"')}`,
    'msgid "a"\nmsgstr "Apfel"\n\nmsgid "b"\nmsgstr "Brot"\n',
  ],
  [
    'all.yml#{locale}',
    'all.yml',
    `de:\n${markers('  a: Apple\n  b: Brot', '  a: Apfel')}fr:\n${markers('  a: Pomme', '  a: Apple\n  b: Pain')}`,
    'de:\n  a: Apfel\n  b: Brot\nfr:\n  a: Pomme\n  b: Pain\n',
  ],
])('a conflict is resolved in %s', async (pattern, name, conflicted, resolved) => {
  const files = { 'src/a.js': code({ a: 'Apple', b: 'Bread' }), [`lang/${name}`]: conflicted }
  expect((await syncInMemory(files, { 'locale-pattern': pattern })).after[`lang/${name}`]).toBe(resolved)
})

const MESSAGES = { a: 'Apple', b: 'Bread', c: 'Cheese', m: 'Milk', y: 'Yarn', z: 'Tent' }
const GERMAN = { a: 'Apfel', b: 'Brot', m: 'Milch', y: 'Garn', z: 'Zelt' }

/** A translator's branch, on which no update runs, and a developer's. The developer's is checked out. */
function branches({ translate, messages, german = {}, settings = {}, files = {} }) {
  const app = project({
    ...files,
    'g11n-sync.json': { 'lang-dir': 'lang', ...settings },
    'src/a.js': code(MESSAGES),
    'lang/en.json': '',
    'lang/de.json': GERMAN,
  })
  const edit = (entries) => app.write({ 'lang/de.json': { ...app.json('lang/de.json'), ...entries } })
  app.run('update')
  const { git, commit } = repository({}, app.root)
  git('checkout -b translator')
  edit(translate)
  commit()
  git('checkout main')
  app.write({ 'src/a.js': code(JSON.parse(JSON.stringify({ ...MESSAGES, ...messages }))) })
  edit(german)
  app.run('update')
  commit()
  return { app, git, commit }
}

const staleIn = ({ findings }) => findings.filter(({ rule }) => rule === 'stale').map(({ id }) => id)

test.each([
  ['merge', ['merge translator']],
  ['rebase', ['checkout translator', 'rebase main']],
  ['cherry-pick', ['cherry-pick translator']],
])('in a %s, check writes nothing, and update settles edits, a rename and a rewording', (_, commands) => {
  const { app, git } = branches({
    translate: { a: 'Äpfel', c: 'Käse', m: 'Vollmilch' },
    messages: { c: 'Cheeses', m: undefined, n: 'Milk' },
    german: { b: 'Brote' },
  })
  for (const command of commands) git(command, { mayConflict: true })
  const before = app.snapshot()
  expect(before['lang/de.json']).toContain('<<<<<<<')
  expect(app.run('check', { status: 1 }).stdout).toContain('lang/de.json has a merge conflict')
  expect(app.snapshot()).toEqual(before)

  expect(staleIn(app.report('update'))).toEqual(['c'])
  expect(app.json('lang/de.json')).toEqual({ a: 'Äpfel', b: 'Brote', c: 'Käse', n: 'Vollmilch', y: 'Garn', z: 'Zelt' })
  expect([staleIn(app.report('check')), app.exists('lang/.retired.json')]).toEqual([['c'], false])
})

test('once a person has chosen between two translations, update resolves the rest', () => {
  const { app, git } = branches({ translate: { a: 'Äpfel', z: 'Zelte' }, german: { a: 'Obst', y: 'Wolle' } })
  git('merge translator', { mayConflict: true })
  expect(app.run('update', { status: 2 }).stderr).toMatch(/de\.json:2: .*"a" \("Obst" or "Äpfel"\)\.\n/)
  app.write({ 'lang/de.json': app.read('lang/de.json').replace(/Obst|Äpfel/g, 'Kernobst') })
  app.run('update')
  expect(app.json('lang/de.json')).toMatchObject({ a: 'Kernobst', y: 'Wolle', z: 'Zelte' })
})

describe('a conflict for which git writes no markers', () => {
  const files = { '.gitattributes': 'lang/* -merge\n' }
  const utf16 = (entries) => Buffer.from(`\ufeff${JSON.stringify(entries, null, 2)}\n`, 'utf16le')

  test.each([
    ['merge', ['merge translator']],
    ['squashed merge', ['merge --squash translator']],
    ['rebase', ['checkout translator', 'rebase main']],
  ])('is resolved in a %s', (_, commands) => {
    const { app, git } = branches({ files, translate: { a: 'Äpfel' }, german: { z: 'Zelte' } })
    for (const command of commands) git(command, { mayConflict: true })
    expect(app.read('lang/de.json')).not.toMatch(/<<<|Äpfel/)
    expect(app.run('check', { status: 1 }).stdout).toContain('lang/de.json has a merge conflict')
    app.run('update')
    expect(app.json('lang/de.json')).toMatchObject({ a: 'Äpfel', z: 'Zelte' })
    app.run('check')
  })

  test('is resolved in a UTF-16 file, and in a linked working tree', () => {
    const { root, git, commit } = repository({ 'src/a.js': code(MESSAGES), 'lang/de.json': utf16(GERMAN) })
    git('checkout -b translator')
    commit({ 'lang/de.json': utf16({ ...GERMAN, a: 'Äpfel' }) })
    git('checkout main')
    commit({ 'lang/de.json': utf16({ ...GERMAN, z: 'Zelte' }) })
    git('worktree add --detach linked')
    git('-C linked merge translator', { mayConflict: true })
    const app = project({}, `${root}/linked`)
    app.run('update src lang')
    expect(app.json('lang/de.json')).toMatchObject({ a: 'Äpfel', z: 'Zelte' })
  })

  test('keeps what each branch has retired', () => {
    const { app, git, commit } = branches({ files, translate: {}, messages: { m: undefined } })
    git('checkout translator')
    const { a, ...others } = MESSAGES
    app.write({ 'src/a.js': code(others) })
    app.run('update')
    commit()
    git('merge main', { mayConflict: true })
    const { m, ...remaining } = others
    app.write({ 'src/a.js': code(remaining) })
    app.run('update')
    app.run('check')
    expect(app.json('lang/.retired.json')).toMatchObject({
      a: [{ translations: { de: 'Apfel' } }],
      m: [{ translations: { de: 'Milch' } }],
    })
  })

  test('is refused if a message has two translations, until a person has settled the file', () => {
    const { app, git } = branches({ files, translate: { a: 'Äpfel' }, german: { a: 'Obst' } })
    git('merge translator', { mayConflict: true })
    expect(app.run('update', { status: 2 }).stderr).toMatch(/"Obst" or "Äpfel".*\n.*Git writes no conflict markers/)
    git('add lang')
    app.run('update')
    expect(app.json('lang/de.json').a).toBe('Obst')
  })

  test('is not seen where git wrote markers, and a person has chosen our side', () => {
    const { app, git } = branches({ translate: { a: 'Äpfel' }, german: { a: 'Obst' } })
    git('merge translator', { mayConflict: true })
    git('checkout --ours lang/de.json')
    app.run('update')
    expect(app.json('lang/de.json').a).toBe('Obst')
  })
})

test('a translation of a message that the other branch removed is retired, and is the one to return', () => {
  const { app, git } = branches({ translate: { m: 'Vollmilch' }, messages: { m: undefined } })
  git('merge translator', { mayConflict: true })
  app.run('update')
  app.write({ 'src/a.js': code(MESSAGES) })
  app.run('update')
  expect(app.json('lang/de.json').m).toBe('Vollmilch')
})

test('under untranslated: omit, a first translation follows a rename although nothing conflicts', () => {
  const { app, git } = branches({
    translate: { c: 'Käse' },
    messages: { c: undefined, d: 'Cheese' },
    settings: { untranslated: 'omit' },
  })
  git('merge translator')
  app.run('update')
  expect(app.json('lang/de.json')).toEqual({ ...GERMAN, d: 'Käse' })
})

describe.each([[true], [false]])('with record-translations: %s', (isRecorded) => {
  test('translations from a branch that lacked the rewording are stale after a clean merge, until they are accepted', () => {
    const { app, git, commit } = branches({
      translate: { a: 'Äpfel', c: 'Käse', z: 'Zelte' },
      messages: { a: 'Pear', c: 'Butter' },
      settings: { 'record-translations': isRecorded, untranslated: 'omit' },
    })
    git('merge translator')
    commit({ 'notes.txt': 'A later commit' })
    expect(staleIn(app.report('check', { status: isRecorded ? 1 : 0 }))).toEqual(['a', 'c'])
    app.run('update')
    app.run('accept c')
    expect(staleIn(app.report('check'))).toEqual(['a'])
    commit()
    expect(staleIn(app.report('check'))).toEqual(['a'])
  })

  test('an edit that was made after the merge ends the staleness', () => {
    const { app, git } = branches({
      translate: { a: 'Äpfel' },
      messages: { a: 'Pear' },
      settings: { 'record-translations': isRecorded },
    })
    git('merge translator')
    app.write({ 'lang/de.json': app.read('lang/de.json').replace('Äpfel', 'Birne') })
    expect(staleIn(app.report('update'))).toEqual([])
  })
})

test('with no update on either branch, only a translation that was committed beside the old text is stale', () => {
  const { app, git, commit } = branches({ translate: { a: 'Äpfel' } })
  commit({
    'src/a.js': code({ ...MESSAGES, a: 'Apple pie', z: 'House' }),
    'lang/de.json': app.read('lang/de.json').replace('Zelt', 'Haus'),
  })
  git('merge translator')
  expect(staleIn(app.report('update'))).toEqual(['a'])
})
