import { createHash } from 'node:crypto'
import { expect, it } from 'vitest'
import { gitIn } from '../support/git.ts'
import { code, project } from '../support/project.ts'
import { initialised, scripts } from './initialised.ts'

const ENGLISH = { cart: 'Cart', pay: 'Pay' }
const GERMAN = { cart: 'Korb', pay: 'Zahlen' }
const APP = { 'src/app.js': code(ENGLISH) }

it.each([
  ['nls', 'messages_{locale}.json', 'en'],
  ['public/ui', '{locale}.strings.json', 'en_GB'],
  ['src/locales', '{locale}/index.json', 'en-US'],
])('finds locale files at %s/%s', (folder, pattern, english) => {
  const path = (locale) => `${folder}/${pattern.replace('{locale}', locale)}`
  const { config } = initialised({ ...APP, [path(english)]: ENGLISH, [path('pt_BR')]: GERMAN, [path('de')]: GERMAN })
  expect(config).toMatchObject({ 'lang-dir': folder, 'locale-pattern': pattern, 'source-catalog': path(english) })
  expect(config['source-locale'] ?? 'en').toBe(english)
})

it.each([
  [{ cart: 'Cart', pay: 'Zahlen' }, undefined, undefined],
  [{ cart: '', pay: 'Zahlen' }, 'empty', undefined],
  [{ pay: 'Zahlen' }, 'omit', undefined],
  [{ pay: 'Zahlen', dropped: 'Weg' }, undefined, 'read-only'],
])('keeps the habits of a file like %j', (german, untranslated, translations) => {
  const { config } = initialised({ ...APP, 'lang/en.json': ENGLISH, 'lang/de.json': german })
  expect([config.untranslated, config.translations]).toEqual([untranslated, translations])
})

it('takes the language whose file has the default messages for the source locale', () => {
  const { config } = initialised({ 'src/app.js': code(GERMAN), 'lang/en.json': ENGLISH, 'lang/de.json': GERMAN })
  expect(config).toMatchObject({ 'source-locale': 'de', 'source-catalog': 'lang/de.json' })
})

it('does not take a locale that nobody has translated for the language of English messages', () => {
  const texts = { cart: 'Your cart', pay: 'Pay for this' }
  const app = project({ 'src/app.js': code(texts), 'lang/fa.json': texts, 'lang/de.json': GERMAN })
  app.run('init')
  const config = app.json('g11n-sync.json')
  expect([config['source-locale'], config['source-catalog']]).toEqual([undefined, undefined])
})

it('makes no source catalog of an English file that someone has edited', () => {
  const edited = { ...ENGLISH, pay: 'Pay now' }
  const app = initialised({ ...APP, 'lang/en.json': edited, 'lang/de.json': GERMAN })
  app.run('update')
  expect([app.config['source-catalog'], app.json('lang/en.json')]).toEqual([undefined, edited])
})

it.each(['oki', 'german', 'en-backup'])(
  'makes no source catalog of %s.json, though nothing in it is translated',
  (name) => {
    const { config } = initialised({
      ...APP,
      'lang/en.json': ENGLISH,
      'lang/de.json': GERMAN,
      [`lang/${name}.json`]: ENGLISH,
    })
    expect(config['source-catalog']).toBe('lang/en.json')
  },
)

it('knows a source catalog that is no locale by its texts', () => {
  const { config } = initialised({
    ...APP,
    'src/app.stories.js': code({ demo: 'Demo' }),
    'lang/defaultMessages.json': { ...ENGLISH, demo: 'Demo' },
    'lang/de.json': GERMAN,
  })
  expect(config['source-catalog']).toBe('lang/defaultMessages.json')
})

it('ignores no tests that have a message of the catalog', () => {
  const tests = { 'src/app.js': code({ cart: 'Cart' }), 'src/app.test.js': code({ pay: 'Pay', a: 'A', b: 'B' }) }
  const app = project({ ...tests, 'lang/en.json': ENGLISH, 'lang/de.json': GERMAN })
  app.run('init')
  app.run('update')
  expect(app.json('lang/de.json')).toMatchObject(GERMAN)
})

it('scans a folder that only mentions ids, in a project with no default messages', () => {
  const app = project({
    'pages/home.jsx': '<FormattedMessage id="home.title" />',
    'lib/menu.js': "export const menu = ['menu.help']",
    'server/main.js': 'listen()',
    'lang/en.json': { 'home.title': 'Home', 'menu.help': 'Help' },
    'lang/de.json': { 'home.title': 'Start', 'menu.help': 'Hilfe' },
  })
  expect(app.run('init').output).toContain('lang/extracted-messages.json is new.')
  expect(app.json('g11n-sync.json')).toEqual({
    'messages-from': 'catalog',
    'source-dir': ['lib', 'pages'],
    'lang-dir': 'lang',
    'record-translations': false,
  })
})

it('finds by trial how ids were made and white space was kept, and which extensions have messages', () => {
  const id = (text) => createHash('md5').update(text).digest('hex').slice(0, 10)
  const { config } = initialised({
    'app/cart.vue':
      "<script>defineMessages({ a: { defaultMessage: 'Cart' }, b: { defaultMessage: 'Pay  now' } })</script>",
    'lang/en.json': { [id('Cart')]: 'Cart', [id('Pay  now')]: 'Pay  now' },
  })
  expect(config).toMatchObject({ 'id-interpolation-pattern': '[md5:contenthash:hex:10]', 'preserve-whitespace': true })
  expect(config['source-ext']).toContain('vue')
})

it("reads the options of FormatJS's Babel plugin", () => {
  const { config } = initialised({
    'babel.config.js': "module.exports = { plugins: [['formatjs', { additionalFunctionNames: ['t'] }]] }",
    'src/app.js': `${code({ cart: 'Cart' })}t({ id: 'pay', defaultMessage: 'Pay' })`,
    'lang/en.json': ENGLISH,
  })
  expect(config['additional-function-names']).toEqual(['t'])
})

it.each([
  ['with git', (app) => gitIn(app.root)('init')],
  ['without git', () => {}],
])('ignores the messages of tests and of build output, %s', (_, prepare) => {
  const files = {
    'src/app.test.js': code({ sample: 'Sample' }),
    '.gitignore': 'built\n',
    'src/built/app.js': code({ old: 'Old' }),
  }
  const built = { 'built/lang/en.json': ENGLISH, 'built/lang/de.json': GERMAN }
  const { config } = initialised({ ...APP, ...files, ...built, 'lang/en.json': ENGLISH }, prepare)
  expect(config).toMatchObject({ ignore: ['src/built', '**/*.test.*'], 'lang-dir': 'lang' })
})

it('makes a project of each package with a catalog, and writes what they share once', () => {
  const extract = scripts({ extract: "formatjs extract 'src/**/*.js' --out-file lang/en.json" })
  const { config, output } = initialised({
    'apps/shop/package.json': extract,
    'apps/shop/src/app.js': code(ENGLISH),
    'apps/shop/lang/en.json': ENGLISH,
    'apps/shop/lang/de.json': GERMAN,
    'packages/ui/package.json': {},
    'packages/ui/lib/button.js': code({ ok: 'OK' }),
    'packages/ui/i18n/en.json': { ok: 'OK' },
    'docs/package.json': {},
    'docs/locales/en.json': { heading: 'Of another library' },
  })
  expect(config).toEqual({
    'extracted-file-name': 'none',
    'record-translations': false,
    projects: [
      {
        'source-dir': 'apps/shop/src',
        'source-ext': ['js'],
        'lang-dir': 'apps/shop/lang',
        'source-catalog': 'apps/shop/lang/en.json',
      },
      { 'source-dir': 'packages/ui/lib', 'lang-dir': 'packages/ui/i18n', 'source-catalog': 'packages/ui/i18n/en.json' },
    ],
  })
  expect(output).toContain('Passed over docs/locales/{locale}.json.')
})

it('gathers the code of several packages for catalogs that are a package of their own', () => {
  const { config } = initialised({
    ...Object.fromEntries(['cart', 'pay', 'strings'].map((name) => [`packages/${name}/package.json`, {}])),
    'packages/cart/src/index.js': code({ cart: 'Cart' }),
    'packages/pay/src/index.js': code({ pay: 'Pay' }),
    'packages/strings/en.json': ENGLISH,
  })
  expect(config).toMatchObject({
    'source-dir': ['packages/cart/src', 'packages/pay/src'],
    'lang-dir': 'packages/strings',
  })
})

it('gives each part of one package its own catalog', () => {
  const { config } = initialised({
    'src/admin/page.js': code({ users: 'Users' }),
    'src/admin/lang/en.json': { users: 'Users' },
    'src/shop/page.js': code(ENGLISH),
    'src/shop/lang/en.json': ENGLISH,
  })
  expect(config.projects.map((part) => part['source-dir'])).toEqual(['src/admin', 'src/shop'])
})

it('starts a catalog for code that has none, which one update brings up to date', () => {
  const app = project(APP)
  expect(app.run('init').output).toContain('To add a language')
  app.write({ 'lang/de.json': '' })
  app.run('update')
  expect([app.json('lang/de.json'), app.run('check').status]).toEqual([ENGLISH, 0])
})
