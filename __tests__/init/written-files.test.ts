import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { parse } from 'yaml'
import { installedFrom } from '../../src/init/installed-from.ts'
import { gitIn } from '../support/git.ts'
import { code, project } from '../support/project.ts'
import { workflowErrors } from '../support/workflow-errors.ts'

const APP = { 'src/app.js': code({ pay: 'Pay' }), 'lang/en.json': { pay: 'Pay' } }
const WORKFLOW = '.github/workflows/g11n-sync.yml'

it('adds a config and a valid workflow, names the placeholder, and touches nothing else', async () => {
  const app = project(APP)
  const before = app.snapshot()
  expect(app.run('init').output).toContain(`In ${WORKFLOW}, replace OWNER`)
  expect(app.snapshot()).toEqual({ ...before, 'g11n-sync.json': expect.any(String), [WORKFLOW]: expect.any(String) })
  expect(await workflowErrors(app.read(WORKFLOW))).toEqual([])
})

it('shows both files in a dry run, and writes neither', () => {
  const app = project(APP)
  const before = app.snapshot()
  expect(app.run('init --dry-run').output).toMatch(
    / {4}"lang-dir": "lang"[\s\S]* {8}- uses: OWNER\/g11n-sync@v\d+\.\d+\.\d+$/m,
  )
  expect(app.snapshot()).toEqual(before)
})

it.each([
  [WORKFLOW, 'name: Mine'],
  ['.github/workflows/ci.yml', 'steps:\n  - uses: acme/g11n-sync@main'],
])('overwrites no config, and adds no workflow beside %s', (path, content) => {
  const app = project({ ...APP, 'g11n-sync.json': '{ "lang-dir": "mine" }', [path]: content })
  const before = app.snapshot()
  const { status, output } = app.run('init')
  expect([status, output]).toEqual([0, expect.stringContaining(`${path} is there already`)])
  expect(app.snapshot()).toEqual(before)
})

it('does not write through or over a broken link', () => {
  const app = project(APP)
  symlinkSync('elsewhere.json', join(app.root, 'g11n-sync.json'))
  expect(app.run('init').output).toContain('g11n-sync.json is there already')
  expect([app.exists('elsewhere.json'), app.exists('g11n-sync.json')]).toEqual([false, false])
})

it('puts the workflow of a subfolder at the top of the repository', async () => {
  const repository = project()
  gitIn(repository.root)('init')
  project(APP, join(repository.root, 'apps/#web shop')).run('init')
  const text = repository.read('.github/workflows/g11n-sync-apps-web-shop.yml')
  expect(parse(text).jobs.check.steps[1].with).toEqual({ 'working-directory': 'apps/#web shop' })
  expect(await workflowErrors(text)).toEqual([])
})

it('warns before an update would remove translations', () => {
  const app = project({
    ...APP,
    'lang/en.json': { pay: 'Pay', old: 'Old' },
    'lang/de.json': { pay: 'Zahlen', old: 'Alt' },
  })
  expect(app.run('init').output).toContain('That would remove 1 translation')
})

it('promises no retired file where there is none', () => {
  const app = project({
    ...APP,
    'g11n-sync.json': { 'lang-dir': 'lang', 'retired-file': 'none' },
    'lang/de.json': { pay: 'Zahlen', old: 'Alt' },
  })
  expect(app.run('init').output).toContain('That would remove 1 translation of ids that are not in the code. If')
})

it('names a source file that cannot be read', () => {
  const app = project({ ...APP, 'src/broken.js': `${code({ more: 'More' })}const = (` })
  expect(app.run('init').output).toContain('what cannot be read: src/broken.js.')
})

it('leaves out a locale file that would stop every run, and names its fault', () => {
  const app = project({ ...APP, 'lang/fr.json': { pay: 'Payer' }, 'lang/de.json': '{\n  "pay": oops\n}' })
  expect(app.run('init').output).toContain(
    'locales: en, fr (this leaves out what cannot be read: de, as at lang/de.json:2',
  )
  expect(app.report('check').locales).toMatchObject([{ locale: 'fr' }])
})

it('writes nothing if that leaves no translation to check', () => {
  const app = project({ ...APP, 'lang/de.json': '{\n  "pay": oops\n}' })
  expect(app.run('init', { status: 2 }).output).toContain('lang/de.json:2')
  expect(app.exists('g11n-sync.json')).toBe(false)
})

it('says so if the config that is there stops every run', () => {
  const app = project({ ...APP, 'g11n-sync.json': { 'lang-dir': 'lang' }, 'lang/de.json': '{\n  "pay": oops\n}' })
  expect(app.run('init').output).toMatch(/`g11n-sync check` stops:\n {2}lang\/de\.json:2/)
})

it.each([
  [{ 'src/app.js': 'start()' }, 'No FormatJS message was found'],
  [{ ...APP, 'lang/en.json': '{ "shop.pay": Pay }' }, 'not valid JSON'],
])('writes nothing for a project that it cannot serve: %#', (files, reason) => {
  const app = project(files)
  const before = app.snapshot()
  const { status, output } = app.run('init', { status: 2 })
  expect([status, output]).toEqual([2, expect.stringContaining(reason)])
  expect(app.snapshot()).toEqual(before)
})

describe('the repository that the workflow names', () => {
  function clone(files) {
    const { root } = project(files)
    gitIn(root)('init')
    gitIn(root)(['add', '.'])
    gitIn(root)(['remote', 'add', 'origin', 'git@github.com:acme/tools.git'])
    return root
  }

  it('is the remote of the clone that runs, at its commit', async () => {
    const root = clone({ 'action.yml': '', 'dist/cli.js': '' })
    gitIn(root)(['commit', '-m', 'Release'])
    const ref = gitIn(root)(['rev-parse', 'HEAD'])
    expect(await installedFrom(join(root, 'dist/cli.js'))).toEqual({ repository: 'acme/tools', ref })
  })

  it('is not a repository that the program was only copied into', async () => {
    const root = clone({ 'dist/cli.js': '', 'vendor/action.yml': '', 'vendor/dist/cli.js': '' })
    expect(await installedFrom(join(root, 'dist/cli.js'))).toBeUndefined()
    expect(await installedFrom(join(root, 'vendor/dist/cli.js'))).toBeUndefined()
  })

  it('is the commit that npm installed', async () => {
    const packages = { 'node_modules/g11n-sync': { resolved: 'git+ssh://git@github.com/acme/g11n-sync.git#0a1b2c' } }
    const { root } = project({
      'node_modules/.package-lock.json': { packages },
      'node_modules/g11n-sync/dist/cli.js': '',
    })
    const origin = await installedFrom(join(root, 'node_modules/g11n-sync/dist/cli.js'))
    expect(origin).toEqual({ repository: 'acme/g11n-sync', ref: '0a1b2c' })
  })
})
