import { expect, it } from 'vitest'
import { code, project } from '../support/project.ts'
import { initialised, scripts } from './initialised.ts'

const PAY = code({ pay: 'Pay' })

it('takes the globs, flags and output of a formatjs script, and says so', () => {
  const extract =
    "formatjs extract './{lib,src}/**/*.{ts,tsx}' --ignore '**/*.d.ts' 'src/old/**' --preserve-whitespace --additional-function-names=t,say --format ./formatter.js --out-file locale/defaults.json"
  const { config, output, exists } = initialised({
    'package.json': scripts({ extract }),
    'formatter.js': "require('node:fs').writeFileSync('ran', '')",
    'src/app.ts': "t({ id: 'pay', defaultMessage: 'Pay  now' })",
    'src/old/app.ts': code({ old: 'Old' }),
    'src/tool.js': code({ tool: 'Tool' }),
    'lib/cart.tsx': code({ cart: 'Cart' }),
    'locale/defaults.json': { cart: { string: 'Cart' }, pay: { string: 'Pay  now' } },
    'locale/de.json': { pay: { string: 'Zahlen' } },
  })
  expect(config).toEqual({
    'source-dir': '{lib,src}',
    'source-ext': ['ts', 'tsx'],
    ignore: ['src/old/**'],
    'additional-function-names': ['t', 'say'],
    'preserve-whitespace': true,
    'lang-dir': 'locale',
    'source-catalog': 'locale/defaults.json',
    'extracted-file-name': 'none',
    'record-translations': false,
    untranslated: 'omit',
  })
  expect(output).toContain('source-catalog: locale/defaults.json (the script "extract" of package.json writes it)')
  expect(exists('ran')).toBe(false)
})

it.each([
  [
    'a compile step',
    {
      'package.json': scripts({
        i18n: "formatjs extract 'src/**/*.js' --out-file tmp.json && formatjs compile tmp.json --out-file lang/en.json",
      }),
    },
  ],
  [
    'another script',
    {
      'package.json': scripts({
        extract: 'formatjs extract',
        i18n: "npm run extract -- 'src/**/*.js' --out-file lang/en.json",
      }),
    },
  ],
  [
    'a redirect',
    { 'package.json': scripts({ i18n: 'npx @formatjs/cli@6 extract src/**/*.js --flatten true > lang/en.json' }) },
  ],
  [
    'a Makefile',
    { Makefile: 'i18n:\n\tcd src && $(BIN)/formatjs extract "**/*.js" \\\n\t  --out-file ../lang/en.json\n' },
  ],
  [
    'computed arguments',
    { 'bin/i18n.sh': 'formatjs extract $(git ls-files "*.js") ${MORE} --out-file lang/en.json # all' },
  ],
])('finds the source catalog of a script with %s, though it is behind the code', (_, files) => {
  const app = project({
    ...files,
    'src/app.js': PAY,
    'lang/en.json': { pay: 'Pay up' },
    'lang/de.json': { pay: 'Zahlen' },
  })
  expect(app.run('init').output).toContain('Out of date: lang/en.json.')
  expect(app.json('g11n-sync.json')).toMatchObject({ 'source-dir': 'src', 'source-catalog': 'lang/en.json' })
})

it('takes the files that translators edit, not those compiled from them', () => {
  const { config } = initialised({
    'package.json': scripts({ compile: 'formatjs compile-folder strings src/lang' }),
    'src/app.js': PAY,
    'strings/en.json': { pay: 'Pay' },
    'strings/de.json': { pay: 'Zahlen' },
    ...Object.fromEntries(['en', 'de', 'en-XA'].map((locale) => [`src/lang/${locale}.json`, { pay: 'Pay' }])),
  })
  expect(config['lang-dir']).toBe('strings')
})

it('makes two projects of two scripts whose messages are translated in the same files', () => {
  const extract = (part) => `formatjs extract '${part}/**/*.js' --out-file lang/${part}.json`
  const { config } = initialised({
    'package.json': scripts({ shop: extract('shop'), admin: extract('admin') }),
    'shop/app.js': PAY,
    'admin/app.js': code({ users: 'Users' }),
    'lang/shop.json': { pay: 'Pay' },
    'lang/admin.json': { users: 'Users' },
    'lang/de.json': { pay: 'Zahlen' },
    'lang/fr.json': { pay: 'Payer', users: 'Utilisateurs' },
  })
  expect(config.projects.map((part) => [part['lang-dir'], part['source-catalog']])).toEqual([
    ['lang', 'lang/shop.json'],
    ['lang', 'lang/admin.json'],
  ])
})

it('leaves out a compiled file among the locales', () => {
  const { config } = initialised({
    'package.json': scripts({
      extract: "formatjs extract 'src/**/*.js*' --out-file src/lang.json",
      compile: 'formatjs compile src/lang.json --ast --out-file src/translations/en.json',
    }),
    'src/app.js': PAY,
    'src/lang.json': { pay: { defaultMessage: 'Pay' } },
    'src/translations/en.json': { pay: [{ type: 0, value: 'Pay' }] },
    'src/translations/de_DE.json': { pay: 'Zahlen' },
  })
  expect(config).toMatchObject({
    'lang-dir': 'src/translations',
    'source-catalog': 'src/lang.json',
    locales: ['de_DE'],
  })
})

it("takes over the arguments of g11n-cli from an Nx target, and keeps that tool's files", () => {
  const command = 'g11n-cli update {projectRoot}/src {projectRoot}/i18n libs/*/extracted-messages.json --source-ext js'
  const files = {
    'apps/web/project.json': { targets: { translate: { options: { commands: [command] } } } },
    'apps/web/src/app.js': PAY,
    'apps/web/i18n/en.json': {},
    'apps/web/i18n/de.json': {},
    'libs/ui/extracted-messages.json': { ok: { __id__: 'ok', defaultMessage: 'OK', de: 'Gut' } },
  }
  const { config } = initialised(files, (app) =>
    app.run('update apps/web/src apps/web/i18n libs/ui/extracted-messages.json'),
  )
  expect(config).toEqual({
    'source-dir': 'apps/web/src',
    'source-ext': ['js'],
    extra: 'libs/*/extracted-messages.json',
    'lang-dir': 'apps/web/i18n',
  })
})

it('takes no translated file for a source catalog because a script can start it from the code', () => {
  const extract = (locale) => `formatjs extract 'src/**/*.js' --format simple --out-file lang/${locale}.json`
  const { config } = initialised({
    'package.json': scripts({ 'i18n:de': extract('de'), 'i18n:en': extract('en'), 'i18n:fr': extract('fr') }),
    'src/app.js': PAY,
    'lang/en.json': { pay: 'Pay' },
    'lang/de.json': { pay: 'Zahlen' },
    'lang/fr.json': { pay: 'Payer' },
  })
  expect([config['source-catalog'], config['source-locale'], config.projects]).toEqual([
    'lang/en.json',
    undefined,
    undefined,
  ])
})

it.each([
  ['Pay', true, []],
  ['Pay now', undefined, ['duplicate-id']],
])('keeps --throws unless it would stop every run, with the second text %j', (text, throws, rules) => {
  const { config, report } = initialised({
    'package.json': scripts({
      i18n: "formatjs extract 'src/**/*.js' --throws --format simple --out-file lang/en.json",
    }),
    'src/app.js': PAY,
    'src/cart.js': code({ pay: text }),
    'lang/en.json': { pay: 'Pay' },
    'lang/de.json': { pay: 'Zahlen' },
  })
  expect([config.throws, report('check').findings.map(({ rule }) => rule)]).toEqual([throws, rules])
})
