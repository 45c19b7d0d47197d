import { expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const SOURCE = { 'src/a.ts': code({ a: 'A {n}', b: 'B' }) }

test.each([
  [
    'all.js',
    "const texts = {\n  de: { a: 'Ä {m}', gone: 'G' },\n  en: { a: 'A {n}' },\n  version: 2,\n}\nexport default texts\n",
    "const texts = {\n  de: { a: 'Ä {m}', b: 'B' },\n  en: { a: 'A {n}', b: 'B' },\n  version: 2,\n}\nexport default texts\n",
  ],
  [
    'all.ts',
    "const en = {}\nconst de: typeof en = { a: 'Ä {m}' }\nexport const messages = { de, en }\n",
    "const en = {\n  a: 'A {n}',\n  b: 'B'\n}\nconst de: typeof en = { a: 'Ä {m}', b: 'B' }\nexport const messages = { de, en }\n",
  ],
  ['all.yml', 'de:\n  a: Ä {m}\nen:\n', 'de:\n  a: Ä {m}\n  b: B\nen:\n  a: A {n}\n  b: B\n'],
  ['all.json', '{\n"de":{"a":"Ä {m}"},\n"en":{}\n}', '{\n"de":{"a":"Ä {m}","b":"B"},\n"en":{"a":"A {n}","b":"B"}\n}'],
])('%s holds every locale', async (name, before, wanted) => {
  const settings = { 'locale-pattern': `${name}#{locale}` }
  const { after, result } = await syncInMemory({ ...SOURCE, [`lang/${name}`]: before }, settings)
  expect(after[`lang/${name}`]).toBe(wanted)
  expect(result.locales.map(({ locale }) => locale)).toContain('de')
  expect(result.findings).toContainEqual(
    expect.objectContaining({ rule: 'unknown-value', locale: 'de', file: `lang/${name}`, line: expect.any(Number) }),
  )
  expect((await syncInMemory(after, settings)).result.writes).toEqual([])
})

test('a rename is carried over in each locale, and a listed locale is added', async () => {
  const settings = { 'locale-pattern': 'all.yml#{locale}', 'messages-from': 'catalog' }
  const { after } = await syncInMemory(
    { 'src/a.ts': '', 'lang/all.yml': 'en:\n  m:\n    a: Save\nde:\n  m:\n    a: Sichern\n' },
    settings,
  )
  const renamed = { ...after, 'lang/all.yml': after['lang/all.yml'].replace('a: Save', 'b: Save') }
  const second = await syncInMemory(renamed, { ...settings, locales: 'en,de,fr' })
  expect(second.after['lang/all.yml']).toBe(
    'en:\n  m:\n    b: Save\nfr:\n  m:\n    b: Save\nde:\n  m:\n    b: Sichern\n',
  )
})

test.each([
  ['all.js', "import de from './de'\nexport default { de }", '"de" holds no texts'],
  ['all.properties', 'de.a = A', 'holds one locale'],
])('%s that cannot be edited is refused', async (name, content, cause) => {
  const run = syncInMemory({ ...SOURCE, [`lang/${name}`]: content }, { 'locale-pattern': `${name}#{locale}` })
  await expect(run).rejects.toThrow(cause)
})

test("the source locale's section can be the source catalog", async () => {
  const settings = { 'locale-pattern': 'all.yml#{locale}', 'source-catalog': 'lang/all.yml#en' }
  const { after } = await syncInMemory({ ...SOURCE, 'lang/all.yml': 'en:\n  a: Old\n' }, settings)
  expect(after['lang/all.yml']).toBe('en:\n  a: A {n}\n  b: B\n')
})
