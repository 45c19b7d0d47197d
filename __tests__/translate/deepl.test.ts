import { expect, it } from 'vitest'
import { deepLCode } from '../../src/sources/machine/sentences/deepl.ts'
import { numbered } from '../support/transifex/connected-project.ts'
import { AT_ONCE, startDeepL } from '../support/translators/engines.ts'
import { translatedProject } from '../support/translators/translated-project.ts'

const GERMAN = 'lang/de.json'

it('outlasts 429, 529, 413 and malformed replies, and tries a tangled text once more with the finding', async () => {
  const engine = await startDeepL()
  const app = translatedProject(
    engine,
    { hello: 'Hi <b>{name}</b> & co', pay: 'Pay' },
    { settings: { 'translator-instructions': 'A shop.' } },
  )
  engine.faults.push(
    ...[429, 529, 413].map((status) => ({ status, headers: AT_ONCE })),
    { body: { translations: [{ text: 'Hallo' }] } },
    undefined,
    { body: '{"translations":[{"te' },
  )
  await app.translate()
  expect(app.json(GERMAN)).toEqual({ hello: 'HI <b>{name}</b> & CO', pay: 'PAY' })
  expect(engine.requests[0]).toMatchObject({ target_lang: 'DE', context: 'A shop.' })
  expect(engine.requests[4].context).toMatch(/^A shop\.\n.*misplaced a placeholder/)
})

it('writes the messages of the first request when the quota ends before the second of the same batch', async () => {
  const engine = await startDeepL()
  const app = translatedProject(
    engine,
    numbered(30, (number) => `{n, plural, one {# a${number}} other {# b${number}}}`),
  )
  engine.faults.push(undefined, { status: 456, body: { message: 'Quota exceeded' } })
  const { output } = await app.translate('', { status: 2 })
  expect(output).toMatch(/Translated 25 texts.*Left for the next run: 5 texts.*456 \(Quota exceeded\)/s)
  expect(app.unreviewed()).toHaveLength(25)
})

it('passes over a language that DeepL lacks without using up the limit, unless it was asked for by name', async () => {
  const engine = await startDeepL()
  const app = translatedProject(engine, { pay: 'Pay' }, { files: { 'lang/br.json': {} } })
  const unsupported = { status: 400, body: { message: "Value for 'target_lang' not supported." } }
  engine.always = ({ target_lang }) => (target_lang === 'BR' ? unsupported : undefined)
  expect((await app.translate('--translate-limit 1')).output).toContain('Could not translate into br')
  expect(app.json(GERMAN)).toEqual({ pay: 'PAY' })
  await app.translate('--locale br', { status: 2 })
})

it.each([
  ['', 'There is no key for deepl'],
  ['two words', 'unusual character'],
])('refuses the key %j before it sends anything', async (key, reason) => {
  const engine = await startDeepL()
  const { output } = await translatedProject(engine, { pay: 'Pay' }).translate('', {
    env: { DEEPL_AUTH_KEY: key },
    status: 2,
  })
  expect([output, engine.requests]).toEqual([expect.stringContaining(reason), []])
})

it('names each locale as DeepL does', () => {
  const codes = {
    de_AT: 'DE',
    en: 'EN-US',
    'en-AU': 'EN-GB',
    pt: 'PT-PT',
    pt_BR: 'PT-BR',
    'es-MX': 'ES-419',
    'es-ES': 'ES',
    zh: 'ZH-HANS',
    zh_TW: 'ZH-HANT',
    no: 'NB',
  }
  expect(Object.keys(codes).map(deepLCode)).toEqual(Object.values(codes))
})
