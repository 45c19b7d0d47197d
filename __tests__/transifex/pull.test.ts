import { expect, it } from 'vitest'
import { code } from '../support/project.ts'
import { connectedProject } from '../support/transifex/connected-project.ts'
import { RESOURCE, startTransifex } from '../support/transifex/server.ts'

const READ_ONLY = { translations: 'read-only', 'extracted-file-name': 'none' }
const DAYS = '{n, plural, one {# day} other {# days}}'

it('updates read-only files in place, and changes nothing the second time', async () => {
  const source = { 'cart.title': 'Cart', pay: 'Pay', days: DAYS }
  const transifex = await startTransifex({ source, languages: ['de'] })
  transifex.resource.translate('de', { pay: 'Jetzt "zahlen"', days: '{n, plural, one {# Tag} other {# Tage}}' })
  const before = '{\r\n\t"pay": "Zahlen",\r\n\t"cart.title": "Korb"\r\n}'
  const app = connectedProject(transifex, { 'src/app.js': code(source), 'lang/de.json': before }, READ_ONLY)

  const dry = await app.tx('pull --dry-run')
  expect([dry.status, app.read('lang/de.json')]).toEqual([0, before])
  expect(dry.output).toContain('# Tage')

  expect((await app.tx('pull')).output).toContain('2 new or changed translations in de')
  expect(app.read('lang/de.json')).toBe(
    '{\r\n\t"pay": "Jetzt \\"zahlen\\"",\r\n\t"cart.title": "Korb",\r\n\t"days": "{n, plural, one {# Tag} other {# Tage}}"\r\n}',
  )
  expect(JSON.parse((await app.tx('pull --json')).stdout).changed).toBe(false)
  expect(transifex.writes()).toEqual([])
})

it("reads a structured resource into the file's own format, and leaves the project up to date", async () => {
  const transifex = await startTransifex({ format: 'STRUCTURED_JSON', source: { pay: { string: 'Pay' } } })
  transifex.resource.translate('de', { pay: 'Zahlen' })
  const app = connectedProject(transifex, { 'src/app.js': code({ pay: 'Pay' }), 'lang/de.json': { pay: 'Pay' } })
  await app.tx('pull')
  expect(app.json('lang/de.json')).toEqual({ pay: 'Zahlen' })
  expect(app.run('check').status).toBe(0)
})

it('takes no broken text for a draft locale either', async () => {
  const source = { hello: 'Hello {name}' }
  const transifex = await startTransifex({ source })
  transifex.resource.translate('de', { hello: 'Hallo {Name}' })
  const files = { 'src/app.js': code(source), 'lang/de.json': { hello: 'Hallo {name}' } }
  const app = connectedProject(transifex, files, { ...READ_ONLY, 'draft-locales': ['de'] })
  expect((await app.tx('pull', { status: 1 })).output).toContain('Not taken')
  expect(app.json('lang/de.json')).toEqual({ hello: 'Hallo {name}' })
})

it.each(['onlytranslated', 'default'])(
  'erases no translation with what is untranslated in the mode %s',
  async (mode) => {
    const source = { same: 'Same', reworded: 'Old words', days: DAYS, 'days.left': `${DAYS} left`, gap: 'Gap' }
    const transifex = await startTransifex({ source, languages: ['pl'] })
    const days = '{n, plural, one {# dzień} few {# dni} many {# dni} other {# dnia}}'
    const polish = { same: 'To samo', reworded: 'Słowa', days, 'days.left': `Zostało ${days}` }
    const files = { 'src/app.js': code({ ...source, reworded: 'New words' }), 'lang/pl.json': polish }
    const app = connectedProject(transifex, files, READ_ONLY)
    expect((await app.tx(`pull --transifex-mode ${mode}`)).status).toBe(0)
    expect(app.json('lang/pl.json')).toEqual(polish)
  },
)

it.each(['', '{}', '{ "pay": " " }', '{ "pay": "pay" }', '{ "pay": "Pay" }'])(
  'erases no translation with the download %j',
  async (bytes) => {
    const transifex = await startTransifex({ source: { pay: 'Pay' } })
    transifex.downloads.set('de', bytes)
    const files = { 'src/app.js': code({ pay: 'Pay' }), 'lang/de.json': { pay: 'Zahlen' } }
    const app = connectedProject(transifex, files, READ_ONLY)
    expect((await app.tx('pull')).status).toBe(0)
    expect(app.json('lang/de.json')).toEqual({ pay: 'Zahlen' })
  },
)

it('asks for reviewed texts only if told to, and takes one that a translator left as in the source', async () => {
  const source = { ok: 'OK', pay: 'Pay' }
  const transifex = await startTransifex({ source })
  transifex.resource.translate('de', { ok: 'OK' }, { reviewed: true })
  transifex.resource.translate('de', { pay: 'Zahlen' })
  const app = connectedProject(transifex, { 'src/app.js': code(source), 'lang/de.json': {} }, READ_ONLY)
  await app.tx('pull --transifex-mode onlyreviewed')
  expect(app.json('lang/de.json')).toEqual({ ok: 'OK' })
})

it('reports a text that breaks an error rule and leaves it, but takes one with a warning', async () => {
  const source = { hello: 'Hello {name}', bye: 'Bye {name}', thanks: 'Thanks {name}' }
  const transifex = await startTransifex({ source })
  transifex.resource.translate('de', { hello: 'Hallo {Name}', bye: 'Tschüss {name', thanks: 'Danke' })
  const app = connectedProject(
    transifex,
    { 'src/app.js': code(source), 'lang/de.json': { hello: 'Hallo {name}' } },
    READ_ONLY,
  )
  const { status, stdout } = await app.tx('pull --json', { status: 1 })
  expect(app.json('lang/de.json')).toEqual({ hello: 'Hallo {name}', thanks: 'Danke' })
  expect(JSON.parse(stdout).findings).toMatchObject([
    {
      rule: 'invalid-icu',
      id: 'bye',
      locale: 'de',
      file: 'lang/de.json',
      message: expect.stringContaining('Not taken'),
    },
    { rule: 'unknown-value', id: 'hello', level: 'error' },
    { rule: 'missing-value', id: 'thanks', level: 'warning' },
  ])
  expect(status).toBe(1)

  await app.tx('pull --rules unknown-value=warning', { status: 1 })
  expect(app.json('lang/de.json').hello).toBe('Hallo {Name}')
})

it('gives a renamed message what was translated under its old id, and brings back no removed id', async () => {
  const transifex = await startTransifex({ source: { old: 'Pay', removed: 'Gone', verb: 'Open', state: 'Open' } })
  transifex.resource.translate('de', { old: 'Zahlen', removed: 'Weg', verb: 'Öffnen', state: 'Offen' })
  const files = { 'src/app.js': code({ renamed: 'Pay', ambiguous: 'Open' }), 'lang/de.json': {} }
  const app = connectedProject(transifex, files, READ_ONLY)
  await app.tx('pull')
  expect(app.json('lang/de.json')).toEqual({ renamed: 'Zahlen' })
})

it('takes the translations of an id that only `keep` holds on to', async () => {
  const transifex = await startTransifex({ source: { pay: 'Pay', 'legal.terms': 'Terms' } })
  transifex.resource.translate('de', { 'legal.terms': 'AGB' })
  const files = { 'src/app.js': code({ pay: 'Pay' }), 'lang/de.json': {} }
  const app = connectedProject(transifex, files, { ...READ_ONLY, keep: 'legal.*' })
  await app.tx('pull')
  expect(app.json('lang/de.json')).toEqual({ 'legal.terms': 'AGB' })
})

it('finds the locale of each language, and names what has no counterpart', async () => {
  const texts = { pt_BR: 'Pagar já', zh_CN: '支付', es_MX: 'Pagar', it: 'Paga', en: 'Not from the code' }
  const transifex = await startTransifex({ source: { pay: 'Pay' }, languages: Object.keys(texts) })
  for (const [language, pay] of Object.entries(texts)) transifex.resource.translate(language, { pay })
  const locales = ['en', 'pt-BR', 'zh-Hans', 'es_MX']
  const settings = { ...READ_ONLY, locales: [...locales, 'sv'], 'transifex-languages': { zh_CN: 'zh-Hans' } }
  const app = connectedProject(transifex, { 'src/app.js': code({ pay: 'Pay' }) }, settings)
  const { output } = await app.tx('pull')
  expect(output).toContain('Transifex has no language for sv.')
  expect(output).toContain('Not pulled, having no locale here: it. To pull one, add it to locales')
  expect(locales.map((locale) => app.json(`lang/${locale}.json`).pay)).toEqual(['Pay', 'Pagar já', '支付', 'Pagar'])
})

it("asks for each locale's language if the API will not list them, nor name the format", async () => {
  const texts = { pt_BR: 'Pagar', zh_CN: '支付' }
  const transifex = await startTransifex({ source: { pay: 'Pay' }, languages: Object.keys(texts) })
  for (const [language, pay] of Object.entries(texts)) transifex.resource.translate(language, { pay })
  transifex.spoil('GET /projects/{id}/languages', { status: 403 })
  transifex.spoil('GET /resources/{id}', { page: JSON.stringify({ data: { type: 'resources', id: RESOURCE } }) })
  const settings = { ...READ_ONLY, locales: 'en,pt-BR,zh-Hans', 'transifex-languages': { zh_CN: 'zh-Hans' } }
  const app = connectedProject(transifex, { 'src/app.js': code({ pay: 'Pay' }) }, settings)
  expect((await app.tx('pull')).status).toBe(0)
  expect([app.json('lang/pt-BR.json').pay, app.json('lang/zh-Hans.json').pay]).toEqual(Object.values(texts))
})
