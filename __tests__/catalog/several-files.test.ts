import { symlinkSync } from 'node:fs'
import { build } from 'esbuild'
import { describe, expect, it } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code, project } from '../support/project.ts'

const FROM_CATALOG = { 'messages-from': 'catalog' }

/** Updates, proves that a second run changes nothing, and gives the catalogs as objects. */
async function update(files, pattern, more = {}) {
  const settings = { 'locale-pattern': pattern, ...more }
  const { result, after } = await syncInMemory(files, settings)
  expect((await syncInMemory(after, settings)).result.writes.map(({ path }) => path)).toEqual([])
  const catalogs = Object.entries(after)
    .filter(([path]) => path.endsWith('.json') && !path.includes('extracted'))
    .map(([path, content]) => [path, typeof content === 'string' ? JSON.parse(content) : content])
  return { result, after, json: Object.fromEntries(catalogs) }
}

describe('a * in locale-pattern', () => {
  it.each([
    '{locale}/*.json',
    '{locale}/LC_MESSAGES/*-messages.json',
    '*/{locale}.json',
    '*.{locale}.json',
    '*_{locale}.json',
    '**/{locale}/*.json',
  ])("puts each id into the counterpart of the source's file, under %s", async (pattern) => {
    const at = (locale, name) => `lang/${pattern.replace('**', 'a/b').replace('{locale}', locale).replace('*', name)}`
    const { json, result } = await update(
      {
        [at('en', 'user_id')]: { pay: 'Pay' },
        [at('en', 'menu')]: { open: 'Open', quit: 'Quit {app}' },
        [at('pt_BR', 'menu')]: { gone: 'Foi', quit: 'Sair {ap}' },
        [at('de', 'user_id')]: { pay: 'Zahlen' },
      },
      pattern,
      FROM_CATALOG,
    )
    expect(json[at('pt_BR', 'user_id')]).toEqual({ pay: 'Pay' })
    expect(json[at('pt_BR', 'menu')]).toEqual({ open: 'Open', quit: 'Sair {ap}' })
    expect(result.locales.map(({ locale, total }) => [locale, total])).toEqual([
      ['de', 3],
      ['pt_BR', 3],
    ])
    expect(result.findings).toContainEqual(
      expect.objectContaining({ rule: 'unknown-value', file: at('pt_BR', 'menu'), line: 3 }),
    )
  })

  it('makes no file that would be empty', async () => {
    const files = { 'lang/en/a.json': { a: 'A' }, 'lang/en/b.json': { b: 'B' }, 'lang/de/a.json': { a: 'Ä' } }
    const { json } = await update(files, '{locale}/*.json', { ...FROM_CATALOG, untranslated: 'omit' })
    expect(json).toEqual(files)
  })

  it('puts a new id beside its neighbours', async () => {
    const { json } = await update(
      {
        'src/a.ts': code({ 'cart.pay': 'Pay', 'cart.total': 'Total', 'help.faq': 'FAQ' }),
        'src/b.ts': code({ x1: 'One', x2: 'Two' }),
        'lang/de/a.json': { 'cart.pay': 'Zahlen' },
        'lang/de/b.json': { x1: 'Eins' },
        'lang/de/help.json': {},
      },
      '{locale}/*.json',
    )
    expect(json).toEqual({
      'lang/de/a.json': { 'cart.pay': 'Zahlen', 'cart.total': 'Total' },
      'lang/de/b.json': { x1: 'Eins', x2: 'Two' },
      'lang/de/help.json': { 'help.faq': 'FAQ' },
    })
  })

  it('puts a new id into the package whose code declares it', async () => {
    const { json } = await update(
      {
        'packages/blog/a.ts': code({ 'a.read': 'Read' }),
        'packages/shop/a.ts': code({ 'a.pay': 'Pay' }),
        'packages/blog/lang/de.json': { 'a.read': 'Lesen' },
        'packages/shop/lang/de.json': {},
        'packages/node_modules/lang/de.json': { foreign: 'Fremd' },
      },
      'packages/*/lang/{locale}.json',
      { 'lang-dir': '.', 'source-dir': 'packages' },
    )
    expect(json['packages/shop/lang/de.json']).toEqual({ 'a.pay': 'Pay' })
    expect(json['packages/node_modules/lang/de.json']).toEqual({ foreign: 'Fremd' })
  })

  it('moves a translation, with its other fields, when its message moves or is renamed', async () => {
    const entry = (message, more = {}) => ({ message, ...more })
    const first = await update(
      {
        'lang/en/a.json': { moved: entry('Move'), old: entry('Rename'), stays: entry('Stay') },
        'lang/de/a.json': {
          moved: entry('Zieh', { by: 'agency' }),
          old: entry('Neu', { by: 'team' }),
          stays: entry('Bleib'),
        },
      },
      '{locale}/*.json',
      FROM_CATALOG,
    )
    const moved = {
      'lang/en/a.json': { stays: entry('Stay') },
      'lang/en/b.json': { moved: entry('Move'), renamed: entry('Rename') },
    }
    const { json } = await update({ ...first.after, ...moved }, '{locale}/*.json', FROM_CATALOG)
    expect(json['lang/de/a.json']).toEqual({ stays: entry('Bleib') })
    expect(json['lang/de/b.json']).toEqual({
      moved: entry('Zieh', { by: 'agency' }),
      renamed: entry('Neu', { by: 'team' }),
    })
  })

  it('moves nothing in files that a platform owns', async () => {
    const files = { 'lang/en/a.json': { a: 'A' }, 'lang/de/all.json': { a: 'Ä' } }
    const { json, result } = await update(files, '{locale}/*.json', { ...FROM_CATALOG, translations: 'read-only' })
    expect(json).toEqual(files)
    expect(result.locales).toMatchObject([{ translated: 1 }])
  })

  it('takes a * literally where a folder is so named', async () => {
    const files = { 'src/a.ts': code({ a: 'A' }), 'lang/v*/de.json': {}, 'lang/v1/de.json': { other: 'Data' } }
    const { json } = await update(files, 'v*/{locale}.json')
    expect(json).toEqual({ 'lang/v*/de.json': { a: 'A' }, 'lang/v1/de.json': { other: 'Data' } })
  })

  it('does not take compiled catalogs for locale files', async () => {
    const files = { 'lang/cart/en.json': { a: 'A' }, 'lang/menu/en.json': { b: 'B' }, 'lang/cart/de.json': { a: 'Ä' } }
    const { json } = await update(files, '*/{locale}.json', { ...FROM_CATALOG, 'compile-dir': 'lang/out' })
    expect(json['lang/out/de.json']).toEqual({ a: 'Ä', b: 'B' })
  })

  it('has locales-file load and join the files that exist', async () => {
    const app = project({
      'lang/en/a.json': { a: 'A' },
      'lang/en/b.json': { b: 'B' },
      'lang/en/c.json': {},
      'lang/de/a.json': { a: 'Ä' },
    })
    app.run(
      'update --lang-dir lang --messages-from catalog --locale-pattern {locale}/*.json --locales-file locales.mjs',
    )
    const { outputFiles } = await build({
      entryPoints: [`${app.root}/locales.mjs`],
      bundle: true,
      format: 'esm',
      write: false,
    })
    const { locales } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)
    expect(await Promise.all(locales.map(({ load }) => load()))).toEqual([
      { a: 'Ä', b: 'B' },
      { a: 'A', b: 'B' },
    ])
  })

  it("counts a link to a locale's folder as that locale, and refuses a link to one of its files", () => {
    const app = project({ 'lang/en/a.json': { a: 'A' }, 'lang/en/b.json': { b: 'B' }, 'lang/de/a.json': { a: 'Ä' } })
    const command = 'update --lang-dir lang --messages-from catalog --locale-pattern {locale}/*.json'
    symlinkSync('de', `${app.root}/lang/de-AT`)
    expect(app.report(command).locales.map(({ locale }) => locale)).toEqual(['de'])
    app.write({ 'lang/de-CH/b.json': {} })
    symlinkSync('../de/a.json', `${app.root}/lang/de-CH/a.json`)
    expect(app.run(command, { status: 2 }).output).toContain('do not share all of their files')
  })

  it('says so if no file fits', async () => {
    await expect(update({ 'src/a.ts': code({ a: 'A' }) }, '{locale}/*.json')).rejects.toThrow(/No locale has a file/)
  })
})

describe('one id in two files', () => {
  const source = {
    'lang/en/a.json': { ok: 'Fine' },
    'lang/en/b.json': { ok: 'Fine' },
    'lang/en/c.json': { ok: 'Fine' },
  }

  it('is one message, whose translation reaches every file', async () => {
    const files = { ...source, 'lang/de/a.json': { ok: 'Gut' }, 'lang/de/b.json': { ok: 'Fine' } }
    const { json, result } = await update(files, '{locale}/*.json', FROM_CATALOG)
    for (const name of ['a', 'b', 'c']) expect(json[`lang/de/${name}.json`]).toEqual({ ok: 'Gut' })
    expect(result).toMatchObject({ findings: [], locales: [{ total: 1, translated: 1 }] })
  })

  it('keeps two different translations, and reports them', async () => {
    const files = { ...source, 'lang/de/a.json': { ok: 'Gut' }, 'lang/de/old.json': { ok: 'Prima' } }
    const { json, result } = await update(files, '{locale}/*.json', FROM_CATALOG)
    expect([json['lang/de/a.json'], json['lang/de/old.json']]).toEqual([{ ok: 'Gut' }, { ok: 'Prima' }])
    expect(result.findings).toMatchObject([
      { rule: 'duplicate-key', message: expect.stringContaining('"Prima" at lang/de/old.json:2') },
    ])
  })

  it('does not mix the translations of two source texts', async () => {
    const files = {
      'lang/en/a.json': { title: 'Cart' },
      'lang/en/b.json': { title: 'Menu' },
      'lang/de/a.json': { title: 'Korb' },
    }
    const { json, result } = await update(files, '{locale}/*.json', FROM_CATALOG)
    expect(json).toEqual({ ...files, 'lang/de/b.json': { title: 'Menu' } })
    expect(result.findings).toMatchObject([{ rule: 'duplicate-key', locale: 'en' }])
  })
})

describe('{namespace} in locale-pattern', () => {
  it.each(['{locale}/{namespace}.json', '{namespace}/{locale}.json', '{namespace}.{locale}.json'])(
    'is the first part of the ids, under %s',
    async (pattern) => {
      const at = (locale, name) => `lang/${pattern.replace('{locale}', locale).replace('{namespace}', name)}`
      const { json, result } = await update(
        {
          'src/a.ts': code({ 'help.title': 'Help' }),
          [at('en', 'cart')]: { step: { one: 'One' }, title: 'Cart' },
          [at('en', 'menu')]: { title: 'Menu' },
          [at('de', 'cart')]: { gone: 'Weg', title: 'Korb {x}' },
        },
        pattern,
        { ...FROM_CATALOG, 'compile-dir': 'out' },
      )
      expect(json[at('de', 'cart')]).toEqual({ step: { one: 'One' }, title: 'Korb {x}' })
      expect([json[at('en', 'help')], json[at('de', 'help')]]).toEqual([{ title: 'Help' }, { title: 'Help' }])
      expect(Object.keys(json['out/de.json'])).toEqual(['cart.step.one', 'cart.title', 'help.title', 'menu.title'])
      expect(result.findings).toMatchObject([{ id: 'cart.title', file: at('de', 'cart'), line: 3 }])
    },
  )

  it.each(['bare', '../outside.title', 'a/b.title'])('has no file for the id %s', async (id) => {
    const files = { 'src/a.ts': code({ [id]: 'Text' }), 'lang/de/cart.json': {} }
    await expect(update(files, '{locale}/{namespace}.json')).rejects.toThrow(/No file can hold/)
  })
})

describe('a source-catalog that is a glob', () => {
  const views = { 'src/cart/texts.json': { 'cart.pay': 'Pay' }, 'src/menu/texts.json': { 'menu.open': 'Open' } }

  it('gives the messages of all its files, and takes a new one beside its code', async () => {
    const files = { ...views, 'src/menu/a.ts': code({ quit: 'Quit' }), 'lang/de.json': { 'cart.pay': 'Zahlen' } }
    const { json } = await update(files, '{locale}.json', { ...FROM_CATALOG, 'source-catalog': 'src/**/texts.json' })
    expect(json['lang/de.json']).toEqual({ 'cart.pay': 'Zahlen', 'menu.open': 'Open', quit: 'Quit' })
    expect(json['src/menu/texts.json']).toEqual({ 'menu.open': 'Open', quit: 'Quit' })
  })

  it('names the files of locales that have the same wildcards', async () => {
    const settings = { ...FROM_CATALOG, 'source-catalog': 'src/*/texts.json', locales: 'de' }
    const { json } = await update(views, '{locale}/*.json', settings)
    expect(json).toEqual({
      ...views,
      'lang/de/cart.json': { 'cart.pay': 'Pay' },
      'lang/de/menu.json': { 'menu.open': 'Open' },
    })
  })

  it('follows the code in each of its files', async () => {
    const files = {
      'src/a.ts': code({ a: 'New' }),
      'lang/en/a.json': { a: 'Old' },
      'lang/en/b.json': { a: 'Old', gone: 'Gone' },
    }
    const { json } = await update(files, '{locale}/*.json', { 'source-catalog': 'lang/en/*.json' })
    expect(json).toEqual({ 'lang/en/a.json': { a: 'New' }, 'lang/en/b.json': { a: 'New' } })
  })

  it.each([
    ['texts/*.json', /matches no file/],
    ['lang/en/a.json', /some of their files in common/],
  ])('refuses %s', async (glob, cause) => {
    const files = { 'lang/en/a.json': { a: 'A' }, 'lang/en/b.json': { b: 'B' } }
    await expect(update(files, '{locale}/*.json', { ...FROM_CATALOG, 'source-catalog': glob })).rejects.toThrow(cause)
  })
})
