import { join } from 'node:path'
import { expect, test } from 'vitest'
import { actionsBot } from '../../src/action/deliver/publish.ts'
import { readEvent } from '../../src/action/event.ts'
import { chooseRoute } from '../../src/action/route.ts'
import { scopeOf } from '../../src/action/scope.ts'
import { project } from '../support/project.ts'

function route({ payload = {}, checkout = {}, env = {} }) {
  const event = readEvent({
    GITHUB_SERVER_URL: 'https://git.example.test',
    GITHUB_REPOSITORY: 'acme/shop',
    GITHUB_REF: 'refs/heads/main',
    GITHUB_SHA: 'event',
    GITHUB_EVENT_PATH: join(project({ 'event.json': payload }).root, 'event.json'),
    ...env,
  })
  return chooseRoute({ mode: 'commit', token: 'token' }, event, { head: { id: 'event' }, ...checkout }, '')
}

const pullRequest = (fields) => ({
  pull_request: { state: 'open', head: { ref: 'feature', repo: { id: 1 } }, base: { repo: { id: 1 } }, ...fields },
})

test.each([
  ['a fork that has been deleted', { payload: pullRequest({ head: { repo: null } }) }, 'from a fork'],
  [
    'a fork known only by name',
    { payload: pullRequest({ head: { repo: { full_name: 'x/shop' } }, base: {} }) },
    'fork',
  ],
  ['a pull request known only by number', { payload: { pull_request: { number: 1 } } }, 'fork'],
  ['a tag, whatever is checked out', { env: { GITHUB_REF: 'refs/tags/v1' }, checkout: { branch: 'main' } }, 'of a tag'],
  ['a closed pull request', { payload: pullRequest({ state: 'closed' }) }, 'is closed'],
  ["another commit than the event's", { checkout: { head: { id: 'other' } } }, 'of a commit'],
  ['another repository', { checkout: { originUrl: 'https://git.example.test/someone/shop' } }, 'another repository'],
  [
    'another repository over SSH',
    { checkout: { originUrl: 'git@git.example.test:acme/app.git' } },
    'another repository',
  ],
])('commit only checks on %s', (_what, situation, reason) => {
  expect(route(situation)).toEqual({ mode: 'check', because: expect.stringContaining(reason) })
})

test.each([
  'https://git.example.test/Acme/Shop.git',
  'git@git.example.test:acme/shop.git',
  'https://mirror.test/a/b',
  'https://git.example.test:8443/shop.git',
])('commit takes %s for the repository of the run', (originUrl) =>
  expect(route({ checkout: { originUrl } })).toEqual({ mode: 'commit', branch: 'main' }),
)

test("commit takes from the environment what a pull request's payload lacks", () => {
  const payload = { pull_request: { head: { repo: { full_name: 'Acme/Shop' } } } }
  expect(route({ payload, env: { GITHUB_HEAD_REF: 'feature' } })).toEqual({ mode: 'commit', branch: 'feature' })
})

test("the bot's address has its account number only on github.com", () => {
  expect(actionsBot('https://github.com').email).toBe('41898282+github-actions[bot]@users.noreply.github.com')
  expect(actionsBot('https://git.example.test').email).toBe('github-actions[bot]@users.noreply.git.example.test')
})

test('a config keeps its scope however it is spelt, and shares it with no other', () => {
  const scope = (cwd, config, langDir) => scopeOf({ config, settings: new Map([['lang-dir', langDir]]) }, cwd, '/top')
  expect(scope('/top', './g11n-sync.json')).toBe('')
  expect(scope('/top', 'web/g11n-sync.json')).toBe(scope('/top/web'))
  const others = [scope('/top/a/b'), scope('/top/a-b'), scope('/top', undefined, 'a/b'), scope('/top/語 ..')]
  expect(new Set(others).size).toBe(others.length)
  for (const name of others) expect(name).toMatch(/^[\w-]+$/)
})
