/** @module-tag slow */
import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

const described = (...messages) =>
  messages
    .map(([id, text, description]) => `formatMessage(${JSON.stringify({ id, defaultMessage: text, description })})\n`)
    .join('')

/** What German holds after the code goes from `before` to `after`. */
function change(before, german, after, flags = '') {
  const app = project({ 'src/a.ts': before, 'lang/de.json': '' })
  app.run('update src lang')
  const ids = Object.keys(app.json('lang/de.json'))
  app.write({ 'lang/de.json': typeof german === 'string' ? { [ids[0]]: german } : german })
  app.run('update src lang')
  app.write({ 'src/a.ts': after })
  const report = app.report(`update src lang ${flags}`.trim())
  return { app, report, german: app.json('lang/de.json') }
}

test('a renamed id takes its translation along, which is not counted as removed', () => {
  const { german, report } = change(code({ old: 'Open' }), { old: 'Öffnen' }, code({ fresh: 'Open' }))
  expect(german).toEqual({ fresh: 'Öffnen' })
  expect(report).toMatchObject({
    removedTranslations: 0,
    messages: { renamed: [{ from: 'old', to: 'fresh' }], added: [], removed: [] },
  })
})

const PLURAL = described([
  undefined,
  'I have {n, plural, one {a dog} other {# dogs}} and {m, select, cat {a cat} other {no cat}}',
])
test.each([
  ['a new description', described([undefined, 'Open']), described([undefined, 'Open', 'verb']), ''],
  [
    'another id pattern',
    described([undefined, 'Open']),
    described([undefined, 'Open']),
    '--id-interpolation-pattern [md5:contenthash:hex:9]',
  ],
  ['flattening', PLURAL, PLURAL, '--flatten'],
])('a generated id keeps its translation through %s', (_, before, after, flags) => {
  const { german, report } = change(before, 'Wort', after, flags)
  expect(Object.values(german)).toEqual(['Wort'])
  expect(report.messages.renamed).toHaveLength(1)
})

test('the description tells apart two messages with one text', () => {
  const before = described(['a', 'Open', 'verb'], ['b', 'Open', 'state'], ['c', 'Open', 'sport'])
  const after = described(['x', 'Open', 'state'], ['y', 'Open', 'verb'], ['z', 'Open', 'sport'])
  expect(change(before, { a: 'Öffnen', b: 'Offen' }, after).german).toEqual({ x: 'Offen', y: 'Öffnen', z: 'Open' })
})

test('candidates that disagree pass nothing on, and the loss is counted', () => {
  const { german, report } = change(code({ a: 'Open', b: 'Open' }), { a: 'Öffnen', b: 'Offen' }, code({ x: 'Open' }))
  expect([german, report.removedTranslations]).toEqual([{ x: 'Open' }, 2])
})

test('a similar text never matches', () => {
  expect(change(code({ a: 'Open' }), { a: 'Öffnen' }, code({ b: 'open', c: 'Open.' })).german).toEqual({
    b: 'open',
    c: 'Open.',
  })
})

test('two ids that become one fill a copy, and leave a translation alone', () => {
  const before = code({ a: 'Open', b: 'Open', c: 'Open' })
  expect(change(before, { a: 'Öffnen', c: 'Auf' }, code({ b: 'Open', c: 'Open' })).german).toEqual({
    b: 'Öffnen',
    c: 'Auf',
  })
})

test('a stale translation is still stale under its new id', () => {
  const { app } = change(code({ a: 'Save' }), { a: 'Sichern' }, code({ a: 'Delete' }))
  app.write({ 'src/a.ts': code({ b: 'Delete' }) })
  expect(app.report('update src lang').findings).toMatchObject([{ rule: 'stale', id: 'b' }])
})

test('a key whose accents are stored as other code points keeps its translation', () => {
  const app = project({ 'src/a.ts': code({ café: 'Coffee' }), 'lang/de.json': { ['café'.normalize('NFD')]: 'Kaffee' } })
  app.run('update src lang')
  expect(app.json('lang/de.json')).toEqual({ café: 'Kaffee' })
})

test('renaming every id is no mass removal', () => {
  const named = (prefix, word) =>
    Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`${prefix}${n}`, `${word} ${n}`]))
  expect(change(code(named('a', 'Text')), named('a', 'Wort'), code(named('b', 'Text'))).german).toEqual(
    named('b', 'Wort'),
  )
})

test('flattening keeps a translation under remove-default-message, whose hash never changes', () => {
  const app = project({
    'src/a.ts': described(['a', 'I have {n, plural, one {a dog} other {# dogs}}']),
    'lang/de.json': { a: 'Hunde: {n}' },
  })
  app.run('update src lang --remove-default-message')
  const flat = '{n,plural,one{I have a dog} other{I have # dogs}}'
  expect(app.json('lang/extracted-messages.json').a.__source__).toBe(
    `sha256:${createHash('sha256').update(flat).digest('hex').slice(0, 16)}`,
  )
  app.write({ 'src/a.ts': app.read('src/a.ts').replace('"a"', '"b"') })
  expect([app.report('update src lang --remove-default-message --flatten').findings, app.json('lang/de.json')]).toEqual(
    [[], { b: 'Hunde: {n}' }],
  )
})

test("a renamed entry keeps the platform's other fields", () => {
  const entry = { string: 'Öffnen', character_limit: 9, developer_comment: 'Knopf' }
  const app = project({
    'src/a.ts': code({ b: 'Open' }),
    'lang/de.json': { a: entry },
    'source.json': { a: { string: 'Open', character_limit: 9 } },
  })
  app.run('update src lang --source-catalog source.json')
  expect([app.json('lang/de.json'), app.json('source.json')]).toEqual([
    { b: entry },
    { b: { string: 'Open', character_limit: 9 } },
  ])
})
