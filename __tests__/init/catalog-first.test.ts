import { expect, it } from 'vitest'
import { code, project } from '../support/project.ts'
import { initialised, many } from './initialised.ts'

const using = (dependencies) => ({ 'package.json': { private: true, dependencies } })
const NEXT = {
  ...using({ 'next-intl': '^4.0.0' }),
  'src/page.tsx':
    "import { useTranslations } from 'next-intl'\nexport function Page() {\n  const t = useTranslations('cart')\n  return t('title', { name })\n}\n",
}

it.each([
  ['json', '{ "cart": { "title": "Cart of {name}" } }', '{ "cart": { "title": "Korb von {nom}" } }'],
  ['yml', 'cart:\n  title: Cart of {name}\n', 'cart:\n  title: Korb von {nom}\n'],
  ['ts', "export default { 'cart.title': 'Cart of {name}' }\n", "export default { 'cart.title': 'Korb von {nom}' }\n"],
  ['po', 'msgid "cart.title"\nmsgstr "Cart of {name}"\n', 'msgid "cart.title"\nmsgstr "Korb von {nom}"\n'],
  ['properties', 'cart.title = Cart of {name}\n', 'cart.title = Korb von {nom}\n'],
])('sets up a check of %s catalogs whose ids the extractor cannot see', (extension, english, german) => {
  const app = project({ ...NEXT, [`messages/en.${extension}`]: english, [`messages/de.${extension}`]: german })
  app.run('init')
  expect(app.json('g11n-sync.json')).toMatchObject({ 'messages-from': 'catalog', 'lang-dir': 'messages' })
  expect(app.report('check', { status: 1 }).findings).toMatchObject([{ rule: 'unknown-value', id: 'cart.title' }])
})

it.each([
  ['{locale}/{namespace}.json', { title: 'Cart of {name}' }, { open: 'Open' }],
  ['{locale}/*.json', { cart: { title: 'Cart of {name}' } }, { menu: { open: 'Open' } }],
])('tells by the code that several files for each locale are %s', (pattern, cart, menu) => {
  const files = { 'messages/en/cart.json': cart, 'messages/en/menu.json': menu, 'messages/de/cart.json': {} }
  const app = project({ ...NEXT, ...files })
  app.run('init')
  expect(app.json('g11n-sync.json')['locale-pattern']).toBe(pattern)
  expect(app.report('check')).toMatchObject({ findings: [], locales: [{ locale: 'de', total: 2 }] })
})

it.each([
  [
    'translations.js#{locale}',
    {
      'i18n/translations.js': "export default { en: { 'cart.title': 'Cart of {name}' }, de: { 'cart.title': 'Korb' } }",
    },
  ],
  [
    '{locale}.ts',
    {
      'i18n/en.ts': "import cart from './en/cart'\nexport default { ...cart }",
      'i18n/en/cart.ts': "export default { 'cart.title': 'Cart of {name}' }",
      'i18n/de.ts': "import cart from './de/cart'\nexport default { ...cart }",
      'i18n/de/cart.ts': "export default { 'cart.title': 'Korb' }",
    },
  ],
])('finds modules at %s', (pattern, files) => {
  const app = project({ ...NEXT, ...files })
  app.run('init')
  expect(app.json('g11n-sync.json')).toMatchObject({ 'lang-dir': 'i18n', 'locale-pattern': pattern })
  expect(app.report('update').findings).toMatchObject([{ rule: 'missing-value', locale: 'de' }])
})

it('takes one file of source texts beside each part of the code as a glob', () => {
  const app = project({
    'src/cart/page.jsx': '<FormattedMessage id="cart.title" />',
    'src/cart/l10n.json': { 'cart.title': 'Cart' },
    'src/menu/page.jsx': '<FormattedMessage id="menu.open" />',
    'src/menu/l10n.json': { 'menu.open': 'Open' },
  })
  app.run('init')
  expect(app.json('g11n-sync.json')).toMatchObject({ 'messages-from': 'catalog', 'source-catalog': 'src/**/l10n.json' })
})

it('takes a file without a language in its name for the source texts', () => {
  const app = project({
    ...NEXT,
    'i18n/messages.properties': 'cart.title = Cart of {name}\n',
    'i18n/messages_de.properties': 'cart.title = Korb von {nom}\n',
  })
  app.run('init')
  expect(app.json('g11n-sync.json')['source-catalog']).toBe('i18n/messages.properties')
  expect(app.report('check', { status: 1 }).findings).toMatchObject([{ rule: 'unknown-value', locale: 'de' }])
})

it('takes the source file that has the ids of the code, not the older copy that the translations follow', () => {
  const texts = (length, word) => many(length, (n) => `${word} ${n} {name}`)
  const app = project({
    ...using({ 'react-intl': '^7.0.0' }),
    'src/app.js': Object.keys(texts(9, ''))
      .map((id) => `intl.formatMessage({ id: '${id}' })\n`)
      .join(''),
    'lang/original.json': texts(9, 'Text'),
    'lang/old_original.json': texts(7, 'Old'),
    'lang/de.json': texts(7, 'Wort'),
    'lang/fr.json': texts(6, 'Mot'),
  })
  app.run('init')
  expect(app.json('g11n-sync.json')['source-catalog']).toBe('lang/original.json')
  expect(app.report('check').locales.map(({ locale, total }) => [locale, total])).toEqual([
    ['de', 9],
    ['fr', 9],
  ])
})

it.each([
  [5, 1, 'no-tags'],
  [3, 0, undefined],
  [5, 5, undefined],
])('takes %i source texts with a lone tag and %i with a sound one for syntax %s', (lone, sound, syntax) => {
  const english = many(lone + sound, (n) => (n < lone ? `Add a <meta> tag ${n}` : `Be <b>bold</b> ${n}`))
  const app = project({ 'src/app.js': code(english), 'lang/en.json': english, 'lang/de.json': english })
  const { output } = app.run('init')
  expect(app.json('g11n-sync.json').syntax).toBe(syntax)
  expect(output.includes('errors in the present texts')).toBe(syntax === undefined)
})

it('reads Flow files also where the code is only searched for ids', () => {
  const app = project({
    ...using({ 'react-intl': '^7.0.0' }),
    'src/text.js':
      "// @flow\nimport { useIntl } from 'react-intl'\ntype Props = {| id: string |}\nexport const Text = (props: Props) => useIntl().formatMessage({ id: props.id })\n",
    'lang/en.json': { 'Hi {name}': 'Hi {name}' },
    'lang/de.json': { 'Hi {name}': 'Hallo {name}' },
  })
  app.run('init')
  expect(app.json('g11n-sync.json')).toMatchObject({ 'messages-from': 'catalog', extractor: 'extended' })
  expect(app.report('update').findings).toEqual([])
})

it('takes the catalog of every component, also one without a value', () => {
  const app = project({
    ...using({ 'intl-messageformat': '^10.0.0' }),
    'src/list/intl/en.json': { count: '{n} items', close: 'Close' },
    'src/list/intl/de.json': { count: '{n} Dinge', close: 'Zu' },
    'src/dialog/intl/en.json': { close: 'Dismiss' },
    'src/dialog/intl/de.json': { close: 'Weg' },
  })
  app.run('init')
  expect(app.json('g11n-sync.json').projects.map((part) => part['lang-dir'])).toEqual([
    'src/dialog/intl',
    'src/list/intl',
  ])
})

it('takes every folder beside two catalogs, also one without a value', () => {
  const app = project({
    ...using({ 'intl-messageformat': '^10.0.0' }),
    'src/app.js': `import IntlMessageFormat from 'intl-messageformat'`,
    'intl/list/en.json': { count: '{n} items', empty: 'Nothing here' },
    'intl/list/de.json': { count: '{n} Dinge', empty: 'Nichts hier' },
    'intl/table/en.json': { rows: '{n} rows', sort: 'Sort' },
    'intl/table/de.json': { rows: '{n} Zeilen', sort: 'Ordnen' },
    'intl/toast/en.json': { close: 'Dismiss' },
    'intl/toast/de.json': { close: 'Weg' },
  })
  app.run('init')
  const folders = app.json('g11n-sync.json').projects.map((part) => part['lang-dir'])
  expect(folders).toEqual(['intl/list', 'intl/table', 'intl/toast'])
})

it('passes over lists of names, and the files of another library', () => {
  const app = project({
    ...NEXT,
    'intl/messages/en.json': { cart: { title: 'Cart of {name}' } },
    'intl/country/en.json': { DE: 'Germany' },
    'intl/country/de.json': { DE: 'Deutschland' },
    'server/locales/en.yml': 'mail:\n  hello: Hello %{name}\n',
  })
  expect(app.run('init').output).toContain('Passed over server/locales/{locale}.yml. Its texts are not ICU messages')
  expect(app.json('g11n-sync.json')['lang-dir']).toBe('intl/messages')
})

it('takes the English file that has the texts, not one with a few other spellings', () => {
  const british = many(9, (n) => `Colour ${n} of {name}`)
  const app = project({ ...NEXT, 'lang/en-GB.json': british, 'lang/en-US.json': { m0: 'Color 0 of {name}' } })
  app.run('init')
  expect(app.json('g11n-sync.json')['source-locale']).toBe('en-GB')
})

it('leaves the texts to the catalog where the code has only drafts', () => {
  const english = many(30, (n) => `Text ${n}`)
  const { config, output } = initialised({
    'src/app.js': code(many(30, (n) => `!!!Text ${n}`)),
    'lang/en.json': english,
    'lang/de.json': { m0: 'Eins' },
  })
  expect(config['messages-from']).toBe('catalog')
  expect(output).toContain('the catalog and the code differ on 30 messages')
})

it.each([
  ['many', 8],
  ['most', 25],
])('sets up no removal of %s messages', (_, unseen) => {
  const app = initialised({
    'src/app.js': code(many(30 - unseen, (n) => `Text ${n}`)),
    'lang/en.json': many(30, (n) => `Text ${n}`),
    'lang/de.json': many(29, (n) => `Satz ${n}`),
  })
  expect(app.config['messages-from']).toBe('catalog')
})

it('turns off a rule that would flood, and names the prefix that the catalog lacks', () => {
  const ids = Object.keys(many(30, String))
  const { config, output, report } = initialised({
    ...using({ 'react-intl': '^7.0.0' }),
    'src/app.jsx': `import 'react-intl'\n;<>${ids.map((id) => `<FormattedMessage id="shop.${id}" />`).join('\n')}</>`,
    'lang/en.json': many(30, (n) => `Text ${n} of {name}`),
    'lang/de.json': {},
  })
  expect(config.rules).toEqual({ 'missing-text': 'off' })
  expect(output).toContain('the code puts "shop." before the ids and the catalog does not')
  expect(report('check').findings).toEqual([])
})

it.each([
  [{ 'react-intl': '2.9.0' }, 'legacy'],
  [{ 'react-intl': '^3.12.1' }, 'no-tags'],
  [{ 'react-intl': '^7.0.0', 'intl-messageformat': '2.2.0' }, undefined],
  [{ '@lingui/core': '^5.0.0' }, 'no-tags'],
  [{ 'svelte-i18n': 'workspace:*' }, 'no-tags'],
])('reads the syntax off %j', (dependencies, syntax) => {
  const files = { 'src/app.js': code({ pay: 'Pay' }), 'lang/en.json': { pay: 'Pay' } }
  expect(initialised({ ...using(dependencies), ...files }).config.syntax).toBe(syntax)
})

it.each([
  ['another format', { 'i18n/en.xlf': '<xliff/>', 'i18n/de.xlf': '<xliff/>' }, 'i18n/{locale}.xlf'],
  ['another syntax', { 'i18n/en.json': { hi: 'Hi {{name}}' }, 'i18n/de.json': { hi: 'Hallo {{name}}' } }, '{{name}}'],
  [
    'another format beside the source texts',
    { 'lang/en.json': { title: 'Shop' }, 'i18n/de.xlf': '', 'i18n/fr.xlf': '' },
    '.xlf',
  ],
  [
    'modules that have to be run',
    { 'i18n/de.js': 'export default load()', 'i18n/fr.js': 'export default load()' },
    'i18n/de.js',
  ],
  ['a broken file', { 'i18n/en.json': '{ "title": oops }' }, 'i18n/en.json:1'],
])('writes nothing if the only catalogs are in %s', (_, files, named) => {
  const app = project({ 'src/app.js': code({ title: 'Shop' }), ...files })
  const before = app.snapshot()
  expect(app.run('init', { status: 2 }).output).toContain(named)
  expect(app.snapshot()).toEqual(before)
})

it('writes nothing for ids that have no text anywhere', () => {
  const app = project({ 'src/app.jsx': '<FormattedMessage id="title" />' })
  expect(app.run('init', { status: 2 }).output).toContain('there would be nothing to check')
})
