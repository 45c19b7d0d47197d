import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { intlTag } from '../../src/locales/intl-tag.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const app = { 'src/a.ts': code({ open: 'Open', save: 'Save' }), 'lang/de.json': {} }

/** Whether the file counts as a locale. One that does not must not be written. */
async function counts(name, content, settings = {}) {
  const path = `lang/${name}.json`
  const { result, after } = await syncInMemory({ ...app, [path]: content }, settings)
  const isLocale = result.locales.some(({ locale }) => locale === name)
  if (!isLocale) expect(after[path]).toBe(content)
  const again = await syncInMemory(after, settings)
  expect(again.result.locales).toEqual(result.locales)
  return isLocale
}

const COUNTRIES = { DE: 'Germany', FR: 'France' }

describe('a file is a locale', () => {
  it.each([
    ['agq', ''],
    ['vai_Vaii', {}],
    ['ace', {}],
    ['ast', { smartling: { translate_paths: [{ path: '*/message' }] } }],
    ['iw', { gone: 'Text' }],
    ['jp', { open: '開く' }],
    ['cz', {}],
    ['aii', { open: 'ܦܬܘܚ' }],
  ])('if it is called %s and holds %j', async (name, content) => {
    expect(await counts(name, content, { 'extracted-file-name': 'none' })).toBe(true)
  })

  it('whatever it is called, if locales lists it', async () => {
    expect(await counts('app', {}, { locales: 'app' })).toBe(true)
  })

  it('if it was one at the last run, even once all its ids are gone', async () => {
    const { after } = await syncInMemory({ ...app, 'lang/jp.json': { open: '開く' } })
    const { result } = await syncInMemory({ ...after, 'lang/jp.json': { other: '他' } })
    expect(result.locales.map(({ locale }) => locale)).toContain('jp')
  })

  it('and so is reported, if it has the messages but cannot be read', async () => {
    const run = syncInMemory({ ...app, 'lang/jp.json': '{ "open": "開く" "save": "保存" }' })
    await expect(run).rejects.toMatchObject({ where: { file: 'lang/jp.json' } })
  })
})

describe('a file is left alone', () => {
  it.each([
    ['cc', COUNTRIES],
    ['cc', ['DE', 'FR']],
    ['cc', { codes: ['DE', 'FR'] }],
    ['cc', { DE: 49 }],
    ['cc', Buffer.from('\ufeff{ "codes": ["DE"] }', 'utf16le')],
    ['lag', { limit: 'Never' }],
    ['aii', {}],
    ['aii', { open: 'Open', save: 'Save' }],
    ['und', {}],
    ...['app', 'api', 'faq', 'nav', 'src', 'old', 'app_de'].flatMap((name) => [
      [name, {}],
      [name, { open: 'Öffnen' }],
    ]),
  ])('if it is called %s and holds %j', async (name, content) => {
    expect(await counts(name, content)).toBe(false)
  })
})

describe('the tag of a locale', () => {
  it.each([
    ['ptBR', 'pt-BR'],
    ['zhHantTW', 'zh-Hant-TW'],
    ['es419', 'es-419'],
    ['sr@latin', 'sr-Latn'],
    ['zh-yue', 'yue'],
    ['zh-CHS', 'zh-x-chs'],
    ['base', 'und-x-base'],
  ])('%s is %s', (name, tag) => {
    expect(intlTag(name)).toBe(tag)
  })

  it('is one that Intl takes, for any name', () => {
    const name = fc.string({ unit: fc.constantFrom(...'axuXZ19_-@. é'), maxLength: 14 })
    const isTaken = (text) => new Intl.PluralRules(intlTag(text)) instanceof Intl.PluralRules
    fc.assert(fc.property(name, isTaken), { seed: 1, numRuns: 2000 })
  })
})
