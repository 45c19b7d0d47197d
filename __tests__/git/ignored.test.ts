import { symlinkSync } from 'node:fs'
import { join, relative } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { findIgnored } from '../../src/git/ignored.ts'
import { repository } from '../support/git.ts'
import { project, scratchFolder } from '../support/project.ts'

const rules = {
  '.gitignore': 'build/\n*.gen.ts\n:odd.ts\n',
  'app/.gitignore': '!kept.gen.ts\n/compiled\n',
  'build/.gitignore': '!de.json\n',
}
const ignored = ['build/de.json', 'app/ids.gen.ts', 'app/compiled/de.json', ':odd.ts']
const others = ['app/kept.gen.ts', 'compiled/de.json', 'Build/de.json']

async function ask(root, paths = [...ignored, ...others]) {
  const absolute = paths.map((path) => join(root, path))
  return [...(await findIgnored(root, absolute))].map((path) => relative(root, path))
}

afterEach(() => vi.unstubAllEnvs())

test('asks git, also about files that do not exist yet', async () => {
  expect(await ask(repository(rules).root)).toEqual(ignored)
})

test('gives the same answer without a repository', async () => {
  expect(await ask(project(rules).root)).toEqual(ignored)
})

test('gives the same answer without git', async () => {
  const { root } = repository(rules)
  vi.stubEnv('PATH', scratchFolder())
  expect(await ask(root)).toEqual(ignored)
})

test('takes neither a tracked file nor one outside the repository for ignored', async () => {
  const repo = repository({ 'ids.gen.ts': '' })
  repo.commit(rules)
  expect(await ask(repo.root, ['ids.gen.ts', '../outside.gen.ts'])).toEqual([])
  expect(await ask(repo.root, ['../outside.gen.ts'])).toEqual([])
})

test('does not follow a .gitignore that is a link', async () => {
  const { root } = project()
  symlinkSync(join(project(rules).root, '.gitignore'), join(root, '.gitignore'))
  expect(await ask(root)).toEqual([])
})
