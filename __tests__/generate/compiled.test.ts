import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { compile } from '@formatjs/cli-lib'
import { IntlMessageFormat } from 'intl-messageformat'
import { describe, expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { code, project } from '../support/project.ts'

const RICH =
  "It's <b>{n, plural, offset:1 =0 {no '{one}'} one {#} other {# on {d, date, ::yMMMd}}}</b> {p, number, ::percent} {g, select, other {x}}"

test.each([
  ['de', '', {}],
  ['de', '--ast', { ast: true }],
  ...['en-XA', 'en-XB', 'xx-AC', 'xx-HA', 'xx-LS'].map((name) => [
    name,
    `--ast --pseudo-locales ${name}`,
    { ast: true, pseudoLocale: name },
  ]),
])('%s with flags %j equals what FormatJS compiles', async (name, flags, options) => {
  const app = project({
    'src/a.ts': code({ a: RICH, b: 'Plain' }),
    'lang/en.json': '',
    'lang/de.json': { a: { string: `Es ${RICH}` }, b: { string: 'Schlicht' } },
  })
  app.run(`update src lang --compile-dir out ${flags}`.trim())
  const theirs = await compile([join(app.root, `lang/${name === 'de' ? 'de' : 'en'}.json`)], {
    format: 'transifex',
    ...options,
  })
  expect(app.json(`out/${name}.json`)).toEqual(JSON.parse(theirs))
})

test('a pseudo-locale shows the same as text and as a syntax tree', () => {
  const shown = (flags) => {
    const app = project({ 'src/a.ts': code({ a: RICH }) })
    app.run(`update src lang --compile-dir out --pseudo-locales en-XA ${flags}`.trim())
    return new IntlMessageFormat(app.json('out/en-XA.json').a, 'en').format({
      b: (chunks) => chunks.join(''),
      n: 0,
      d: 0,
      p: 1,
      g: '',
    })
  }
  expect(shown('')).toBe(shown('--ast'))
})

test.each(['source', 'empty', 'omit'])(
  'an untranslated or broken entry falls back to the parent, then the source, under %s',
  (untranslated) => {
    const app = project({
      'src/a.tsx': `${code({ own: 'Own', parent: 'Parent', broken: 'Hi {name}', unknown: 'Bye', none: 'None' })};<FormattedMessage id="bare" />`,
      'lang/pt.json': { own: 'Próprio', parent: 'Pai', broken: 'Olá {name}', unknown: 'Adeus {x}' },
      'lang/pt_BR.json': { own: 'Meu', broken: 'Oi {name', unknown: 'Tchau {y}' },
      'lang/zh.json': { own: '简体' },
      'lang/zh-TW.json': '',
    })
    app.run(`update src lang --compile-dir out --untranslated ${untranslated}`, { status: 1 })
    expect(app.json('out/pt_BR.json')).toEqual({
      bare: 'bare',
      broken: 'Olá {name}',
      none: 'None',
      own: 'Meu',
      parent: 'Pai',
      unknown: 'Bye',
    })
    expect([app.json('out/zh-TW.json').own, app.json('out/en.json').own]).toEqual(['Own', 'Own'])
  },
)

test.each(['', '--ast'])('a source text that does not parse is shown as it is written, with flags %j', (flags) => {
  const text = "It's '{broken <b> {"
  const app = project({ 'src/a.ts': code({ a: `{ ${text}` }) })
  app.run(`update src lang --compile-dir out ${flags}`.trim(), { status: 1 })
  expect(new IntlMessageFormat(app.json('out/en.json').a, 'en').format()).toBe(`{ ${text}`)
})

test('a kept id is compiled and typed, since the app still asks for it', () => {
  const app = project({ 'src/a.ts': `${code({ a: 'A' })}t('kept')`, 'lang/de.json': { kept: 'Bleibt' } })
  app.run('update src lang --compile-dir out --types-file src/intl.ts')
  expect([app.json('out/de.json').kept, app.read('src/intl.ts')]).toEqual(['Bleibt', expect.stringContaining('"kept"')])
  app.write({ 'src/a.ts': code({ a: 'A' }) })
  app.run('update src lang --compile-dir out --types-file src/intl.ts')
  expect(app.json('lang/de.json')).toEqual({ a: 'A' })
})

describe('the folder of compiled catalogs', () => {
  const files = { 'src/a.ts': code({ a: 'A', b: 'B' }), 'lang/de.json': '', 'lang/fr.json': '' }

  test("loses a removed locale's output and nothing else", () => {
    const app = project({ ...files, 'out/it.json': { a: 'A mano' }, 'out/id.json': { name: 'x' }, 'out/notes.txt': '' })
    app.run('update src lang --compile-dir out --pseudo-locales en-XA')
    app.write({ 'lang/fr.json': null, 'src/a.ts': code({ c: 'C' }) })
    expect(app.report('check src lang --compile-dir out', { status: 1 }).files.map(({ path }) => path)).toContain(
      'out/fr.json',
    )
    app.run('update src lang --compile-dir out')
    expect(readdirSync(join(app.root, 'out')).sort()).toEqual(['de.json', 'en.json', 'id.json', 'it.json', 'notes.txt'])
  })

  test.each([
    ['', { a: 'Uno', b: 'Due' }],
    [' --extracted-file-name none', { a: 'Uno', b: 'Due', more: 'Tre' }],
  ])('keeps a file of its own that has all our ids, with flags %j', (flags, italian) => {
    const app = project({ ...files, 'out/it.json': italian })
    for (const command of ['update', 'check'])
      expect(app.run(`${command} src lang --compile-dir out${flags}`).status).toBe(0)
  })

  test.each([
    ['pirate', ''],
    ['it', ' --untranslated omit'],
    ['it', ' --extracted-file-name none'],
  ])('loses the output of %s once it is not listed, with flags %j', (name, flags) => {
    const app = project(files)
    app.run(`update src lang --compile-dir out --locales de,${name}${flags}`)
    app.run(`update src lang --compile-dir out --locales de${flags}`)
    expect(readdirSync(join(app.root, 'out')).sort()).toEqual(['de.json', 'en.json'])
  })

  test.each([true, false])('is written but is no drift if git ignores it (in a repository: %s)', (inRepository) => {
    const app = project({ ...files, '.gitignore': 'out/\n' })
    if (inRepository) repository({}, app.root)
    app.run('update src lang --compile-dir out')
    expect(app.json('out/de.json')).toEqual({ a: 'A', b: 'B' })
    rmSync(join(app.root, 'out'), { recursive: true })
    expect(app.run('check src lang --compile-dir out').status).toBe(0)
  })
})

test.each(['--types-file src/mine.ts', '--locales-file src/mine.ts'])(
  "%s does not overwrite someone's own file",
  (flag) => {
    const app = project({ 'src/a.ts': code({ a: 'A' }), 'src/mine.ts': 'export const mine = 1' })
    expect(app.run(`update src lang ${flag}`, { status: 2 }).stderr).toContain(
      'src/mine.ts:1: This file was not generated by g11n-sync',
    )
  },
)

test('odd locale names stay text in the module, which imports the locale files if nothing is compiled', async () => {
  const app = project({ 'src/a.ts': code({ a: 'A' }) })
  app.run(['update', 'src', 'lang', '--locales', 'pt_BR,"+x+`${y}', '--locales-file', 'src/locales.mjs'])
  const { locales } = await import(`data:text/javascript,${encodeURIComponent(app.read('src/locales.mjs'))}`)
  expect(locales.map(({ name, tag }) => [name, tag])).toEqual([
    ['"+x+`${y}', 'und-x-x-y'],
    ['pt_BR', 'pt-BR'],
  ])
  expect(app.read('src/locales.mjs')).toContain('import("../lang/pt_BR.json")')
})
