import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { repository } from '../support/git.ts'
import { code, dist, project, scratchFolder } from '../support/project.ts'

// Offline and with an empty cache, so that any dependency to install is a failure.
const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--offline', '--cache', scratchFolder()], { cwd, encoding: 'utf8', stdio: 'pipe' })

function bareCopy() {
  const root = scratchFolder()
  for (const file of [
    'package.json',
    'package-lock.json',
    'action.yml',
    'g11n-sync.schema.json',
    '.gitattributes',
    '.gitignore',
  ])
    cpSync(file, join(root, file))
  cpSync(dist, join(root, 'dist'), { recursive: true })
  return root
}

const SOURCES = {
  'npm pack': (root) => join(root, npm(root, 'pack', '--silent').trim()),
  'a git URL': (root) => repository({}, root) && `git+file://${root}`,
}

test.each(Object.keys(SOURCES))(
  'installed from %s, g11n-sync advises an update by that very copy, which works',
  (source) => {
    const app = project({ 'package.json': { private: true }, 'src/a.ts': code({ a: 'A' }), 'lang/de.json': '' })
    npm(app.root, 'install', '--allow-git=all', SOURCES[source](bareCopy()))
    expect(readdirSync(join(app.root, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['g11n-sync'])
    const check = spawnSync(join(app.root, 'node_modules/.bin/g11n-sync'), ['check', 'src', 'lang'], { cwd: app.root })
    const advice = 'node node_modules/.bin/g11n-sync update src lang'
    expect(String(check.stdout)).toContain(advice)
    execFileSync('sh', ['-c', advice], { cwd: app.root })
    expect(app.json('lang/de.json')).toEqual({ a: 'A' })
  },
)

test('the bundle comes with the licences of what is in it', () => {
  const notices = readFileSync(join(dist, 'licenses.txt'), 'utf8')
  for (const name of ['@formatjs/cli-lib', '@actions/core', 'simple-git', 'svelte', 'content-tag', 'postcss']) {
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'))
  }
})

test('the extractor is pinned, since generated ids depend on its version', () => {
  expect(JSON.parse(readFileSync('package.json', 'utf8')).devDependencies['@formatjs/cli-lib']).toMatch(
    /^\d+\.\d+\.\d+$/,
  )
})
