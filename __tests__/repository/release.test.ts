import { spawnSync } from 'node:child_process'
import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { RELEASE_TAG } from '../../src/init/installed-from.ts'
import { matchesAny } from '../../src/text/wildcard.ts'
import { bareEnvironment, gitIn, repository } from '../support/git.ts'
import { dist, project, putFiles, scratchFolder } from '../support/project.ts'

const read = (path) => readFileSync(path, 'utf8')
const manifest = JSON.parse(read('package.json'))
const { jobs } = parse(read('.github/workflows/release.yml'))

const atVersion = (version, bundled = version) => ({
  'package.json': { version },
  'dist/cli.js': `console.log('${bundled}')`,
})

/** A bare repository, and the steps of the job that tags, run as a runner would in a fresh clone of it. */
function server() {
  const bare = scratchFolder()
  const git = gitIn(bare)
  git('init -q --bare -b main')
  const work = repository()

  function push(files) {
    const commit = work.commit(files)
    work.git(['push', '-q', bare, 'main'])
    return commit
  }

  function release(ref = 'refs/heads/main') {
    const cwd = scratchFolder()
    gitIn(cwd)(['clone', '-q', bare, '.'])
    const GITHUB_ENV = join(project({ env: '' }).root, 'env')
    for (const { run } of jobs.tag.steps.filter((step) => step.run)) {
      const env = {
        ...bareEnvironment,
        ...parseEnv(read(GITHUB_ENV)),
        GITHUB_ENV,
        GITHUB_REF: ref,
        DEFAULT_BRANCH: 'main',
      }
      const { status, stdout, stderr } = spawnSync('bash', ['-e', '-c', run], { cwd, env, encoding: 'utf8' })
      if (status !== 0) throw new Error(stdout + stderr)
    }
  }

  const tags = () => parseEnv(git(['tag', '--format=%(refname:short)=%(objectname)']))
  return { bare, push, release, tags }
}

describe('the release workflow', () => {
  test('tags each version, moves its major tag, and can be run again', () => {
    const { push, release, tags } = server()
    const [first, second, third] = ['0.9.0', '0.10.0', '1.0.0'].map((version) => {
      const commit = push(atVersion(version))
      release()
      return commit
    })
    release()
    expect(tags()).toEqual({ 'v0.9.0': first, 'v0.10.0': second, v0: second, 'v1.0.0': third, v1: third })
  })

  test('gives this version the tag that init pins', () => {
    const { push, release, tags } = server()
    const commit = push(atVersion(manifest.version, project().run('--version').stdout.trim()))
    release()
    expect(tags()[RELEASE_TAG]).toBe(commit)
    const lock = JSON.parse(read('package-lock.json'))
    expect([lock.version, lock.packages[''].version]).toEqual([manifest.version, manifest.version])
  })

  test('changes no tag when it refuses, or when the server refuses one of the two', () => {
    const { bare, push, release, tags } = server()
    push(atVersion('0.2.0'))
    release()
    const before = tags()
    for (const [files, reason] of [
      [{ 'README.md': 'More' }, 'already the tag of another commit'],
      [atVersion('0.1.5'), 'v0 would move back'],
      [atVersion('0.3.0', '0.2.0'), 'dist/ is not of version 0.3.0'],
      [atVersion('0.3.0-beta.1'), 'Give it three numbers'],
    ]) {
      push(files)
      expect(() => release()).toThrow(reason)
    }
    push(atVersion('0.3.0'))
    expect(() => release('refs/heads/topic')).toThrow('Releases are made from main')
    putFiles(bare, { 'hooks/update': '#!/bin/sh\n[ "$1" != refs/tags/v0 ]\n' })
    chmodSync(join(bare, 'hooks/update'), 0o755)
    expect(() => release()).toThrow('hook declined')
    expect(tags()).toEqual(before)
  })

  test('tags only after all checks', () => {
    expect(jobs[jobs.tag.needs].steps.map(({ run }) => run)).toContain('bash .ci/run')
  })
})

describe("Dependabot's config", () => {
  const [npm] = parse(read('.github/dependabot.yml')).updates
  const ignored = npm.ignore.filter((rule) => !rule['update-types']).map((rule) => rule['dependency-name'])
  const tools = npm.groups.tools.patterns
  const names = Object.keys(manifest.devDependencies)

  test('names only packages that we have', () => {
    expect([...ignored, ...tools].filter((pattern) => !names.some((name) => matchesAny([pattern], name)))).toEqual([])
  })

  test('leaves alone the extractor and what that pins', () => {
    const { name, dependencies } = JSON.parse(read('node_modules/@formatjs/cli-lib/package.json'))
    const pinned = names.filter((each) => dependencies[each] === manifest.devDependencies[each])
    expect(pinned).not.toEqual([])
    expect([name, ...pinned].filter((each) => !matchesAny(ignored, each))).toEqual([])
  })

  test('counts nothing that is in the bundle as a tool', () => {
    const notices = read(join(dist, 'licenses.txt'))
    const bundled = names.filter((name) => notices.includes(`\n${name} `))
    expect(bundled).toContain('commander')
    expect([...bundled, 'rolldown'].filter((name) => matchesAny(tools, name))).toEqual([])
  })
})
