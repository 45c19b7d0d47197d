import { chmodSync, renameSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { diskTree } from '../../src/files/disk-tree.ts'
import { recordingTree } from '../../src/files/recording-tree.ts'
import { writeFiles } from '../../src/files/write-files.ts'
import { repository } from '../support/git.ts'
import { code, project } from '../support/project.ts'
import { startWatch } from '../support/watch.ts'

const SOURCE = { cart: 'Cart', pay: 'Pay' }
const GERMAN = { cart: 'Warenkorb', pay: 'Zahlen' }
const CONFIG = { 'lang-dir': 'lang' }

const shop = (settings = {}, files = {}) =>
  project({
    'g11n-sync.json': { ...CONFIG, ...settings },
    'src/a.js': code(SOURCE),
    'lang/en.json': SOURCE,
    'lang/de.json': GERMAN,
    ...files,
  })

async function watching(app) {
  const watch = startWatch(app)
  await watch.started()
  return watch
}

test('it follows the code, the catalogs and the config, with one line for each change', async () => {
  const app = shop({}, { 'shared/linked.js': '' })
  symlinkSync('../shared/linked.js', join(app.root, 'src/linked.js'))
  const watch = await watching(app)

  expect(await watch.save({ 'src/new/deep/b.js': code({ b: 'B' }) })).toBe('Added b. Updated 3 files.')
  expect(await watch.save({ 'src/new/deep/b.js': code({ b: 'Bee' }) })).toBe('Changed b. Updated 3 files.')
  expect(await watch.save({ 'src/new': null })).toBe('Removed b. Updated 3 files.')
  expect(await watch.save({ 'src/new/deep/b.js': code({ c: 'C' }) })).toBe('Added c. Updated 3 files.')
  expect(await watch.save({ 'shared/linked.js': code({ d: 'D' }) })).toBe('Added d. Updated 3 files.')

  // Many editors save by renaming a new file over the old one.
  app.write({ 'lang/.de.tmp': { ...app.json('lang/de.json'), c: 'Zeh' } })
  renameSync(join(app.root, 'lang/.de.tmp'), join(app.root, 'lang/de.json'))
  expect(await watch.next()).toBe('Updated lang/extracted-messages.json.')
  expect(await watch.save({ 'lang/fr.json': '' })).toMatch(/^Updated /)
  expect(await watch.save({ 'g11n-sync.json': { ...CONFIG, 'compile-dir': 'out' } })).toBe('Updated 3 files.')

  expect(await watch.stop()).toEqual({ status: 0, rest: [] })
  expect(app.json('out/de.json')).toEqual({ ...GERMAN, c: 'Zeh', d: 'D' })
  expect(app.json('lang/fr.json')).toEqual({ ...SOURCE, c: 'C', d: 'D' })
  app.run('check')
})

test('it tells of a fault once, carries on, and tells when it is mended', async () => {
  const app = shop({}, { 'g11n-sync.json': '{' })
  const watch = startWatch(app)
  expect(await watch.next()).toMatch(/^Not updating\. g11n-sync\.json:1: /)
  await watch.started()
  expect(await watch.save({ 'g11n-sync.json': CONFIG })).toBe('Updating again.')
  while (!(await watch.next()).startsWith('✓'));

  expect(await watch.save({ 'src/a.js': 'intl.formatMessage({ id: "ca' })).toMatch(
    /^src\/a\.js:1: warning unreadable-s/,
  )
  const stillBroken = { 'src/a.js': '\nintl.formatMessage({ id: "cart", ', 'src/b.js': code({ b: 'B' }) }
  expect(await watch.save(stillBroken)).toBe('Added b. Updated 3 files.')
  expect(await watch.save({ 'src/a.js': code(SOURCE) })).toBe('src/a.js: mended unreadable-source.')

  const german = app.read('lang/de.json')
  expect(await watch.save({ 'lang/de.json': '{ "cart": ' })).toMatch(/^Not updating\. lang\/de\.json:1: /)
  expect(await watch.save({ 'lang/de.json': german.replace('Zahlen', '{sum}') })).toBe('Updating again.')
  expect(await watch.next()).toBe('Updated lang/extracted-messages.json.')
  expect(await watch.next()).toMatch(/^lang\/de\.json:\d: error unknown-value in pay\. /)
  expect(await watch.save({ 'lang/de.json': german })).toBe('lang/de.json: mended unknown-value in pay.')
  await watch.next()

  renameSync(join(app.root, 'src'), join(app.root, 'away'))
  expect(await watch.next()).toMatch(/^Not updating\. src: This source-dir does not exist/)
  renameSync(join(app.root, 'away'), join(app.root, 'src'))
  expect(await watch.next()).toBe('Updating again.')
  expect(await watch.stop('SIGTERM')).toEqual({ status: 0, rest: [] })
  expect(app.json('lang/de.json')).toEqual({ ...GERMAN, b: 'B' })
})

test('a wrong flag ends it, since no edit can mend that', () => {
  expect(shop().run('update --watch --prune some', { status: 2 }).stderr).toContain('prune')
})

describe('half-typed code', () => {
  test('a message that goes and comes back leaves every byte as it was, comments too', async () => {
    const german = '# Not "Korb".\npay: Zahlen # A verb.\ncart: Warenkorb\n'
    const app = shop({ 'locale-pattern': '{locale}.yml' }, { 'lang/de.yml': german, 'lang/de.json': null })
    const watch = await watching(app)
    const before = app.snapshot()
    expect(await watch.save({ 'src/a.js': code({ cart: 'Cart' }) })).toMatch(/^Removed pay\. Retired 1 translation\./)
    await watch.save({ 'src/a.js': code({ cart: 'Cart', pa: 'P' }) })
    expect(await watch.save({ 'src/a.js': code(SOURCE) })).toContain('Brought back 1 earlier translation, for pay.')
    expect(app.snapshot()).toEqual(before)
  })

  test.each([{ prune: 'never' }, { 'messages-from': 'catalog' }])('leaves no ids behind under %j', async (settings) => {
    const app = shop(settings)
    const watch = await watching(app)
    for (const typed of [{ he: 'H' }, { help: 'He' }, { help: 'Help' }]) await watch.save({ 'src/b.js': code(typed) })
    await watch.stop()
    expect(app.json('lang/en.json')).toEqual({ ...SOURCE, help: 'Help' })
    expect(app.json('lang/de.json')).toEqual({ ...GERMAN, help: 'Help' })
    app.run('check')
  })

  test('a message that is renamed and then reworded keeps its translation', async () => {
    const app = shop()
    const watch = await watching(app)
    expect(await watch.save({ 'src/a.js': code({ cart: 'Cart', buy: 'Pay' }) })).toMatch(/^Renamed pay to buy\./)
    expect(await watch.save({ 'src/a.js': code({ cart: 'Cart', buy: 'Buy' }) })).toMatch(/^Changed buy\..* 1 warning/)
    expect(app.json('lang/de.json')).toEqual({ cart: 'Warenkorb', buy: 'Zahlen' })
    expect(app.exists('lang/.retired.json')).toBe(false)
  })

  test.each(['code', 'catalog'])('a default message that moves into the catalog stays there (%s)', async (from) => {
    const app = shop({ 'messages-from': from })
    const watch = await watching(app)
    await watch.save({ 'src/b.js': code({ help: 'Help' }) })
    await watch.save({ 'src/b.js': `intl.formatMessage({ id: 'help' })\n${code({ more: 'More' })}` })
    expect(app.json('lang/en.json')).toEqual({ ...SOURCE, help: 'Help', more: 'More' })
  })

  test('what has been committed is no longer taken back', async () => {
    const app = shop({ prune: 'never' })
    const { commit } = repository({}, app.root)
    const watch = await watching(app)
    await watch.save({ 'src/b.js': code({ b: 'B' }) })
    commit()
    app.write({ 'src/b.js': code({ c: 'C' }) })
    while (!(await watch.next()).startsWith('Added c.'));
    expect(app.json('lang/en.json')).toEqual({ ...SOURCE, b: 'B', c: 'C' })
  })

  test('without a retired file, a translated message is left for a plain update to remove', async () => {
    const app = shop({ 'retired-file': 'none' })
    const watch = await watching(app)
    app.write({ 'src/a.js': code({ cart: 'Cart' }) })
    while (!(await watch.next()).startsWith('Kept pay, since there is no retired file'));
    expect(app.json('lang/de.json')).toEqual(GERMAN)
  })
})

test('an edit that is saved during a run is not overwritten', async () => {
  const app = shop()
  repository({}, app.root)
  // A run asks git about generated files after it has planned them. That is when this git saves an edit.
  const edited = JSON.stringify({ ...GERMAN, pay: 'Bezahlen' })
  app.write({
    'bin/git': `#!/bin/sh\nif [ -e "${app.root}/armed" ]; then case "$*" in *check-ignore*) rm "${app.root}/armed"; echo '${edited}' > "${app.root}/lang/de.json";; esac; fi\nPATH="${process.env.PATH}" exec git "$@"\n`,
  })
  chmodSync(join(app.root, 'bin/git'), 0o755)
  const watch = startWatch(app, ['--compile-dir', 'out'], {
    PATH: join(app.root, 'bin') + delimiter + process.env.PATH,
  })
  await watch.started()
  expect(await watch.save({ armed: '', 'src/b.js': code({ b: 'B' }) })).toMatch(/^Added b\./)
  expect(app.exists('armed')).toBe(false)
  expect(app.json('lang/de.json')).toEqual({ cart: 'Warenkorb', pay: 'Bezahlen', b: 'B' })
})

test('it waits for git, and takes a checkout as one change', async () => {
  const app = shop()
  app.run('update')
  const { git, commit } = repository({}, app.root)
  git('checkout -q -b large')
  commit(
    Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`src/${n % 20}/${n}.js`, code({ [`m${n}`]: `M${n}` })])),
  )
  git('checkout -q main')
  const watch = await watching(app)

  expect(await watch.save({ '.git/rebase-merge/onto': '' })).toContain('Git is in the middle of a rebase.')
  git('checkout -q large')
  expect(await watch.save({ '.git/rebase-merge': null })).toBe('Updating again.')
  expect(await watch.next()).toMatch(/^Added .* and 197 more\. Updated 3 files\.$/)

  git('checkout -q -f main')
  app.write({ 'src/b.js': code({ b: 'B' }) })
  let line = await watch.next()
  while (/Git is at work|Updating again/.test(line)) line = await watch.next()
  expect(line).toBe('Added b. Updated 3 files.')
  expect(app.json('lang/de.json')).toEqual({ ...GERMAN, b: 'B' })
})

/** Starts a watch in which this function is called before each `fs.watch`. */
async function watchingWith(app, beforeWatch) {
  const { root } = project({
    'spy.cjs': `const fs = require('fs'), { watch } = fs
      fs.watch = (folder, listener) => ((${beforeWatch})(folder), watch(folder, listener))`,
  })
  const watch = startWatch(app, [], { NODE_OPTIONS: `--require "${join(root, 'spy.cjs')}"` })
  await watch.started()
  return watch
}

test('it watches nothing in node_modules, even a library there', async () => {
  const app = shop({ extra: 'node_modules/ui/lang/extracted-messages.json' }, { 'src/node_modules/x/y.js': '' })
  project({ 'src/a.js': code({ ok: 'OK' }), 'lang/de.json': '' }, join(app.root, 'node_modules/ui')).run(
    'update src lang',
  )
  const watch = await watchingWith(app, '(folder) => console.log(folder)')
  const folders = [await watch.next(), ...(await watch.stop()).rest]
  expect(new Set(folders)).toEqual(new Set([app.root, join(app.root, 'src'), join(app.root, 'lang')]))
  expect(app.json('lang/de.json')).toHaveProperty('ok')
})

test('it works where the system has no watchers left', async () => {
  const watch = await watchingWith(shop(), "() => { throw Object.assign(new Error(), { code: 'ENOSPC' }) }")
  for (const id of ['b', 'c']) {
    expect(await watch.save({ [`src/${id}.js`]: code({ [id]: id }) })).toBe(`Added ${id}. Updated 3 files.`)
  }
})

test('with --json, each run that has news is one report on one line', async () => {
  const app = shop()
  const watch = startWatch(app, ['--json'])
  expect(JSON.parse(await watch.next())).toMatchObject({ changed: true })
  const added = JSON.parse(await watch.save({ 'src/b.js': code({ b: 'B' }) }))
  expect(added.messages.added).toEqual([{ id: 'b', text: 'B' }])
  const next = JSON.parse(await watch.save({ 'src/c.js': code({ c: 'C' }) }))
  expect(next.files).toContainEqual({ path: 'lang/de.json', added: ['c'], removed: [], updated: [] })
  expect(JSON.parse(await watch.save({ 'lang/de.json': '{' })).error).toMatchObject({ file: 'lang/de.json' })
  expect(await watch.stop()).toEqual({ status: 0, rest: [] })
})

test('our own writes are no change, but an edit of the same file is', () => {
  const app = project({ 'lang/de.json': 'old' })
  const recording = recordingTree(diskTree(app.root))
  const writes = ['lang/de.json', 'out/new/de.json'].map((path) => ({
    path,
    realPath: join(app.root, path),
    after: Buffer.from('new'),
  }))
  recording.tree.list(app.root)
  recording.tree.kind(join(app.root, 'out'))
  for (const { realPath } of writes) recording.tree.read(realPath)

  expect(writeFiles(writes, () => false)).toBe(false)
  expect(app.snapshot()).toEqual({ 'lang/de.json': 'old' })
  writeFiles(writes)
  recording.expect(writes)
  expect(recording.hasChanged()).toBe(false)
  app.write({ 'lang/de.json': 'old' })
  expect(recording.hasChanged()).toBe(true)
})

test('a change that has stopped a write still counts once it is undone', () => {
  const app = project()
  const recording = recordingTree(diskTree(app.root))
  recording.tree.kind(join(app.root, 'index.lock'))
  app.write({ 'index.lock': '' })
  expect(recording.hasChanged()).toBe(true)
  app.write({ 'index.lock': null })
  expect(recording.hasChanged()).toBe(true)
})
