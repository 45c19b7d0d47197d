import { readFileSync, symlinkSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { diskTree } from '../../src/files/disk-tree.ts'
import { treeSince } from '../../src/git/since.ts'
import { loadProjects } from '../../src/settings/load-projects.ts'
import { repository } from '../support/git.ts'
import { scratchFolder } from '../support/project.ts'

const projectsIn = (root, settings = { 'source-dir': '.', 'lang-dir': '.' }) =>
  loadProjects({ tree: diskTree(root), cwd: root, given: new Map(Object.entries(settings)) })

async function since({ root }, ref, cwd = root, settings = undefined) {
  const tree = await treeSince(diskTree(root), cwd, ref, projectsIn(root, settings))
  return (path) => tree.read(join(root, path))?.toString()
}

test('shows changed, deleted and added files as the ref had them, from any folder', async () => {
  const repo = repository({ 'app/a.ts': 'old', 'gone/ü b.json': 'gone', 'empty.json': '' })
  repo.commit({ 'app/a.ts': 'new', gone: null, 'app/c.ts': 'added', 'empty.json': '{}' })
  const read = await since(repo, 'HEAD~1', join(repo.root, 'app'))
  expect(['app/a.ts', 'gone/ü b.json', 'app/c.ts', 'empty.json'].map(read)).toEqual(['old', 'gone', undefined, ''])
})

test('hides untracked files, unless git ignores them', async () => {
  const repo = repository({ '.gitignore': 'generated\n' })
  repo.write({ 'new.ts': 'untracked', 'generated/api.ts': 'ignored' })
  const read = await since(repo, 'HEAD')
  expect([read('new.ts'), read('generated/api.ts')]).toEqual([undefined, 'ignored'])
})

test('is the same tree when nothing that matters differs, and leaves the index alone', async () => {
  const repo = repository({ 'a.ts': 'same', 'logo.png': 'old' })
  repo.write({ 'logo.png': 'new' })
  utimesSync(join(repo.root, 'a.ts'), 1, 1)
  const index = readFileSync(join(repo.root, '.git/index'))
  const tree = diskTree(repo.root)
  expect(await treeSince(tree, repo.root, 'HEAD', projectsIn(repo.root, { 'lang-dir': 'lang' }))).toBe(tree)
  expect(readFileSync(join(repo.root, '.git/index'))).toEqual(index)
})

test('takes from the ref the files that the settings lead to, whatever their kind', async () => {
  const taken = ['src/page.mdx', 'lang/de/shop.yaml', 'french.yaml', 'texts/en.po', 'kit/a/messages.dat', 'lib/ids.ts']
  const left = ['package.json', 'server/de/shop.yaml', 'kit/a/other.json']
  const all = (text) => Object.fromEntries([...taken, ...left].map((path) => [path, text]))
  const repo = repository({ ...all('old'), 'lang/fr/.keep': '' })
  symlinkSync('../../french.yaml', join(repo.root, 'lang/fr/shop.yaml'))
  repo.commit()
  repo.commit(all('new'))
  const read = await since(repo, 'HEAD~1', repo.root, {
    'lang-dir': 'lang',
    'locale-pattern': '{locale}/shop.yaml',
    'source-catalog': 'texts/{namespace}.po',
    extra: 'kit/*/messages.dat',
  })
  expect([...taken, ...left].filter((path) => read(path) === 'old')).toEqual(taken)
})

test('gives files the line ends that a checkout would', async () => {
  const repo = repository({ '.gitattributes': '*.json text eol=crlf\n', 'a.json': '{\r\n}\r\n', 'b.json': '[\r\n]' })
  repo.write({ 'a.json': '1', 'b.json': '2' })
  expect(['a.json', 'b.json'].map(await since(repo, 'HEAD'))).toEqual(['{\r\n}\r\n', '[\r\n]'])
})

test('takes the merge base of a branch that has moved on', async () => {
  const repo = repository({ 'a.ts': 'fork point' })
  repo.commit({ 'a.ts': 'later on main' })
  repo.git('checkout -q -b feature HEAD~1')
  repo.commit({ 'a.ts': 'feature' })
  expect((await since(repo, 'main'))('a.ts')).toBe('fork point')
})

test.each(['nowhere', '--output=x'])('says that %s is no commit', async (ref) => {
  await expect(since(repository({}), ref)).rejects.toThrow(`"${ref}", which is not a commit`)
})

test('says that it needs a repository', async () => {
  await expect(since({ root: scratchFolder() }, 'HEAD')).rejects.toThrow('needs a git repository: not a git repository')
})
