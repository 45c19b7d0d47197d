import { describe, expect, it } from 'vitest'
import { code } from '../support/project.ts'
import { numbered } from '../support/transifex/connected-project.ts'
import { startOpenAi } from '../support/translators/engines.ts'
import { translatedProject } from '../support/translators/translated-project.ts'

const GERMAN = 'lang/de.json'

it('sends only what is untranslated, reports it, and sends nothing the second time', async () => {
  const engine = await startOpenAi({ ok: 'OK' })
  const messages = {
    absent: 'New',
    blank: 'Blank',
    copy: 'Copy',
    done: 'Done',
    ok: 'OK',
    brand: 'Acme',
    bare: '{a} / {b}',
  }
  const app = translatedProject(
    engine,
    { ...messages, broken: 'Hi {name' },
    {
      files: {
        [GERMAN]: { blank: '', copy: 'Copy', done: 'Fertig', 'legal.terms': '' },
        'lang/en.json': { 'legal.terms': 'Terms' },
      },
      settings: { keep: 'legal.*', exempt: [{ rule: 'untranslated', ids: ['brand'] }], 'fail-on': 'never' },
    },
  )
  const report = await app.translateToJson()
  expect(engine.sent()).toEqual(['de:absent', 'de:blank', 'de:copy', 'de:ok'])
  expect(app.json(GERMAN)).toMatchObject({
    absent: 'de: New',
    blank: 'de: Blank',
    copy: 'de: Copy',
    done: 'Fertig',
    ok: 'OK',
  })
  expect(report.machineTranslations[0]).toEqual({
    id: 'absent',
    locale: 'de',
    source: 'New',
    text: 'de: New',
    file: GERMAN,
  })
  expect(report.locales).toMatchObject([{ total: 8, translated: 5, machine: 3 }])
  expect(app.run('check').output).toContain('de 62% (37% by machine)')

  const files = app.snapshot()
  expect((await app.translate()).output).toContain('There is nothing to translate.')
  expect([engine.requests.length, app.snapshot()]).toEqual([1, files])
})

it('translates a text that is its own id, but no id that stands in for a text', async () => {
  const engine = await startOpenAi({ OK: 'OK' })
  const app = translatedProject(engine, { Save: 'Save', OK: 'OK', 'cart.title': 'cart.title' })
  await app.translate()
  await app.translate()
  expect([engine.sent(), app.json(GERMAN).Save]).toEqual([['de:OK', 'de:Save'], 'de: Save'])
})

describe.each([true, false])('with record-translations %s', (records) => {
  const settings = { 'record-translations': records }

  it("translates a machine's text again when its source changes, and never a person's", async () => {
    const engine = await startOpenAi({ same: 'Gleich' })
    const before = { machine: 'A', edited: 'B', accepted: 'C', editedLate: 'D', same: 'E', person: 'F' }
    const app = translatedProject(engine, before, { settings, files: { [GERMAN]: { person: 'Von Hand' } } })
    await app.translate()
    expect(app.run('accept accepted').output).toContain('and 1 machine translation')
    app.edit({ edited: 'Verbessert' })
    expect(app.report('update').changed).toBe(records)

    app.setMessages(Object.fromEntries(Object.entries(before).map(([id, text]) => [id, `${text} now`])))
    app.edit({ editedLate: 'Spät verbessert' })
    engine.requests.length = 0
    const { findings } = await app.translateToJson()
    expect(engine.sent()).toEqual(['de:machine', 'de:same'])
    expect(app.json(GERMAN)).toEqual({
      ...{ machine: 'de: A now', same: 'Gleich', accepted: 'de: C' },
      ...{ edited: 'Verbessert', editedLate: 'Spät verbessert', person: 'Von Hand' },
    })
    const stale = ['accepted', 'edited', ...(records ? [] : ['editedLate']), 'person']
    expect(findings.map(({ id }) => id).sort()).toEqual(stale)
    expect(app.unreviewed()).toEqual(['machine', 'same'])
    await app.translate()
    expect(engine.requests).toHaveLength(1)
  })

  it('keeps the marks through an update, a rename and a removal, and pays for none of them again', async () => {
    const engine = await startOpenAi({ ok: 'OK' })
    const app = translatedProject(
      engine,
      { old: 'Pay', away: 'Later', ok: 'OK', reworded: 'Cart', same: 'Same' },
      { settings },
    )
    await app.translate()
    app.setMessages({ renamed: 'Pay', fine: 'OK', reworded: 'Basket', same: 'Same' })
    app.run('update')
    expect(app.json(GERMAN)).not.toHaveProperty('away')
    app.setMessages({ renamed: 'Pay', fine: 'OK', reworded: 'Basket', same: 'Same', away: 'Later' })
    await app.translate()
    expect(engine.requests.slice(1).map(({ ids }) => ids)).toEqual([['reworded']])
    expect(app.unreviewed()).toEqual(['away', 'renamed', 'reworded', 'same'])
  })

  it('leaves the source text that a person put in place of its own, but fills a deleted entry', async () => {
    const engine = await startOpenAi()
    const app = translatedProject(engine, { mail: 'Email', again: 'Again' }, { settings })
    await app.translate()
    app.write({ [GERMAN]: { mail: 'Email' } })
    app.run('update')
    await app.translate()
    expect(app.json(GERMAN)).toEqual({ mail: 'Email', again: 'de: Again' })
    expect(app.unreviewed()).toEqual(['again'])
  })
})

it("stands in for a library until that has a translation, and hides no parent locale's", async () => {
  const engine = await startOpenAi()
  const library = (more) => ({
    'lib/extracted-messages.json': { ok: { __id__: 'ok', defaultMessage: 'Fine', ...more } },
  })
  const app = translatedProject(
    engine,
    { pay: 'Pay' },
    {
      files: { ...library(), [GERMAN]: { pay: 'Zahlen' }, 'lang/de-AT.json': {} },
      settings: { extra: 'lib/extracted-messages.json', 'compile-dir': 'compiled' },
    },
  )
  await app.translate()
  expect(engine.sent()).toEqual(['de-AT:ok', 'de:ok'])
  expect(app.json('compiled/de-AT.json').pay).toBe('Zahlen')
  app.write(library({ de: 'Gut' }))
  app.run('update')
  expect(app.json(GERMAN).ok).toBe('Gut')
})

it('writes each text into the file that it belongs in, and only into the catalog that asked', async () => {
  const engine = await startOpenAi()
  const projects = [
    { 'source-dir': 'src', 'locale-pattern': '{locale}/{namespace}.json' },
    { 'source-dir': 'admin', 'locale-pattern': 'admin-{locale}.json', 'extracted-file-name': 'admin.json' },
  ]
  const app = translatedProject(
    engine,
    { 'cart.title': 'Cart', 'pay.now': 'Pay' },
    {
      files: {
        [GERMAN]: null,
        'lang/de/cart.json': {},
        'lang/de/pay.json': {},
        'lang/admin-de.json': {},
        'admin/app.js': code({ users: 'Users' }),
      },
      settings: { projects },
    },
  )
  await app.translate()
  expect(['de/cart', 'de/pay', 'admin-de'].map((name) => app.json(`lang/${name}.json`))).toEqual([
    { title: 'de: Cart' },
    { now: 'de: Pay' },
    { users: 'de: Users' },
  ])
})

it('counts in a dry run, keeps to the limit and the locales, and goes on where it stopped', async () => {
  const engine = await startOpenAi()
  const app = translatedProject(
    engine,
    numbered(30, () => 'Word'),
    { files: { 'lang/fr.json': {}, 'lang/it.json': {} } },
  )
  const files = app.snapshot()
  const dry = await app.translate('--dry-run --translate-limit 45', { env: { OPENAI_API_KEY: '' } })
  expect(dry.output).toBe(
    'Would send 45 texts (de 30 and fr 15), with 180 characters.\nWith translate-limit at 45, that leaves 45 texts (fr 15 and it 30).\n',
  )
  expect([engine.requests, app.snapshot()]).toEqual([[], files])

  const { output } = await app.translate('--translate-limit 45 --locale de --locale fr')
  expect(output).toContain('45 of 45 texts done')
  expect(output).toContain('Left for the next run, as translate-limit is 45: 15 texts (fr 15).')
  await app.translate()
  expect([engine.sent().length, new Set(engine.sent()).size]).toEqual([90, 90])
})

it('keeps what a person wrote while the engine was at work', async () => {
  const engine = await startOpenAi()
  const app = translatedProject(engine, { pay: 'Pay', cart: 'Cart' })
  engine.faults.push(() => app.edit({ pay: 'Zahlen' }))
  await app.translate()
  expect(app.json(GERMAN)).toEqual({ pay: 'Zahlen', cart: 'de: Cart' })
})

it.each([
  ['--translations read-only', 'the locale files belong to a platform'],
  ['--extracted-file-name none', "nothing would tell a machine's texts from a person's"],
  ['--locale da', 'There is no locale "da"'],
  ['--translate-limit 0', 'Give a whole number'],
  ['--config plain.json', 'translator is not set'],
  ['--config plain.json --translator openai', 'translator-model is not set'],
  ['--config redirecting.json', '"translator-url" cannot be set in this file'],
  ['--config mixed.json', 'would get the keys of both'],
])('refuses %s, and neither sends nor writes', async (flags, reason) => {
  const engine = await startOpenAi()
  const mixed = ['openai', 'deepl'].map((translator) => ({ translator, 'lang-dir': translator, locales: 'de' }))
  const app = translatedProject(
    engine,
    { pay: 'Pay' },
    {
      files: {
        'plain.json': { 'lang-dir': 'lang' },
        'redirecting.json': { 'lang-dir': 'lang', 'translator-url': engine.url },
        'mixed.json': { projects: mixed },
      },
    },
  )
  const files = app.snapshot()
  expect((await app.translate(flags, { status: 2 })).output).toContain(reason)
  expect([engine.requests, app.snapshot()]).toEqual([[], files])
})
