import { expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { code, project } from '../support/project.ts'

const twoProjects = (first, second, german = '') => ({
  'g11n-sync.json': {
    'lang-dir': 'lang',
    projects: [
      { 'source-dir': 'web', ...first },
      { 'source-dir': 'ui', ...second },
    ],
  },
  'web/a.ts': code({ a: 'A' }),
  'ui/b.ts': code({ b: 'B' }),
  'lang/de.json': german,
})

test('format counts on the second of two projects that share a catalog', () => {
  const app = project(twoProjects({}, { format: 'crowdin' }))
  app.run('update')
  expect(app.json('lang/de.json')).toEqual({ a: { message: 'A' }, b: { message: 'B' } })
})

test('a second format is passed over with a note', () => {
  const { notes } = project(twoProjects({ format: 'simple' }, { format: 'crowdin' })).report('update')
  expect(notes.join()).toContain('only one "format", so simple is used, and not crowdin')
})

test('since counts on the second of two projects', () => {
  const app = project(twoProjects({}, { since: 'HEAD' }, { a: '{Ä', b: 'Be' }))
  repository({}, app.root)
  const { findings, preexisting } = app.report('update')
  expect(findings).toEqual([])
  expect(preexisting).toMatchObject([{ rule: 'invalid-icu', id: 'a' }])
})

test('the JSON report has the same fields when the run cannot be made', () => {
  const app = project(twoProjects({}, {}))
  const fields = Object.keys(app.report('update'))
  app.write({ 'lang/de.json': '{' })
  expect(Object.keys(app.report('update', { status: 2 }))).toEqual([...fields, 'error'])
})
