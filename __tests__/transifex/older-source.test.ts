import { expect, it } from 'vitest'
import { code } from '../support/project.ts'
import { connectedProject } from '../support/transifex/connected-project.ts'
import { startTransifex } from '../support/transifex/server.ts'

const days = (one, other) => `{n, plural, one {# ${one}} other {# ${other}}}`
const found = ({ findings }) => findings.map(({ rule, id }) => `${rule} ${id}`).sort()

/** The code has reworded every message since the last push, and someone has mended one translation by hand. */
async function afterRewording(settings) {
  const transifex = await startTransifex({
    source: { mended: 'Save', gap: 'Cart', days: days('day', 'days') },
    languages: ['de'],
  })
  transifex.resource.translate('de', { mended: 'Speichern', gap: 'Wagen', days: days('Tag', 'Tage') })
  const source = code({ mended: 'Delete', gap: 'Basket', days: days('night', 'nights') })
  const app = connectedProject(transifex, { 'src/app.js': source, 'lang/de.json': { mended: 'Löschen' } }, settings)
  return { transifex, app }
}

it.each([{}, { 'record-translations': false }, { translations: 'read-only' }])(
  'a translation of an older source text replaces no entry, and is stale in a gap, with %j',
  async (settings) => {
    const { app } = await afterRewording(settings)
    expect((await app.tx('pull')).output).toContain('as written for an older source text: 1 translation of "mended"')
    expect(app.json('lang/de.json')).toEqual({ mended: 'Löschen', gap: 'Wagen', days: days('Tag', 'Tage') })
    const report = app.report('check')
    expect(found(report)).toEqual(['stale days', 'stale gap'])
    expect(report.findings.map(({ message }) => message).join()).toMatch(/written for "Cart"/)
    expect(report.findings.map(({ message }) => message).join()).toContain(days('day', 'days'))
  },
)

it('stays out after the push has reworded the string there, until a translator writes or reviews it', async () => {
  const { transifex, app } = await afterRewording()
  await app.tx('push')
  await app.tx('pull')
  expect(app.json('lang/de.json').mended).toBe('Löschen')
  expect(found(app.report('check'))).toEqual(['stale days', 'stale gap'])

  transifex.resource.translate('de', { gap: 'Korb' })
  transifex.resource.review('de', 'mended')
  await app.tx('pull')
  expect(app.json('lang/de.json')).toMatchObject({ mended: 'Speichern', gap: 'Korb' })
  expect(found(app.report('check'))).toEqual(['stale days'])
})

it('still pulls, and says what it cannot tell, where Transifex does not list the dates of translations', async () => {
  const { transifex, app } = await afterRewording()
  await app.tx('push')
  transifex.resource.translate('de', { gap: 'Korb' })
  transifex.spoil('GET /resource_translations', { status: 404 })
  expect((await app.tx('pull')).output).toContain('The translations of reworded strings are taken as current.')
  expect(app.json('lang/de.json').gap).toBe('Korb')
})

it('takes no plural that ends in words of the source language, but one that ends in a mark or is plain to Transifex', async () => {
  const plain = (none, more) => `{n, plural, =0 {${none}} other {${more}}}`
  const english = days('day', 'days')
  const source = {
    good: `${english} left`,
    gap: `${english} ago`,
    mark: `${english}!`,
    plain: `${plain('None', '#')} left`,
  }
  const transifex = await startTransifex({ source, languages: ['de'] })
  const german = days('Tag', 'Tage')
  transifex.resource.translate('de', {
    good: german,
    gap: german,
    mark: german,
    plain: `${plain('Nichts', '#')} übrig`,
  })
  const files = { 'src/app.js': code(source), 'lang/de.json': { good: `Noch ${german}` } }
  const app = connectedProject(transifex, files, { untranslated: 'omit' })
  expect((await app.tx('pull')).output).toContain('after a leading plural untranslated: "good" and "gap"')
  expect(app.json('lang/de.json')).toEqual({
    good: `Noch ${german}`,
    mark: `${german}!`,
    plain: `${plain('Nichts', '#')} übrig`,
  })
})
