import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { onPullRequest } from '../support/github/events.ts'
import { runAction } from '../support/github/runner.ts'
import { shop } from '../support/github/shop.ts'
import { code, dist, project, scratchFolder } from '../support/project.ts'

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
const modulesByScript = readJson(join(dist, '../modules.json'))

/** What a project must not have to load unless it uses it. */
const FEATURES = {
  yaml: /src\/formats\/yaml\/|node_modules\/yaml\//,
  po: /src\/formats\/po\//,
  properties: /src\/formats\/properties\//,
  'module format': /src\/formats\/module\//,
  parser: /node_modules\/@babel\/parser\//,
  'extended extractor': /src\/extract\/extended\//,
  'search for uses': /src\/extract\/uses\//,
  templates: /src\/extract\/templates\/|node_modules\/(@vue|svelte|@glimmer|content-tag)\//,
  transifex: /src\/sources\/transifex\//,
  'machine translation': /src\/sources\/machine\//,
  'generated files': /src\/generate\/generate\.ts/,
  init: /src\/init\//,
  watch: /src\/cli\/watch\//,
  'GitHub API': /node_modules\/(@octokit|undici)\//,
  git: /node_modules\/simple-git\//,
}

/** The features that were loaded by the process which `start` runs with the given environment. */
async function featuresLoadedBy(start) {
  const folder = scratchFolder()
  await start({ NODE_V8_COVERAGE: folder })
  const urls = readdirSync(folder).flatMap((name) => readJson(join(folder, name)).result.map(({ url }) => url))
  const modules = urls.flatMap((url) => modulesByScript[url.split('/dist/').at(-1)] ?? [])
  expect(modules).toContainEqual(expect.stringMatching(/src\/sync\/sync\.ts$/))
  return Object.keys(FEATURES).filter((name) => modules.some((module) => FEATURES[name].test(module)))
}

test('each feature is in the bundle under the name by which these tests know it', () => {
  const modules = Object.values(modulesByScript).flat()
  expect(Object.keys(FEATURES).filter((name) => !modules.some((module) => FEATURES[name].test(module)))).toEqual([])
})

test.each([
  ['flat JSON', 'de.json', { cart: 'Korb' }, []],
  ['YAML', 'de.yml', 'cart: Korb\n', ['yaml']],
  ['PO', 'de.po', 'msgid "cart"\nmsgstr "Korb"\n', ['po']],
  ['.properties', 'de.properties', 'cart=Korb\n', ['properties']],
])(
  'a project with %s loads no other format, and no finder but that for scripts',
  async (_, name, content, expected) => {
    const app = project({ 'src/app.ts': code({ cart: 'Cart', pay: 'Pay {sum}' }), [`lang/${name}`]: content })
    const flags = `src lang --locale-pattern ${name.replace('de', '{locale}')}`
    expect(await featuresLoadedBy((env) => app.run(`update ${flags}`, { env }))).toEqual(expected)
    expect(await featuresLoadedBy((env) => app.run(`check ${flags}`, { env }))).toEqual(expected)
  },
)

test("the Action's check of a pull request loads only git", async () => {
  const hub = await shop()
  hub.push('feature', { 'README.md': 'Hello' })
  const event = onPullRequest(hub, hub.openPullRequest('feature'))
  expect(await featuresLoadedBy((env) => runAction(hub, {}, { event, env }))).toEqual(['git'])
})
