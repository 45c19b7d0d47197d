import { spawnSync } from 'node:child_process'
import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { confinedTree } from '../../src/files/confined-tree.ts'
import { diskTree } from '../../src/files/disk-tree.ts'
import { code, dist, node, project } from '../support/project.ts'

test('file modes and symbolic links are kept', () => {
  const app = project({ 'src/a.ts': code({ a: 'A' }), 'common/german.json': '{}', 'lang/fr.json': '{}' })
  symlinkSync('../common/german.json', join(app.root, 'lang/de.json'))
  chmodSync(join(app.root, 'lang/fr.json'), 0o664)
  chmodSync(join(app.root, 'common/german.json'), 0o600)
  app.run('update src lang')
  expect(app.json('common/german.json')).toEqual({ a: 'A' })
  expect(lstatSync(join(app.root, 'lang/de.json')).isSymbolicLink()).toBe(true)
  expect(['lang/fr.json', 'lang/de.json'].map((path) => statSync(join(app.root, path)).mode & 0o777)).toEqual([
    0o664, 0o600,
  ])
})

describe('a write that goes wrong', () => {
  const files = {
    'src/a.ts': code({ a: 'A', fresh: 'Open' }),
    'lang/de.json': { old: 'Öffnen' },
    'lang/en.json': { old: 'Open' },
    'lang/fr.json': { a: 'x'.repeat(9000) },
  }

  test('for want of space changes nothing and leaves nothing behind', () => {
    const app = project(files)
    const before = app.snapshot()
    const limited = spawnSync(
      'sh',
      ['-c', 'ulimit -f 8; exec "$@"', 'sh', node, join(dist, 'cli.js'), 'update', 'src', 'lang'],
      { cwd: app.root, encoding: 'utf8' },
    )
    expect([limited.status, limited.stderr]).toEqual([2, expect.stringContaining('lang/fr.json: Cannot be written')])
    expect(app.snapshot()).toEqual(before)
  })

  test.each([0, 1, 2, 3])('by a kill after %i files is finished by the next run', (renames) => {
    const undisturbed = project(files)
    undisturbed.run('update src lang')
    const app = project(files)
    const killer = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module'
      const { renameSync } = fs; let left = ${renames}
      fs.renameSync = (...paths) => (left-- > 0 ? renameSync(...paths) : process.kill(process.pid, 'SIGKILL'))
      syncBuiltinESMExports()`
    expect(
      app.run('update src lang', {
        env: { NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(killer)}` },
        status: null,
      }).status,
    ).toBeNull()
    expect(app.run('update src lang').status).toBe(0)
    expect(app.snapshot()).toEqual(undisturbed.snapshot())
  })
})

test('a confined tree refuses what leads outside or into .git, also for a file that is not there yet', () => {
  const app = project({ 'work/.git/config': '', 'work/lang/de.json': '{}', 'secret.json': '{}' })
  const workspace = join(app.root, 'work')
  symlinkSync('../../secret.json', join(workspace, 'lang/fr.json'))
  symlinkSync('../../new.json', join(workspace, 'lang/it.json'))
  symlinkSync('.git', join(workspace, 'hidden'))
  const tree = confinedTree(diskTree(workspace), workspace)
  for (const path of [
    '../secret.json',
    'lang/fr.json',
    'lang/it.json',
    'hidden/config',
    'hidden/hooks/new',
    '.GIT/config',
    'sub/.git/x',
  ]) {
    expect(() => tree.read(join(workspace, path)), path).toThrow(/outside the workspace|into \.git/)
  }
  expect(String(tree.read(join(workspace, 'lang/de.json')))).toBe('{}')
})
