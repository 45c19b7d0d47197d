import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code, dist, node, project, scratchFolder } from '../support/project.ts'

const BASE = { 'src/a.ts': code({ a: 'A' }), 'lang/de.json': { a: 'Ah', 'tab.one': 'Eins', gone: 'Weg' } }
const FROM_SERVER = { 'src/error.ts': 'intl.formatMessage({ id: error.code })' }

const keptWith = async (files, settings) => (await syncInMemory({ ...BASE, ...files }, settings)).result.kept

describe('in scanned code', () => {
  test.each([
    "run() // t('tab.one')",
    'const a = 1 /* `tab.${name}` */',
    "const note = <p>{/* t('tab.one') */}</p>",
    "const kind = 'two'; formatMessage({ id: `${kind}.one` })",
    "const prefix = 'tab.'",
    'log({ id: `${a}.${b}` })',
    "import tab from 'tab.one'",
    "const key = (a, b) => `${a}.${b}`; formatMessage({ id: key('menu', name) })",
    "class A { static P = 'menu' }; formatMessage({ id: `${A.P}.${name}` })",
    'const List = ({ all }) => all.map((one) => <FormattedMessage {...one} />); <Row id={`${a}.${b}`} />',
    '<Text>gone</Text>',
    'const Text = ({ one, ...rest }) => <FormattedMessage {...one} {...rest} />; <Row id={`${a}.${b}`} />',
  ])('%s is no use', async (source) => expect(await keptWith({ 'src/b.tsx': source })).toEqual([]))

  test.each([
    "const url = 'https://x'; t('tab.one')",
    'intl.messages[`${a}.${b}`]',
    'defineMessages({ one: { id: `${a}.${b}` } })',
    "import { FormattedMessage as Text } from 'react-intl'; <Text id={`${a}.${b}`} />",
    'const Row = ({ label }) => <FormattedMessage id={label} />; <Row label={`${a}.${b}`} />',
    'const List = ({ start }) => <FormattedMessage id={start + name} />; <List start="tab." />',
    "import { useTranslations } from 'next-intl'; useTranslations('tab')('one')",
    "const P = 'tab'; formatMessage({ id: [P, name].filter(Boolean).join('.') })",
    "const parts = ['tab']; parts.push(name); formatMessage({ id: parts.join('.') })",
    "formatMessage({ id: 'tab.%s'.replace('%s', name) })",
    "formatMessage({ id: `tab/${name}`.split('/').join('.') })",
    "import { key } from '@/keys'; formatMessage({ id: key('tab', name) })",
    "const groups = ['tab']; formatMessage({ id: group + value })",
    'enum Tab { one }; formatMessage({ id: `${group}.${Tab[index]}` })',
    'const id = useMemo(() => `${a}.${b}`, []); <FormattedMessage id={id} />',
    'all.map((a) => ({ id: `${a}.${b}` })).map((one) => formatMessage(one))',
    'const one = {}; one.id = `${a}.${b}`; formatMessage(one)',
    'const base = { id: `${a}.${b}` }; formatMessage({ ...base, description: "A tab" })',
    'formatMessage(Object.assign({}, base, { id: `${a}.${b}` }))',
    'React.createElement(FormattedMessage, { id: `${a}.${b}` })',
    'const say = intl.formatMessage.bind(intl); say({ id: `${a}.${b}` })',
    'intl.formatMessage.call(intl, { id: `${a}.${b}` })',
    'const { messages } = useIntl(); messages[`${a}.${b}`]',
    'const Text = (props) => <FormattedMessage {...props} />; <Text id={`${a}.${b}`} />',
    'const Text = ({ children }) => <FormattedMessage id={children} />; <Text>{`${a}.${b}`}</Text>',
    'function useText() { return (id) => formatMessage({ id }) }; const say = useText(); say(`${a}.${b}`)',
    'html`<x-text key="tab.one"></x-text>`',
  ])('%s keeps its id', async (source) => expect(await keptWith({ 'src/b.tsx': source })).toEqual(['tab.one']))
})

test.each([
  'Object.keys({ gone: 1 }).map((id) => formatMessage({ id }))',
  'const all = { gone: 1 }; for (const id in all) formatMessage({ id })',
  'for (const [id] of Object.entries({ gone: 1 })) formatMessage({ id })',
  'const Text = ({ children }) => <FormattedMessage id={children} />; <Text>gone</Text>',
])('an id that is no string is kept: %s', async (source) => {
  expect(await keptWith({ 'src/b.tsx': source })).toEqual(['gone'])
})

test('a large generated file is searched too', async () => {
  const source = `${'export type A = string\n'.repeat(25_000)}export const key = 'tab.' + name`
  expect(await keptWith({ 'src/generated.ts': source })).toEqual(['tab.one'])
})

describe('below source-dir, in a file that is not scanned', () => {
  test.each([
    ['page.astro', "---\nconst group = 'tab'\n---\n<p>It's {intl.formatMessage({ id: `${group}.${name}` })}</p>"],
    ['page.mdx', 'Don\'t miss it.\n\n<FormattedMessage id="tab.one" />'],
    ['Tab.vue', '<template><p :title="$t({ id: `${group}.${name}` })" /></template>'],
    ['Tab.vue', "<script>\nconst id = group + '.one' // last</script><template>{{ $t({ id }) }}</template>"],
    ['Tab.svelte', '<Text id="tab.{name}" />'],
    ['menu.json', '[{ "label": "tab.one" }]'],
    ['menu.yml', 'items:\n  - label: tab.one\n'],
    ['Tab.vue', '<template><formatted-message :id="`${group}.${name}`" /></template>'],
    ['page.astro', '<FormattedMessage id={`${group}.${name}`} />'],
    ['tab.pug', "p= t('tab.' + name)"],
    ['tab.hbs', '{{t (concat "tab." name)}}'],
    ['de/menu.json', '[{ "label": "tab.one" }]'],
    ['.server/menu.ts', "export const label = 'tab.one'"],
    ['menu.cjs', "exports.label = 'tab' + '.one'"],
  ])('%s keeps an id: %j', async (name, text) => expect(await keptWith({ [`src/${name}`]: text })).toEqual(['tab.one']))

  test('a glob stands for the folder that it looks in', async () => {
    const files = { 'src/deep/menu.json': '["tab.one"]', 'other/menu.json': '["gone"]' }
    expect(await keptWith(files, { 'source-dir': 'src/**/*.ts' })).toEqual(['tab.one'])
  })

  test('a generated id is kept for its default message', async () => {
    const message = "formatMessage({ defaultMessage: 'Good day' })"
    const first = await syncInMemory({ ...BASE, 'src/b.ts': message, 'lang/de.json': {} })
    const moved = { ...first.after, 'src/b.ts': '', 'src/b.mdx': '<FormattedMessage defaultMessage="Good\n  day" />' }
    expect((await syncInMemory(moved)).result.kept).toHaveLength(1)
  })

  test.each([
    ['notes.md', 'The old tab is gone now. See [gone](./a.md).'],
    ['compiled/de.json', '{ "tab.one": "Un" }'],
    ['all-texts.json', '{ "a": "A", "tab.one": "One", "gone": "Gone" }'],
    ['texts.po', 'msgid "tab.one"\nmsgstr ""'],
    ['ids.d.ts', "type Id = 'tab.one'"],
    ['de/list.json', '[{ "id": "tab.one", "defaultMessage": "Eins" }]'],
    ['Tab.vue', "<template><!-- {{ $t({ id: 'tab.one' }) }} --></template>"],
    ['page.astro', "---\n// t('tab.one')\n---\n<p>{/* t('gone') */}</p>"],
    ['.next/page.js', "t('tab.one')"],
    ['data.db', '\0"tab.one"'],
  ])('%s is no use of an id', async (name, text) => expect(await keptWith({ [`src/${name}`]: text })).toEqual([]))

  test('an id of several words counts as a value of YAML', async () => {
    const files = { 'lang/de.json': { 'Save all': 'Alles', 'Open all': 'Alle' }, 'src/menu.yml': '- label: Save all\n' }
    expect(await keptWith(files)).toEqual(['Save all'])
  })

  test('nor is a file under ignore', async () => {
    expect(await keptWith({ 'src/old/menu.json': '["tab.one"]' }, { ignore: 'src/old' })).toEqual([])
  })

  test('markup that never closes what it opens is got through', async () => {
    expect(await keptWith({ 'src/odd.vue': `Message ${'{<script>'.repeat(20_000)} "tab.one"` })).toEqual(['tab.one'])
  })
})

describe('in the rest of the repository', () => {
  const server = { 'server/codes.py': 'CODES = {"tab.one": 400}' }

  test('an id counts only if the code takes one that cannot be bounded', async () => {
    expect(await keptWith(server)).toEqual([])
    const { result } = await syncInMemory({ ...BASE, ...server, ...FROM_SERVER })
    expect(result.findings.filter(({ rule }) => rule === 'kept-id')).toMatchObject([
      {
        id: 'tab.one',
        file: 'server/codes.py',
        line: 1,
        fix: expect.stringMatching(/src\/error.ts:1.*messages-from: catalog/),
      },
    ])
  })

  test('a retired file is no use of the ids in it, whatever its name', async () => {
    const settings = { 'retired-file': 'removed.json' }
    const many = Object.fromEntries(['b', 'c', 'd', 'e'].map((id) => [id, id.toUpperCase()]))
    const { after } = await syncInMemory({ ...BASE, ...FROM_SERVER, 'src/b.ts': code(many) }, settings)
    expect(after['lang/removed.json']).toContain('tab.one')
    expect(await keptWith({ ...after, 'lang/de.json': BASE['lang/de.json'] }, settings)).toEqual([])
  })

  test('what an extractor once wrote is no use', async () => {
    const output = { 'messages/Tab.json': [{ id: 'tab.one', defaultMessage: 'One' }] }
    expect(await keptWith({ ...FROM_SERVER, ...output })).toEqual([])
  })

  test('a comment in a script is no use', async () => {
    expect(await keptWith({ ...FROM_SERVER, 'server/codes.js': "send('tab.one') // was 'gone'" })).toEqual(['tab.one'])
  })

  test('a script that is named like a locale is searched', async () => {
    expect(await keptWith({ ...FROM_SERVER, 'server/de/codes.js': "send('tab.one')" })).toEqual(['tab.one'])
  })

  test('a sparse checkout cannot be searched, so nothing is pruned', () => {
    const app = project({ ...BASE, ...FROM_SERVER, ...server })
    const git = (...args) => execFileSync('git', args, { cwd: app.root })
    git('init', '-q')
    git('add', '.')
    git('-c', 'user.name=Dev', '-c', 'user.email=dev@example.com', 'commit', '-qm', 'Start')
    git('sparse-checkout', 'set', 'src', 'lang')
    const { kept, findings } = app.report('update src lang')
    expect(kept).toEqual(['gone', 'tab.one'])
    expect(findings.at(-1).message).toContain('not all checked out')
  })

  test('the search starts at the top of the repository, and skips what git ignores', () => {
    const inWeb = Object.entries({ ...BASE, ...FROM_SERVER }).map(([path, content]) => [`web/${path}`, content])
    const ignored = { '.gitignore': 'build/\n*.out\n', 'build/app.js': "'gone'", 'web/src/last.out': "'gone'" }
    const repository = project({ ...Object.fromEntries(inWeb), ...server, ...ignored })
    execFileSync('git', ['init', '-q'], { cwd: repository.root })
    const web = project({}, join(repository.root, 'web'))
    expect(web.report('update src lang').kept).toEqual(['tab.one'])
    expect(web.report('check src lang')).toMatchObject({ changed: false, kept: ['tab.one'] })
  })
})

test('many ids with one cause and place are one finding, less those that are exempt', () => {
  const ids = Array.from({ length: 200 }, (_, n) => `status.s${n}`).sort()
  const report = project({
    'src/a.ts': `${code({ a: 'A' })}const key = \`status.\${name}\`\nt('lone')`,
    'lang/de.json': Object.fromEntries([...ids, 'lone'].map((id) => [id, 'Wort'])),
    'g11n-sync.json': { 'lang-dir': 'lang', exempt: [{ rule: 'kept-id', ids: ['status.s0'] }] },
  }).report('update')
  expect(report.kept).toEqual(['lone', ...ids])
  expect(report.findings).toMatchObject([
    { line: 2, ids: ids.slice(1), message: expect.stringMatching(/199 ids \(status.s1, .*"status\.\*"/) },
    { line: 3, id: 'lone' },
  ])
})

test.each([
  [188, 0],
  [99, 2],
])('of 200 messages in one language, leaving %i exits with %i', (staying, status) => {
  const app = project({
    'src/a.ts': Array.from({ length: staying }, (_, n) => `intl.formatMessage({ id: 'm${n}' })\n`).join(''),
    'lang/en.json': Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`m${n}`, `Text ${n}`])),
  })
  expect(app.run('update src lang', { status }).status).toBe(status)
})

test('a run with nothing to prune does not load the parser', () => {
  const withoutParser = scratchFolder()
  cpSync(dist, withoutParser, {
    recursive: true,
    filter: (path) => !path.endsWith('.wasm') || path.includes('formatjs'),
  })
  const lib = join(withoutParser, 'lib')
  for (const name of readdirSync(lib).filter((file) => file.endsWith('.js'))) {
    if (readFileSync(join(lib, name), 'utf8').includes('decoratorAutoAccessors')) rmSync(join(lib, name))
  }
  const statusWith = (german) => {
    const { root } = project({ 'src/a.ts': code({ a: 'A' }), 'lang/de.json': german })
    return spawnSync(node, [join(withoutParser, 'cli.js'), 'update', 'src', 'lang'], { cwd: root }).status
  }
  expect([statusWith({ a: 'Ah' }), statusWith({ gone: 'Weg' })]).toEqual([0, 2])
})
