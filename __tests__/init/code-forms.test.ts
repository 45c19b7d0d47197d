import { expect, it } from 'vitest'
import { code, project } from '../support/project.ts'
import { initialised } from './initialised.ts'

const ENGLISH = { 'cart.pay': 'Pay', 'cart.title': 'Cart', 'cart.total': 'Total' }
const each = (write) => Object.entries(ENGLISH).map(([id, text]) => write(id, text, id.slice(5)))

it.each([
  [
    'a component',
    `<>${each((id, text) => `<Text id="${id}" defaultMessage="${text}" />`).join('')}<Input id="cart.pay" /></>`,
    { 'additional-component-names': ['Text'], extractor: undefined },
  ],
  [
    'a function',
    each((id, text) => `say({ id: '${id}', defaultMessage: '${text}' })`).join('\n'),
    { 'additional-function-names': ['say'], extractor: undefined },
  ],
  [
    'a collection with a prefix',
    `makeMessages('cart', { ${each((_, text, key) => `${key}: m('${text}')`).join()} })`,
    { 'additional-collection-names': ['makeMessages'], extractor: 'extended' },
  ],
  [
    'ids built from a constant',
    `const scope = 'cart'\n${each((_, text, key) => `defineMessage({ id: \`\${scope}.${key}\`, defaultMessage: '${text}' })`).join('\n')}`,
    { 'additional-function-names': undefined, extractor: 'extended' },
  ],
])('finds messages that are declared through %s', (_, source, expected) => {
  const { config } = initialised({ 'src/app.jsx': source, 'lang/en.json': ENGLISH })
  for (const [name, value] of Object.entries(expected)) expect(config[name]).toEqual(value)
  expect([config['messages-from'], config['source-catalog']]).toEqual([undefined, 'lang/en.json'])
})

it.each([
  ['vite.config.ts', "import formatjs from '@formatjs/unplugin/vite'\nexport default { plugins: [formatjs()] }", true],
  ['vite.config.ts', "import formatjs from '@formatjs/unplugin/vite'\nformatjs({ flatten: false })", undefined],
  ['.babelrc', '{ "plugins": [["formatjs", { "flatten": true }]] } // ours', true],
  ['babel.config.js', "// flatten: true\nmodule.exports = { plugins: ['formatjs'] }", undefined],
  ['webpack.config.js', "use('formatjs')\nmodule.exports = { plugins: [new Copy({ flatten: true })] }", undefined],
  ['.swcrc', '{ "plugins": [["@swc/plugin-formatjs", { "flatten": true }]] }', undefined],
])('flattens as the plugin in %s does: %#', (path, content, flatten) => {
  const app = project({ [path]: content, 'src/app.js': "formatMessage({ defaultMessage: 'Pay' })" })
  app.run('init')
  expect(app.json('g11n-sync.json').flatten).toBe(flatten)
})

it.each([
  ['an app', { dependencies: { 'react-intl': '^7.0.0' } }, false],
  ['a library', { peerDependencies: { 'react-intl': '^7.0.0' } }, undefined],
])('records translations only for a library: %s', (_, manifest, value) => {
  const { config } = initialised({ 'package.json': manifest, 'src/app.js': code(ENGLISH), 'lang/en.json': ENGLISH })
  expect(config['record-translations']).toBe(value)
})

it("takes the source catalog from the platform's config", () => {
  const { config } = initialised({
    '.tx/config': '[o:a:p:b:r:c]\nfile_filter = lang/<lang>/app.json\nsource_file = upload/app.json\n',
    'src/app.js': code(ENGLISH),
    'upload/app.json': ENGLISH,
    'lang/de/app.json': { 'cart.pay': 'Zahlen' },
  })
  expect(config['source-catalog']).toBe('upload/app.json')
})

it('is not misled by a compile step that writes in place', () => {
  const { config } = initialised({
    'package.json': { scripts: { compile: 'formatjs compile-folder ./lang ./lang' } },
    'src/app.js': code(ENGLISH),
    'lang/en.json': ENGLISH,
    'lang/de.json': { 'cart.pay': 'Zahlen' },
  })
  expect(config['lang-dir']).toBe('lang')
})

it('reads Flow with the extended extractor, although the default messages are not the texts of the catalog', () => {
  const descriptors = each((id, text) => `defineMessage({ id: '${id}', defaultMessage: '!!!${text}' })`)
  descriptors.push(`defineMessage({ id: 'cart.draft', defaultMessage: '!!!Draft' })`)
  const app = project({
    'src/plain.js': descriptors[0],
    'src/typed.js': `// @flow\ntype Props = {| total: ?number |}\n${descriptors.slice(1).join('\n')}`,
    'lang/en.json': ENGLISH,
  })
  app.run('init')
  const config = app.json('g11n-sync.json')
  expect([config.extractor, config.rules]).toEqual(['extended', undefined])
})
