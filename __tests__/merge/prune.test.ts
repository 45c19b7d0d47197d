/** @module-tag slow */
import { describe, expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

/** The ids of German that survive an update of this code. */
function survivors(source, flags = '') {
  const app = project({
    'src/a.ts': code({ a: 'A' }),
    'src/b.tsx': source,
    'lang/de.json': { a: 'Ah', 'tab.one': 'Eins', gone: 'Weg' },
  })
  app.run(`update src lang ${flags}`.trim())
  return Object.keys(app.json('lang/de.json'))
}

describe('safe pruning', () => {
  test.each([
    "t('tab.one')",
    't("tab.one")',
    't(`tab.one`)',
    "const note = <p>It's here: {t('tab.one')}</p>",
    'formatMessage({ id: `tab.${name}` })',
    '<FormattedMessage id={`t${rest}`} />',
    'const key = `tab.${name}`',
    "t('tab.' + name)",
    'formatMessage({ id: `${section}.one` })',
    "formatMessage(open ? { id: 'tab.one', defaultMessage: 'One' } : other)",
    "/* old */ t('tab.one')",
    "const n = 2\n  * t('tab.one')",
    'formatMessage({ id: open ? `x${a}` : (`ta${b}` as Id) })',
    'formatMessage({ id: /* why */\n `ta${b}` })',
    'formatMessage({ id: `${NS}.o${rest}` })',
    't(`ta${rest}`)',
    "const key = ['tab', name].join('.')",
  ])('keeps an id that %s may use', (source) => {
    expect(survivors(source)).toEqual(['a', 'tab.one'])
  })

  test.each([
    "// t('tab.one')",
    "/*\n * t('tab.one')\n */",
    "t('tab.one.more')",
    'const size = `t${n}`',
    '<li id={`t${n}`} className={`${n}one`} />',
    'formatMessage({ id: `${all}` })',
  ])('removes an id that %j does not use', (source) => expect(survivors(source)).toEqual(['a']))

  test('keeps a generated id whose descriptor the extractor can no longer follow', () => {
    const app = project({ 'src/a.ts': "formatMessage({ defaultMessage: 'Yes' })", 'lang/de.json': '' })
    app.run('update src lang')
    const german = { [Object.keys(app.json('lang/de.json'))[0]]: 'Ja' }
    app.write({ 'lang/de.json': german, 'src/a.ts': "formatMessage(ok ? { defaultMessage: 'Yes' } : no)" })
    expect(app.report('update src lang').findings.map(({ rule }) => rule)).toEqual(['dynamic-id', 'kept-id'])
    expect(app.json('lang/de.json')).toEqual(german)
  })

  test('does so too where another message has the same text', () => {
    const other = "formatMessage({ defaultMessage: 'Yes', description: 'other' })\n"
    const app = project({ 'src/a.ts': `${other}formatMessage({ defaultMessage: 'Yes' })`, 'lang/de.json': '' })
    app.run('update src lang')
    app.write({ 'src/a.ts': `${other}formatMessage(ok() ? no : { defaultMessage: 'Yes' })` })
    expect(app.report('check src lang')).toMatchObject({
      changed: false,
      findings: [{ rule: 'dynamic-id' }, { rule: 'kept-id' }],
    })
  })

  test('takes a generated list of ids for no use of them', () => {
    const app = project({ 'src/a.ts': code({ a: 'A', b: 'B' }), 'lang/de.json': '' })
    app.run('update src lang --types-file src/ids.ts')
    app.write({ 'src/a.ts': code({ a: 'A' }) })
    expect(app.report('update src lang').kept).toEqual([])
  })

  test('a kept id keeps its leaf, its entry in the source catalog, and is not added elsewhere', () => {
    const command = 'update src lang --source-catalog source.json'
    const app = project({ 'src/a.ts': code({ a: 'A', b: 'B' }), 'lang/de.json': { b: 'Beh' } })
    app.run(command)
    app.write({ 'src/a.ts': `${code({ a: 'A' })}t('b')`, 'lang/de.json': { a: 'A', b: 'Be' }, 'lang/fr.json': '' })
    expect(app.report(command).findings).toMatchObject([{ rule: 'kept-id', id: 'b', file: 'src/a.ts', line: 2 }])
    expect(app.json('lang/extracted-messages.json').b).toEqual({ __id__: 'b', defaultMessage: 'B', de: 'Be' })
    expect([app.json('source.json'), app.json('lang/fr.json')]).toEqual([{ a: 'A', b: 'B' }, { a: 'A' }])
  })

  test.each([
    ['has a syntax error', `${code({ gone: 'G' })}const x = {;`],
    ['is damaged so that no message shows', 'const x = {;'],
    ['has conflict markers', `<<<<<<< HEAD\n${code({ x: 'X' })}=======\n>>>>>>> main\n`],
    ['has a message in a legacy code page', Buffer.from(code({ gone: 'Café' }), 'latin1')],
  ])('removes nothing while a source file %s, even under prune: all', (_, source) => {
    expect(survivors(source)).toEqual(['a', 'tab.one', 'gone'])
    expect(survivors(source, '--prune all')).toEqual(['a', 'tab.one', 'gone'])
  })
})

test('keep outweighs prune: all, which outweighs a mention', () => {
  expect(survivors("t('tab.one')", '--prune all --keep g*e')).toEqual(['a', 'gone'])
})

test('prune: never removes nothing', () => {
  expect(survivors('', '--prune never')).toEqual(['a', 'tab.one', 'gone'])
})

describe('the guard against a mass removal', () => {
  const numbered = (length, word) => Object.fromEntries(Array.from({ length }, (_, n) => [`m${n}`, `${word} ${n}`]))
  const shrunk = (translated, staying) =>
    project({ 'src/a.ts': code(numbered(staying, 'Text')), 'lang/de.json': numbered(translated, 'Wort') })

  test.each([
    [11, 1, 0],
    [12, 1, 2],
    [30, 15, 0],
    [30, 14, 2],
  ])('of %i translated messages, leaving %i exits with %i', (translated, staying, status) => {
    expect(shrunk(translated, staying).run('update src lang', { status }).status).toBe(status)
  })

  test('names the way out, which counts what it removes', () => {
    const app = shrunk(30, 1)
    expect(app.run('update src lang', { status: 2 }).stderr).toMatch(/29 of 30 translated messages[\s\S]*prune: all/)
    expect(app.run('update src lang --prune all').stdout).toContain('29 removed (with 29 translations)')
  })

  test.each([
    [3, '1 removed (with 1 translation), which is retired'],
    [2, '2 removed (with 2 translations), which are retired'],
  ])('leaving %i of 4 messages says "%s"', (staying, tally) => {
    expect(shrunk(4, staying).run('update src lang').stdout).toContain(tally)
  })

  test('does not count copies of the source text', () => {
    const app = project({ 'src/a.ts': code(numbered(30, 'Text')), 'lang/de.json': '', 'lang/en.json': '' })
    app.run('update src lang')
    app.write({ 'src/a.ts': code(numbered(1, 'Text')) })
    expect(app.report('update src lang')).toMatchObject({ status: 0, removedTranslations: 0 })
  })

  test('protects the source catalog of a platform, which would delete the translations', () => {
    const app = shrunk(30, 1)
    app.write({ 'lang/en.json': numbered(30, 'Text') })
    expect(
      app.run('update src lang --source-catalog lang/en.json --translations read-only', { status: 2 }).status,
    ).toBe(2)
  })
})
