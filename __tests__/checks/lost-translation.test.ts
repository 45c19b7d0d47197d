import { expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { syncInMemory } from '../support/in-memory.ts'
import { code, project } from '../support/project.ts'

const MESSAGES = { a: 'Apple', b: 'Bread', c: 'Cheese', d: 'Date', e: 'Egg', f: 'Fig' }
const GERMAN = { a: 'Apfel', b: 'Brot', c: 'Käse', d: 'Dattel', e: 'Ei' }
const files = { 'src/a.js': code(MESSAGES), 'lang/de.json': GERMAN }
const lostIn = ({ findings }) => findings.filter(({ rule }) => rule === 'lost-translation')

test.each(['source', 'empty', 'omit'])(
  'under untranslated: %s, an absent, empty or copied entry is a loss',
  async (untranslated) => {
    const { after } = await syncInMemory(files, { untranslated })
    const changes = {
      'src/a.js': code({ ...MESSAGES, f: 'Figs' }),
      'lang/de.json': { a: 'Äpfel', b: '', c: 'Cheese', e: 'Ei' },
    }
    const lost = lostIn((await syncInMemory({ ...after, ...changes }, { untranslated })).result)
    expect(lost.map(({ id, message }) => `${id}: ${message}`).sort()).toEqual([
      'b: It had the translation "Brot", and now has none.',
      'c: It had the translation "Käse", and now has the source text.',
      'd: It had the translation "Dattel", and now has none.',
    ])
  },
)

test('a committed loss shows against the baseline, without records too, and many in one file are one row', () => {
  const app = project({ ...files, 'g11n-sync.json': { 'lang-dir': 'lang', 'record-translations': false } })
  app.run('update')
  const { commit } = repository({}, app.root)
  app.write({ 'lang/de.json': { a: 'Apfel' } })
  app.run('update')
  commit()
  expect(lostIn(app.report('check'))).toEqual([])
  expect(lostIn(app.report('check --since HEAD~'))).toHaveLength(4)
  const { stdout } = app.run('check --since HEAD~')
  expect(stdout.match(/It had the translation/g)).toHaveLength(1)
  expect(stdout).toContain('b, and 3 more in this file: c, d and e')
  expect(stdout).toContain('The file at HEAD~ has the earlier entries.')
})

test("when a translator's edit is the only drift, the report names the two remedies", async () => {
  const { after } = await syncInMemory(files)
  const edited = { ...after, 'lang/de.json': after['lang/de.json'].replace('Brot', 'Brote') }
  expect((await syncInMemory(edited)).result.notes.join()).toMatch(/record-translations.*mode: commit/)
  const reworded = { ...edited, 'src/a.js': code({ ...MESSAGES, a: 'Apples' }) }
  expect((await syncInMemory(reworded)).result.notes).toEqual([])
})
