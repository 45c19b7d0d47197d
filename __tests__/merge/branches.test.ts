/** @module-tag slow */

import { describe, expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { code, project } from '../support/project.ts'

const EXTRACTED = 'lang/extracted-messages.json'
const letters = [...'bdfhjlnp']
const german = Object.fromEntries(letters.filter((id) => id !== 'h').map((id) => [id, `${id} auf Deutsch`]))

/** Makes each change on a branch of its own, updates there, and merges the two. */
function merged(style, ours, theirs) {
  const app = project({
    ...Object.fromEntries(letters.map((id) => [`src/${id}.ts`, code({ [id]: `Text ${id}` })])),
    'lang/de.json': german,
    'g11n-sync.json': { 'lang-dir': 'lang' },
  })
  app.run('update')
  const { git, commit } = repository({}, app.root)
  for (const [branch, { files = {}, translate = {} }] of Object.entries({ theirs, ours })) {
    git(`checkout -b ${branch} main`)
    app.write(files)
    app.run('update')
    app.write({ 'lang/de.json': { ...app.json('lang/de.json'), ...translate } })
    app.run('update')
    commit()
  }
  git(`-c merge.conflictStyle=${style} merge theirs`, { mayConflict: true })
  return { app, git, conflicts: git('diff --name-only --diff-filter=U').split('\n').filter(Boolean) }
}

function updated(app) {
  const report = app.report('update')
  expect(app.report('check')).toMatchObject({ status: 0, changed: false })
  expect(app.json(EXTRACTED).b.__id__).toBe('b')
  return { german: app.json('lang/de.json'), stale: report.findings.map(({ id }) => id) }
}

describe.each(['merge', 'diff3'])('one update after a merge with %s markers', (style) => {
  test('keeps what each branch added, renamed and translated', () => {
    const { app } = merged(
      style,
      { files: { 'src/c.ts': code({ c: 'Text c' }), 'src/f.ts': code({ e: 'Text f' }) }, translate: { c: 'Zeh' } },
      { files: { 'src/o.ts': code({ o: 'Text o' }) }, translate: { o: 'Oh', l: 'Ell' } },
    )
    const { f, ...others } = german
    expect(updated(app)).toEqual({ german: { ...others, c: 'Zeh', e: f, h: 'Text h', l: 'Ell', o: 'Oh' }, stale: [] })
  })

  test('resolves the extracted file, and sees that a translation is for the old text', () => {
    const { app, conflicts } = merged(
      style,
      { files: { 'src/d.ts': code({ d: 'Reworded' }) } },
      { translate: { d: 'Verbessert' } },
    )
    expect(conflicts).toEqual([EXTRACTED])
    expect(updated(app)).toMatchObject({ german: { d: 'Verbessert' }, stale: ['d'] })
  })

  test('restores the entries of the side that was dropped from a locale file', () => {
    const { app, git, conflicts } = merged(
      style,
      { files: { 'src/y.ts': code({ y: 'Text y' }) }, translate: { y: 'Ypsilon' } },
      { files: { 'src/z.ts': code({ z: 'Text z' }) }, translate: { z: 'Zett' } },
    )
    expect(conflicts).toEqual(['lang/de.json', EXTRACTED])
    git('checkout --ours lang/de.json')
    expect(updated(app).german).toMatchObject({ y: 'Ypsilon', z: 'Zett' })
  })

  test.each([
    ['the old id', { h: 'Ha' }],
    ['both ids', { h: 'Ha', i: 'Text h' }],
  ])('gives a renamed id the translation that the other branch made, if the locale file is left with %s', (_, left) => {
    const { app } = merged(style, { files: { 'src/h.ts': code({ i: 'Text h' }) } }, { translate: { h: 'Ha' } })
    app.write({ 'lang/de.json': { ...german, ...left } })
    expect(app.report('check', { status: 1 }).removedTranslations).toBe(0)
    expect(updated(app).german).toEqual({ ...german, i: 'Ha' })
  })

  test('refuses to choose between the translation of a renamed id and a newer one under the old id', () => {
    const { app } = merged(style, { files: { 'src/f.ts': code({ g: 'Text f' }) } }, { translate: { f: 'Neuer' } })
    app.write({ 'lang/de.json': { ...german, h: 'Text h', f: 'Neuer', g: german.f } })
    expect(app.run('update', { status: 2 }).stderr).toMatch(
      /de\.json:4: .*"Neuer" under "f", and "f auf Deutsch" under "g"/,
    )
    app.write({ 'lang/de.json': { ...app.json('lang/de.json'), f: undefined, g: 'Neuer' } })
    expect(updated(app).german.g).toBe('Neuer')
  })
})
