import { describe, expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code, project } from '../support/project.ts'

const off = { 'record-translations': 'false' }
const EXTRACTED = 'lang/extracted-messages.json'
const staleIds = ({ result }) => result.findings.filter(({ rule }) => rule === 'stale').map(({ id }) => id)
const german = ({ after }) => JSON.parse(after['lang/de.json'])
const next = ({ after }, changes = {}, settings = off) => syncInMemory({ ...after, ...changes }, settings)
const start = (settings = off) =>
  syncInMemory(
    { 'src/a.js': code({ a: 'Save', b: 'Open' }), 'lang/en.json': '', 'lang/de.json': { a: 'Speichern' } },
    settings,
  )
const reworded = { 'src/a.js': code({ a: 'Keep', b: 'Show' }) }

describe('record-translations: false', () => {
  test('the extracted file holds no entry, and no edit of an entry is drift', async () => {
    const first = await start()
    expect(JSON.parse(first.after[EXTRACTED]).a).toEqual({ __id__: 'a', defaultMessage: 'Save' })
    const edited = await next(first, {
      'lang/de.json': { a: 'Sichern', b: 'Öffnen' },
      'lang/en.json': { a: 'Save it', b: 'Open' },
    })
    expect(edited.result.files).toEqual([])
  })

  test('copies follow; a translation is stale until it is edited, which is no drift', async () => {
    const changed = await next(await start(), reworded)
    expect(german(changed)).toEqual({ a: 'Speichern', b: 'Show' })
    expect(staleIds(await next(changed))).toEqual(['a'])

    const edited = await next(changed, { 'lang/de.json': { a: 'Behalten', b: 'Show' } })
    expect([staleIds(edited), edited.result.files]).toEqual([[], []])
    expect(staleIds(await next(edited, { 'src/a.js': code({ a: 'Save', b: 'Show' }) }))).toEqual(['a'])
  })

  test('a stale translation stays stale through a rename and a second rewording, until the text changes back', async () => {
    const renamed = await next(await next(await start(), reworded), { 'src/a.js': code({ z: 'Keep' }) })
    expect([german(renamed), staleIds(renamed)]).toEqual([{ z: 'Speichern' }, ['z']])
    const again = await next(renamed, { 'src/a.js': code({ z: 'Hold' }) })
    expect(staleIds(again)).toEqual(['z'])
    expect(staleIds(await next(again, { 'src/a.js': code({ z: 'Save' }) }))).toEqual([])
  })

  test('the text of a message without a default is recorded', async () => {
    const first = await syncInMemory(
      {
        'src/a.js': "intl.formatMessage({ id: 'a' })",
        'lang/en.json': { a: 'Save' },
        'lang/de.json': { a: 'Sichern' },
      },
      off,
    )
    expect(staleIds(await next(first, { 'lang/en.json': { a: 'Keep' } }))).toEqual(['a'])
  })

  test.each([
    [{}, off],
    [off, {}],
  ])('a stale mark survives the change from %j to %j, also while its id is only kept', async (before, after) => {
    const changed = await next(await start(before), reworded, before)
    expect(staleIds(await next(await next(changed, {}, after), {}, after))).toEqual(['a'])
    const kept = await next(changed, { 'src/a.js': code({ b: 'Show' }) }, { ...after, keep: 'a' })
    expect(staleIds(await next(kept, reworded, after))).toEqual(['a'])
  })

  test('an app is told that such a library gives it no translations', async () => {
    const library = (await start()).after[EXTRACTED]
    const files = { 'src/a.js': code({ own: 'Own' }), 'lang/de.json': '', 'lib.json': library }
    expect((await syncInMemory(files, { extra: 'lib.json' })).result.notes.join()).toMatch(
      /lib\.json .*record-translations/,
    )
  })

  test('accept ends the staleness', async () => {
    const { after } = await next(await start(), reworded)
    const app = project({ ...after, 'g11n-sync.json': { 'lang-dir': 'lang', 'record-translations': false } })
    app.run('accept a')
    expect(app.report('check').findings).toEqual([])
  })
})
