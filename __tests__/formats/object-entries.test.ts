import { describe, expect, test } from 'vitest'
import { textsOf } from '../support/catalog-files.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const fields = ([text, description]) => ({ defaultMessage: text, ...(description && { description }) })
const mapped = (entries, write) => Object.entries(entries).map(([key, entry]) => write(key, fields(entry)))
const yaml = (entries) =>
  `shop:\n${mapped(
    entries,
    (key, own) =>
      `  ${key}:\n${Object.entries(own)
        .map(([name, value]) => `    ${name}: ${value}\n`)
        .join('')}`,
  ).join('')}`
const json = (entries) => JSON.stringify({ shop: Object.fromEntries(mapped(entries, (...pair) => pair)) }, null, 2)

/** Each writes the group `shop`, given the text and perhaps the description of each key. */
describe.each([
  ['json', (entries) => `${json(entries)}\n`],
  ['yml', yaml],
  ['ts', (entries) => `export default ${json(entries)}\n`],
])('entries that are objects, in .%s', (extension, holding) => {
  const [english, german, french] = ['en', 'de', 'fr'].map((locale) => `lang/${locale}.${extension}`)
  const pattern = { 'locale-pattern': `{locale}.${extension}` }

  test('follow a source catalog through a rename and an addition, and an empty file takes after them', async () => {
    const settings = { ...pattern, 'messages-from': 'catalog' }
    const { after: before } = await syncInMemory(
      { [english]: holding({ cart: ['Cart'] }), [german]: holding({ cart: ['Korb', 'Kurz'] }) },
      settings,
    )
    const source = holding({ basket: ['Cart'], pay: ['Pay', 'A button'] })
    const { after } = await syncInMemory({ ...before, [english]: source, [french]: '' }, settings)
    expect(after[german]).toBe(holding({ basket: ['Korb', 'Kurz'], pay: ['Pay', 'A button'] }))
    expect([after[english], after[french]]).toEqual([source, source])
    expect((await syncInMemory(after, settings)).result.writes).toEqual([])
  })

  test('follow the code in a source catalog, with their descriptions', async () => {
    const files = {
      'src/a.js': `formatMessage({ id: 'shop.a', defaultMessage: 'A', description: 'New' })\n${code({ 'shop.b': 'B' })}`,
      [english]: holding({ a: ['A', 'Old'], b: ['Old', 'Stays'], c: ['Gone'] }),
    }
    const { after } = await syncInMemory(files, { ...pattern, 'source-catalog': english })
    expect(after[english]).toBe(holding({ a: ['A', 'New'], b: ['B', 'Stays'] }))
  })
})

test('the ids in use can show that the fields are keys like any others', async () => {
  const file = 'form:\n  defaultMessage: A\n  description: B\n'
  expect(await textsOf('de.yml', file, { ids: ['form'] })).toEqual({ form: 'A' })
  expect(await textsOf('de.yml', file, { ids: ['form.description'] })).toEqual({
    'form.defaultMessage': 'A',
    'form.description': 'B',
  })
})

test('a description alone is an entry only beside entries that have a text', async () => {
  expect(await textsOf('en.yml', 'a:\n  description: A\n')).toEqual({ 'a.description': 'A' })
  expect(await textsOf('en.yml', 'a:\n  description: A\nb:\n  defaultMessage: B\n')).toEqual({ a: '', b: 'B' })
})

test('in a file of plain texts, such a group is an entry only if its id is in use', async () => {
  const file = 'a: A\nb: B\nc: C\nd: D\nform:\n  defaultMessage: E\nmeta:\n  description: F\n'
  expect(await textsOf('en.yml', file)).toMatchObject({ 'form.defaultMessage': 'E', 'meta.description': 'F' })
  expect(await textsOf('de.yml', file, { ids: ['form'] })).toMatchObject({ form: 'E', 'meta.description': 'F' })
})
