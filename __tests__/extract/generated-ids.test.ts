/** @module-tag slow */
import { createRequire } from 'node:module'
import { join } from 'node:path'
import * as babel from '@babel/core'
import { extract as extractWithCli } from '@formatjs/cli-lib'
import unplugin from '@formatjs/unplugin/rollup'
import * as swc from '@swc/core'
import babelPlugin from 'babel-plugin-formatjs'
import { describe, expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { project, scratchFolder } from '../support/project.ts'

const idInterpolationPattern = '[sha512:contenthash:base64:6]'
const swcPlugin = createRequire(import.meta.url).resolve('@swc/plugin-formatjs')
const cacheRoot = scratchFolder()

/** Each gives the code as the app runs it. */
const BUILDS = {
  'babel-plugin-formatjs': (source, options) =>
    babel.transformSync(source, {
      filename: 'a.jsx',
      configFile: false,
      babelrc: false,
      parserOpts: { plugins: ['jsx'] },
      plugins: [[babelPlugin, options]],
    }),
  '@swc/plugin-formatjs': (source, options) =>
    swc.transformSync(source, {
      filename: 'a.jsx',
      swcrc: false,
      jsc: {
        parser: { syntax: 'ecmascript', jsx: true },
        experimental: { cacheRoot, plugins: [[swcPlugin, options]] },
      },
    }),
  '@formatjs/unplugin': (source, options) => {
    const [{ transform }] = [unplugin(options)].flat()
    return (transform.handler ?? transform).call({}, source, '/app/a.jsx')
  },
}

async function idInBuild(tool, source, options = {}) {
  const { code } = await BUILDS[tool](source, { idInterpolationPattern, ...options })
  return /\bid"?[:=] ?\{?["']([^"']+)/.exec(code)[1]
}

async function update(source, files, settings = {}) {
  const { result, after } = await syncInMemory({ 'lang/en.json': '', ...files, 'src/a.jsx': source }, settings)
  const catalog = (locale) => {
    const content = after[`lang/${locale}.json`] || {}
    return typeof content === 'string' ? JSON.parse(content) : content
  }
  return { result, after, rules: result.findings.map(({ rule }) => rule), en: catalog('en'), de: catalog('de') }
}

const call = (text) => `intl.formatMessage({ defaultMessage: ${JSON.stringify(text)} })`
const PLURAL = call('I have {n, plural, one {a dog} other {# dogs}}')
const ENTITY = '<FormattedMessage defaultMessage="Tom &amp; Jerry&nbsp;!" />'
const CONSTANT = 'const area = "Cart"\nintl.formatMessage({ defaultMessage: "Pay", description: `${area} button` })'

const AGREED = {
  'a description': 'intl.formatMessage({ defaultMessage: " Hello \\n {name}", description: " a  b" })',
  'an attribute of several lines': '<FormattedMessage defaultMessage="a\n   b" description="c\n   d" />',
  'a plural': PLURAL,
  'quoted braces': call("Use '{name}' here"),
}
const ONLY_EXTENDED = {
  'an entity in the text': ENTITY,
  'an entity in the description': '<FormattedMessage defaultMessage="Pay" description="Q&amp;A" />',
  'a description from a constant': CONSTANT,
  'a text from a constant': 'const text = "Pay"\nintl.formatMessage({ defaultMessage: text })',
}
const DISPUTED = {
  'a sum with extra spaces': 'intl.formatMessage({ defaultMessage: "Pay " + " {n, select, other {now}} " })',
  'an object as description': 'intl.formatMessage({ defaultMessage: "Pay", description: { z: "1", a: 2 } })',
  'an empty description': 'intl.formatMessage({ defaultMessage: "Pay", description: "" })',
  'a description from a variable':
    'let area = "Cart"\nintl.formatMessage({ defaultMessage: "Pay", description: area })',
  'quoted braces beside a plural': call("Use '{'a'}' {n, plural, one {# row} other {# rows}}"),
  'a doubled apostrophe': call("It''s {n, number}"),
}

describe.each(Object.keys(BUILDS))('with %s', (tool) => {
  // The SWC plugin takes the option and does nothing with it.
  const flattenings = tool === '@swc/plugin-formatjs' ? [false] : [false, true]

  test.each([
    ...Object.entries(AGREED).flatMap(([name, source]) => ['formatjs', 'extended'].map((one) => [one, name, source])),
    ...Object.entries(ONLY_EXTENDED).map(([name, source]) => ['extended', name, source]),
  ])('%s gives the id that the app asks for to %s', async (extractor, _, source) => {
    for (const flatten of flattenings) {
      const { en, rules } = await update(source, {}, { extractor, flatten: String(flatten) })
      expect([Object.keys(en), rules]).toEqual([[await idInBuild(tool, source, { flatten })], []])
    }
  })

  test.each(Object.entries({ ...AGREED, ...ONLY_EXTENDED, ...DISPUTED }))(
    "the app's id for %s stays, with either extractor",
    async (_, source) => {
      for (const options of [{}, { flatten: true }]) {
        const id = await idInBuild(tool, source, options)
        const files = { 'package.json': { devDependencies: { [tool]: '*' } }, 'lang/de.json': { [id]: 'Text' } }
        for (const extractor of ['formatjs', 'extended']) {
          const flatten = String(options.flatten ?? false)
          const first = await update(source, files, { extractor, flatten })
          const second = await update(source, first.after, { extractor, flatten })
          expect([first.de[id], second.result.writes]).toEqual(['Text', []])
        }
      }
    },
  )
})

test.each([
  ['an entity', ENTITY, {}],
  ['a sum', DISPUTED['a sum with extra spaces'], {}],
  ['a sum under flatten', DISPUTED['a sum with extra spaces'], { flatten: true }],
  ['a description from a constant', CONSTANT, {}],
  ['quoted braces under flatten', DISPUTED['quoted braces beside a plural'], { flatten: true }],
  ['a number in a description', DISPUTED['an object as description'], {}],
  [
    'a pattern with the path',
    DISPUTED['an object as description'],
    { idInterpolationPattern: '[name].[ext].[contenthash:5]' },
  ],
])(
  "for %s, the default gives the id of formatjs extract and warns that it is not the app's",
  async (_, source, options) => {
    const pattern = options.idInterpolationPattern ?? idInterpolationPattern
    const path = join(project({ 'a.jsx': source }).root, 'a.jsx')
    const theirs = JSON.parse(await extractWithCli([path], { ...options, idInterpolationPattern: pattern }))
    const settings = { flatten: String(options.flatten ?? false), 'id-interpolation-pattern': pattern }
    const { en, rules } = await update(source, {}, settings)
    expect([Object.keys(en), rules]).toEqual([Object.keys(theirs), ['unstable-id']])
  },
)

/** What @formatjs/cli 6.14.2 extracts with --flatten. It cannot be installed beside the Glimmer parser that we bundle. */
test.each([
  [
    '{n,plural,=0{{name} liked} other{{name} & {n} others liked}}',
    'kuPHYE',
    '{n,plural,=0{{name} liked} other{{name} & {n} others liked}}',
  ],
  ['{g,select,z{he} 2{x} 1{y} other{they}}', 'TXE+TY', '{g,select,1{y} 2{x} z{he} other{they}}'],
  ['a <br/> b', 'Kbg0xy', 'a <br/> b'],
  [
    '{a, plural, other{# as} one{# a}} and {b, selectordinal, other{# bs} one{# b}}',
    'ds2tQ8',
    '{a,plural,other{{b,selectordinal,other{{a, number} as and # bs} one{{a, number} as and # b}}} one{{b,selectordinal,other{{a, number} a and # bs} one{{a, number} a and # b}}}}',
  ],
])('%s keeps the id and text that an older CLI stored', async (written, id, text) => {
  const settings = { flatten: 'true', 'source-catalog': 'lang/en.json' }
  const { en, result } = await update(call(written), { 'lang/en.json': { [id]: text } }, settings)
  expect(en).toEqual({ [id]: text })
  expect(result.findings).toContainEqual(expect.objectContaining({ rule: 'unstable-id', id }))
})

test("a message never takes another message's id", async () => {
  const source = `${call('Pay')}\n${DISPUTED['an object as description']}`
  const plain = await idInBuild('@formatjs/unplugin', call('Pay'))
  expect(Object.keys((await update(source, { 'lang/en.json': { [plain]: 'Pay' } })).en)).toHaveLength(2)
})

test("where the catalog has both ids, the build's is kept until its message goes", async () => {
  const built = await idInBuild('babel-plugin-formatjs', CONSTANT)
  const { after } = await update(CONSTANT, {})
  const both = await update(CONSTANT, { ...after, 'lang/de.json': { [built]: 'Zahlen' } })
  expect([both.de[built], both.rules.sort()]).toEqual(['Zahlen', ['kept-id', 'unstable-id']])
  expect((await update(call('Other'), both.after)).de).not.toHaveProperty([built])
})

test.each([
  ['a description from a constant', CONSTANT],
  ['an entity', ENTITY],
])('choosing extended gives the translation of %s to the id that the app asks for', async (_, source) => {
  const { after, en } = await update(source, {})
  const translated = await update(source, { ...after, 'lang/de.json': { [Object.keys(en)[0]]: 'Wort' } })
  const { de, rules } = await update(source, translated.after, { extractor: 'extended' })
  expect(de[await idInBuild('babel-plugin-formatjs', source)]).toBe('Wort')
  expect(rules).not.toContain('unstable-id')
})
