import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import '../support/in-memory.ts'
import { diskTree } from '../../src/files/disk-tree.ts'
import { overlayTree } from '../../src/files/overlay-tree.ts'
import { rememberingTree } from '../../src/files/remembering-tree.ts'
import { loadProjects } from '../../src/settings/load-projects.ts'
import { sync } from '../../src/sync/sync.ts'
import { code, project } from '../support/project.ts'

/** Checks a folder against a baseline that has the files `earlier`, and lists what is read from the disk. */
async function checkSince({ root }, earlier, settings = {}) {
  const disk = diskTree(root)
  const reads = []
  const tree = rememberingTree({
    ...disk,
    read(path, scratch) {
      reads.push(path.slice(root.length + 1))
      return disk.read(path, scratch)
    },
  })
  const overlay = Object.entries(earlier).map(([path, text]) => [join(root, path), text && Buffer.from(text)])
  const projects = loadProjects({
    tree,
    cwd: root,
    given: new Map(Object.entries({ 'lang-dir': 'lang', ...settings })),
  })
  const result = await sync({ tree, projects, since: { label: 'main', tree: overlayTree(tree, new Map(overlay)) } })
  return { ...result, reads }
}

test('the files that the baseline shares with the working tree are read once', async () => {
  const app = project({
    'src/same.ts': code({ same: 'Same' }),
    'src/plain.ts': 'export {}',
    'src/edited.ts': code({ edited: 'New' }),
    'src/added.ts': code({ added: 'Added' }),
    'lang/de.json': { same: 'Gleich {' },
  })
  const earlier = { 'src/edited.ts': code({ edited: 'Old' }), 'src/added.ts': null }
  const { reads, messages, preexisting } = await checkSince(app, earlier)
  expect(reads).toEqual([...new Set(reads)])
  expect(reads).toEqual(expect.arrayContaining(['src/same.ts', 'src/plain.ts', 'lang/de.json']))
  expect(preexisting.map(({ rule }) => rule)).toEqual(['invalid-icu'])
  expect(messages.added.map(({ id }) => id)).toContain('added')
})

test('a file that is the same is extracted again if a constant that it imports differs', async () => {
  const app = project({
    'src/cart.ts': "import { TEXT } from '../texts'\nintl.formatMessage({ id: 'cart', defaultMessage: TEXT })",
    'texts.ts': "export const TEXT = 'Basket'",
    'lang/de.json': { cart: 'Korb' },
  })
  const { messages } = await checkSince(app, { 'texts.ts': "export const TEXT = 'Cart'" }, { extractor: 'extended' })
  expect(messages.changed).toEqual([{ id: 'cart', from: 'Cart', to: 'Basket' }])
})

test('an id that is kept has the code searched once', async () => {
  const app = project({
    'src/a.ts': code({ a: 'A' }),
    'src/menu.ts': "export const menu = ['kept']",
    'src/tabs.ts': 'export const tabs = []',
    'lang/de.json': { a: 'Ah', kept: 'Bleibt', gone: 'Weg' },
  })
  const alone = await checkSince(app, {})
  const { reads, kept, preexisting } = await checkSince(app, { 'src/tabs.ts': "export const tabs = ['gone']" })
  expect(reads.filter((path) => path === 'src/menu.ts')).toEqual(alone.reads.filter((path) => path === 'src/menu.ts'))
  expect([kept, preexisting.map(({ rule, id }) => [rule, id])]).toEqual([['kept'], [['kept-id', 'kept']]])
})

test('a mention that the baseline lacks is new', async () => {
  const app = project({ 'src/a.ts': code({ a: 'A' }), 'src/menu.ts': "['kept']", 'lang/de.json': { kept: 'Bleibt' } })
  const { findings } = await checkSince(app, { 'src/menu.ts': '[]' })
  expect(findings.map(({ rule }) => rule)).toEqual(['kept-id'])
})

test('a file behind a link differs if its target does', async () => {
  const app = project({ 'src/a.ts': '', 'shared/cart.ts': code({ cart: 'Basket' }), 'lang/de.json': { cart: 'Korb' } })
  symlinkSync('../shared', join(app.root, 'src/linked'))
  const { messages } = await checkSince(app, { 'shared/cart.ts': code({ cart: 'Cart' }) })
  expect(messages.changed).toEqual([{ id: 'cart', from: 'Cart', to: 'Basket' }])
})
