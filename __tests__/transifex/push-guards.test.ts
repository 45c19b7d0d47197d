import { expect, it } from 'vitest'
import { code } from '../support/project.ts'
import { connectedProject, numbered } from '../support/transifex/connected-project.ts'
import { RESOURCE, startTransifex } from '../support/transifex/server.ts'

async function expectRefusal(transifex, app, reason) {
  const { status, output } = await app.tx('push', { status: 2 })
  expect(output).toContain(reason)
  expect(status).toBe(2)
  expect(transifex.writes()).toEqual([])
}

it('refuses after an incomplete extraction, even with prune: all', async () => {
  const transifex = await startTransifex({ source: { a: 'A', b: 'B' } })
  const files = { 'src/a.js': code({ a: 'A' }), 'src/b.js': `${code({ b: 'B' })}const = (` }
  await expectRefusal(transifex, connectedProject(transifex, files, { prune: 'all' }), 'could not be read')
})

it('refuses to delete most of the resource though the local files are up to date, until prune is all', async () => {
  const transifex = await startTransifex({ source: numbered(30) })
  const app = connectedProject(transifex, { 'src/app.js': code(numbered(5)), 'lang/de.json': {} })
  app.run('update')
  await expectRefusal(transifex, app, `25 of the 30 strings in ${RESOURCE} would lose their translations`)
  expect((await app.tx('push --prune all')).status).toBe(0)
  expect(transifex.resource.strings).toHaveLength(5)
})

it('counts changed texts as losses when their translations are not kept', async () => {
  const transifex = await startTransifex({ source: numbered(30) })
  const files = { 'src/app.js': code(numbered(30, (number) => `Other ${number}`)) }
  const app = connectedProject(transifex, files, { 'transifex-keep-translations': false })
  await expectRefusal(transifex, app, '30 of the 30 strings')
})

it('refuses when the removal guard of the local files trips', async () => {
  const transifex = await startTransifex({ source: numbered(2) })
  const files = { 'src/app.js': code(numbered(2)), 'lang/de.json': numbered(30, (number) => `Satz ${number}`) }
  await expectRefusal(transifex, connectedProject(transifex, files), 'prune: all')
})

it.each([
  [{}, ['live', 'status.paid']],
  [{ keep: 'legal.*' }, ['legal.terms', 'live', 'status.paid']],
  [{ prune: 'never' }, ['gone', 'legal.terms', 'live', 'status.paid']],
])('deletes in Transifex only what it may prune, with %j', async (settings, remaining) => {
  const source = { gone: 'Gone', 'legal.terms': 'The "terms"', live: 'Live', 'status.paid': 'Paid' }
  const transifex = await startTransifex({ source })
  const files = {
    'src/app.js': `${code({ live: 'Live' })}intl.formatMessage({ id: \`status.\${status}\` })`,
    'lang/de.json': { 'status.paid': 'Bezahlt' },
  }
  await connectedProject(transifex, files, settings).tx('push')
  expect(transifex.resource.names()).toEqual(remaining)
  expect(transifex.uploads[0].strings_updated).toBe(0)
})

it('refuses rather than lose a kept plural whose text only Transifex has', async () => {
  const transifex = await startTransifex({ source: { live: 'Live', days: '{n, plural, one {# day} other {# days}}' } })
  const app = connectedProject(transifex, { 'src/app.js': code({ live: 'Live' }) }, { keep: 'days' })
  await expectRefusal(transifex, app, 'the plural "days" has to stay')
})

it.each([
  [{ source: { cart: { title: 'Cart' } } }, 'made from a nested file'],
  [{ format: 'PO' }, `The format of ${RESOURCE} is PO`],
])('refuses a resource that is not flat JSON: %j', async (resource, reason) => {
  const transifex = await startTransifex(resource)
  await expectRefusal(transifex, connectedProject(transifex, { 'src/app.js': code({ 'cart.title': 'Cart' }) }), reason)
})

it('pushes each project to its own resource, and none if one is refused', async () => {
  const transifex = await startTransifex()
  const admin = transifex.addResource('o:acme:p:shop:r:admin', numbered(30))
  const files = { 'web/app.js': code({ web: 'Web' }), 'admin/app.js': code({ admin: 'Admin' }) }
  const web = { 'source-dir': 'web', 'lang-dir': 'web/lang' }
  const other = { 'source-dir': 'admin', 'lang-dir': 'admin/lang' }
  await expectRefusal(transifex, connectedProject(transifex, files, { projects: [web, other] }), '2 catalogs name')

  const app = connectedProject(transifex, files, { projects: [web, { ...other, 'transifex-resource': admin.id }] })
  await expectRefusal(transifex, app, '30 of the 30 strings')
  await app.tx('push --prune all')
  expect([transifex.resource.names(), admin.names()]).toEqual([['web'], ['admin']])
})
