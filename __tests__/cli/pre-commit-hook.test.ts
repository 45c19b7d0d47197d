import { chmodSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { code, dist, node, project } from '../support/project.ts'

const [, hook] = /^```sh\n(#!\/bin\/sh\n.*?)^```/ms.exec(readFileSync('docs/working-locally.md', 'utf8'))

test('the hook in the docs stops a commit that lacks its catalogs or brings an error, and no other', () => {
  const app = project({
    'g11n-sync.json': { 'lang-dir': 'lang' },
    'src/a.js': code({ a: 'A', old: 'Old' }),
    'lang/de.json': { a: 'Ah', old: '{broken' },
  })
  app.run('update', { status: 1 })
  const { git } = repository({}, app.root)
  const bin = project({ 'g11n-sync': `#!/bin/sh\nexec "${node}" "${join(dist, 'cli.js')}" "$@"\n` }).root
  app.write({ '.git/hooks/pre-commit': hook })
  for (const file of [join(bin, 'g11n-sync'), join(app.root, '.git/hooks/pre-commit')]) chmodSync(file, 0o755)
  const commit = (flags) => git(`commit ${flags} Change`, { env: { PATH: bin + delimiter + process.env.PATH } })

  app.write({ 'src/b.js': code({ b: 'B' }) })
  git('add src')
  expect(() => commit('-m')).toThrow('The translation files have changed.')
  git('add lang')
  commit('-m')
  expect(JSON.parse(git('show HEAD:lang/de.json'))).toHaveProperty('b', 'B')
  expect(git('status --porcelain')).toBe('')

  app.write({ 'lang/de.json': app.read('lang/de.json').replace('Ah', '{name}') })
  app.run('update', { status: 1 })
  expect(() => commit('-am')).toThrow('unknown-value')
  expect(git('rev-list --count HEAD')).toBe('2')
})
