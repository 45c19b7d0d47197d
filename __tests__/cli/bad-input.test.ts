import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { code, dist, node, project, scratchFolder } from '../support/project.ts'

const sound = { 'src/a.ts': code({ a: 'A', b: 'B' }), 'lang/de.json': { a: 'Ah' } }

test.each([
  ['no lang-dir', {}, 'update', /lang-dir is not set/],
  ['a source-dir that is not there', {}, 'update nowhere lang', /nowhere: .*does not exist/],
  ['one of two source-dirs that is not there', {}, 'update src,nowhere lang', /nowhere: .*does not exist/],
  ['a file as lang-dir', {}, 'update src lang/de.json', /lang-dir is a file/],
  [
    'a module of files that react-intl cannot load',
    {},
    'update src lang --locales fr --format crowdin --locales-file l.ts',
    /cannot use its format/,
  ],
  ['no source file', {}, 'update src lang --source-ext vue', /No source file was found in src/],
  ['an unknown extension', {}, 'update src lang --source-ext tsz', /source-ext cannot be/],
  ['a misspelt choice', {}, 'update src lang --prune sav', /Did you mean "safe"/],
  ['a misspelt rule', {}, 'update src lang --rules stail=off', /Did you mean "stale"/],
  ['a percentage out of range', {}, 'update src lang --min-coverage 120', /from 0 to 100/],
  [
    'an id pattern that is none',
    {},
    'update src lang --id-interpolation-pattern [what]',
    /id-interpolation-pattern cannot be/,
  ],
  ['a locale that is a path', {}, 'update src lang --locales ../de', /no slash/],
  ['a locale named like a key of a leaf', {}, 'update src lang --locales description', /cannot be called/],
  ['a config file that is not there', {}, 'update --config other.json', /other\.json: There is no such config/],
  [
    'a misspelt setting',
    { 'g11n-sync.json': { 'lang-dir': 'lang', langDirs: 'x' } },
    'update',
    /g11n-sync\.json:3: .*\n.*"lang-dir"/,
  ],
  [
    'a wrong value in a project',
    { 'g11n-sync.json': { projects: [{ 'lang-dir': 'lang', flatten: 'yes' }] } },
    'update',
    /g11n-sync\.json:5: flatten/,
  ],
  [
    'a syntax error in a locale file',
    { 'lang/fr.json': '{\n  "a": "x"\n  "b": "y"\n}' },
    'update src lang',
    /fr\.json:3: .*comma/,
  ],
  ['a truncated locale file', { 'lang/fr.json': '{\n  "a": "x' }, 'update src lang', /fr\.json:2: .*not valid JSON/],
  [
    'conflict markers',
    { 'lang/fr.json': '{\n<<<<<<< HEAD\n"a": "x"\n=======\n"a": "y"\n>>>>>>> main\n}' },
    'update src lang',
    /fr\.json:2: .*conflict/,
  ],
  ['a list for a locale file', { 'lang/fr.json': [] }, 'update src lang', /fr\.json:1: .*a list/],
  ['a number for a text', { 'lang/fr.json': { a: 4 } }, 'update src lang', /fr\.json:2: "a" holds the number 4/],
  [
    'a broken extracted file',
    { 'lang/extracted-messages.json': '{"a": ' },
    'update src lang',
    /extracted-messages\.json:1/,
  ],
  [
    "someone's catalog as the extracted file",
    { 'lang/all.json': { a: 'Mine' } },
    'update src lang --extracted-file-name all.json',
    /not an extracted file/,
  ],
  [
    'a locale file as the extracted file',
    { 'lang/fr.json': { a: 'Le A' } },
    'update src lang --extracted-file-name fr.json',
    /not an extracted file/,
  ],
  [
    'a translation as the source catalog',
    {},
    'update src lang --source-catalog lang/de.json',
    /"de" is not the source locale/,
  ],
  [
    'compiling over the locale files',
    {},
    'update src lang --compile-dir lang',
    /both a locale file and a generated file/,
  ],
  [
    'a syntax error under throws',
    { 'src/b.ts': '\n\nconst x = {;' },
    'update src lang --throws',
    /b\.ts:3: .*does not parse/,
  ],
  [
    'an id with two texts under throws',
    { 'src/b.ts': code({ a: 'Other' }) },
    'update src lang --throws',
    /src\/b\.ts:1.*"A" at src\/a\.ts:1/,
  ],
])('%s gets a cause and a fix, and nothing is written', (_, files, command, cause) => {
  const app = project({ ...sound, ...files })
  const before = app.snapshot()
  const { status, stderr } = app.run(command, { status: 2 })
  expect(stderr).toMatch(cause)
  expect(stderr).toMatch(/^error .+\nfix {3}.+\n$/)
  expect(status).toBe(2)
  expect(app.snapshot()).toEqual(before)
})

test('a misspelt flag is exit 2 and names the right one', () => {
  const { status, stderr } = project(sound).run('update src lang --flaten', { status: 2 })
  expect([status, stderr]).toEqual([2, expect.stringContaining('--flatten')])
})

test('with --json, a refusal is JSON too', () => {
  expect(project(sound).report('check nowhere lang', { status: 2 })).toMatchObject({
    status: 2,
    error: { file: 'nowhere' },
  })
  expect(project(sound).report('check --flaten', { status: 2 })).toMatchObject({
    status: 2,
    error: { message: expect.stringContaining('--flaten') },
  })
})

test('a folder or a pipe in place of a file is refused, not waited for', () => {
  const app = project(sound)
  spawnSync('mkfifo', [join(app.root, 'pipe.json')])
  mkdirSync(join(app.root, 'folder.json'))
  for (const name of ['pipe.json', 'folder.json']) {
    expect(app.run(`update src lang --source-catalog ${name}`, { status: 2 }).stderr).toContain(
      `${name}: Cannot be read`,
    )
  }
})

test('a broken link to a source file is not taken for a deleted file', () => {
  const app = project({ ...sound, 'lang/de.json': { a: 'Ah', linked: 'Verknüpft' } })
  symlinkSync('missing.ts', join(app.root, 'src/linked.ts'))
  expect(app.report('update src lang').findings).toMatchObject([{ rule: 'unreadable-source', file: 'src/linked.ts' }])
  expect(app.json('lang/de.json').linked).toBe('Verknüpft')
})

test('an extractor that does not load is not taken for "no messages"', () => {
  const copy = join(scratchFolder(), 'dist')
  cpSync(dist, copy, { recursive: true, filter: (path) => !path.includes('formatjs_cli') })
  const app = project(sound)
  const before = app.snapshot()
  const { status, stderr } = spawnSync(node, [join(copy, 'cli.js'), 'update', 'src', 'lang'], {
    cwd: app.root,
    encoding: 'utf8',
  })
  expect([status, stderr]).toEqual([2, expect.stringContaining('The message extractor did not load')])
  expect(app.snapshot()).toEqual(before)
  rmSync(copy, { recursive: true })
})
