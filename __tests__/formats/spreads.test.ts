import { expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const SETTINGS = { 'locale-pattern': '{locale}.ts' }
const exporting = (body, imports = '') => `${imports}export default { ${body} }\n`
const main = (locale, body) => exporting(`${body}, ...menu`, `import menu from './${locale}/menu'\n`)

/** The files after an update, which a second one must leave as they are. */
async function updated(files, settings) {
  const { after, result } = await syncInMemory(files, { ...SETTINGS, ...settings })
  expect((await syncInMemory(after, { ...SETTINGS, ...settings })).result.writes).toEqual([])
  return { after, result }
}

test("the files that a locale spreads are its own, and get the ids of the source's counterparts", async () => {
  const { after, result } = await updated(
    {
      'src/a.ts': '',
      'lang/en.ts': main('en', "help: 'Help', title: 'Title'"),
      'lang/en/menu.ts': exporting("open: 'Open {name}', quit: 'Quit'"),
      'lang/de.ts': main('de', "title: 'Titel'"),
      'lang/de/menu.ts': exporting("gone: 'Weg', open: 'Öffne {nom}'"),
      'lang/fr.ts': exporting("open: 'Ouvrir {name}'"),
    },
    { 'messages-from': 'catalog' },
  )
  expect(after).toMatchObject({
    'lang/de.ts': main('de', "help: 'Help', title: 'Titel'"),
    'lang/de/menu.ts': exporting("open: 'Öffne {nom}', quit: 'Quit'"),
    'lang/fr.ts': exporting("help: 'Help', open: 'Ouvrir {name}', quit: 'Quit', title: 'Title'"),
  })
  expect(result.findings).toContainEqual(expect.objectContaining({ rule: 'unknown-value', file: 'lang/de/menu.ts' }))
})

test.each([
  [
    "import { menu } from './de/menu.js'\n",
    'lang/de/menu.ts',
    "export const other = {}\nexport const menu = { a: '%' }",
  ],
  ["import menu from './de/menu.json'\n", 'lang/de/menu.json', '{ "a": "%" }'],
  ["const menu = require('./menu.de')\n", 'lang/menu.de.js', "module.exports = { a: '%' }"],
  ["import menu from './de'\n", 'lang/de.ts', undefined],
])('%j is followed', async (imports, path, content) => {
  const files = { 'src/a.ts': code({ a: 'A' }), 'lang/de.ts': exporting('...menu', imports) }
  if (content) files[path] = content.replace('%', '')
  const { after } = await updated(files)
  expect(after[path]).toBe(content?.replace('%', 'A') ?? exporting("...menu, a: 'A'", imports))
})

test("another locale's file is a fallback: its texts are not covered by fills, and it is not edited as a part", async () => {
  const austrian = exporting("...de, a: 'Jänner'", "import de from './de'\n")
  const { after, result } = await updated({
    'src/a.ts': code({ a: 'January', b: 'Bread' }),
    'lang/de.ts': exporting("a: 'Januar', b: 'Brot', gone: 'Weg'"),
    'lang/de-AT.ts': austrian,
  })
  expect([after['lang/de-AT.ts'], after['lang/de.ts']]).toEqual([austrian, exporting("a: 'Januar', b: 'Brot'")])
  expect(result.locales.map(({ translated }) => translated)).toEqual([2, 2])
})

test('a translation that is carried over overrides the fallback', async () => {
  const german = (body) => exporting(`...en, ${body}`, "import en from './en'\n")
  const files = {
    'src/a.ts': code({ a: 'Save' }),
    'lang/en.ts': exporting("a: 'Save'"),
    'lang/de.ts': german("a: 'Sichern'"),
  }
  const { after } = await updated(files)
  const renamed = await updated({ ...after, 'src/a.ts': code({ b: 'Save' }), 'lang/en.ts': exporting("b: 'Save'") })
  expect(renamed.after['lang/de.ts']).toBe(german("b: 'Sichern'"))
})
