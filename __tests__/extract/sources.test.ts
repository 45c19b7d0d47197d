/** @module-tag slow */
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { extract } from '@formatjs/cli-lib'
import { describe, expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

const EVERY_FORM = {
  'src/calls.ts': [
    "// @meta team:ü\nintl.formatMessage({ defaultMessage: 'Größe  {n}', description: { z: 1, a: 'x' } })",
    "defineMessage({ id: 'one', defaultMessage: `One` + ' more' })",
    "defineMessages({ a: { defaultMessage: 'I have {n, plural, one {a dog} other {# dogs}}' }, b: { id: 'b', defaultMessage: '😀' } })",
  ].join('\n'),
  'src/short.js': "$t({ id: 't', defaultMessage: 'T' })",
  'src/dollar.cjs': "this.$formatMessage({ id: 'dollar', defaultMessage: 'D' })",
  'src/escaped.mts': "form\\u0061tMessage({ id: 'escaped', defaultMessage: 'E' })",
  'src/own-function.mjs': "tr({ id: 'tr', defaultMessage: 'TR' })",
  'src/own-letters.js': "übersetze({ id: 'ue', defaultMessage: 'UE' })",
  'src/own-component.jsx': '<Text id="text" defaultMessage="Text" />',
  'src/element.tsx': '<FormattedMessage defaultMessage="Tom &amp;\n  Jerry" description="d" />',
  'src/plain.ts': 'export const answer = 42',
  'src/page.vue': `<template>\n<p :title="$t({ id: 'v1', defaultMessage: 'V' })">{{ $formatMessage({ defaultMessage: 'Vü' }) }}</p>\n</template>\n<script setup lang="ts">\ndefineMessage({ id: 'v2', defaultMessage: 'V2' })\n</script>`,
  'src/page.svelte': `<script>\ndefineMessage({ id: 's1', defaultMessage: 'S1' })\n</script>\n<p>{$t({ defaultMessage: 'Sü' })}</p>`,
}
const TEMPLATES = {
  'src/page.hbs': '<p title={{format-message "Hello  you" "desc"}}>{{yield (formatMessage "Inner")}}</p>',
  'src/page.gts':
    "const é = <template>{{format-message 'Top'}}</template>\nexport default class { x = formatMessage({ id: 'g', defaultMessage: 'G' })\n<template>{{formatMessage 'Member'}}</template> }",
  'src/tag.svelte': '<FormattedMessage id="tag" defaultMessage="Tag" />',
}
const FLAGS =
  '--source-ext js,jsx,ts,tsx,mjs,cjs,mts,vue,svelte,hbs,gts --additional-function-names tr,übersetze --additional-component-names Text'

describe("the messages equal those of cli-lib's own extract", () => {
  test.each([
    ['', {}, { ...EVERY_FORM, ...TEMPLATES }],
    ['--flatten --preserve-whitespace', { flatten: true, preserveWhitespace: true }, { ...EVERY_FORM, ...TEMPLATES }],
    ['--extract-source-location --pragma meta', { extractSourceLocation: true, pragma: '@meta' }, EVERY_FORM],
  ])('with flags %j', async (flags, options, files) => {
    const app = project(files)
    app.run(`update src lang --source-catalog out.json --format default ${FLAGS} ${flags}`.trim())
    const theirs = await extract(
      Object.keys(files).map((path) => join(app.root, path)),
      {
        idInterpolationPattern: '[sha512:contenthash:base64:6]',
        additionalFunctionNames: ['tr', 'übersetze'],
        additionalComponentNames: ['Text'],
        ...options,
      },
    )
    expect(app.json('out.json')).toEqual(JSON.parse(theirs.replaceAll(`${app.root}/`, '')))
    expect(Object.keys(app.json('out.json')).length).toBeGreaterThan(15)
  })
})

describe('the same files and findings come', () => {
  function outcome(flags, env = {}) {
    const app = project({ ...EVERY_FORM, ...TEMPLATES, 'lang/de.json': '' })
    const { stdout, stderr } = app.run(
      `update src lang ${FLAGS} --extract-source-location --compile-dir out --pseudo-locales en-XA --json ${flags}`.trim(),
      { env },
    )
    expect(Object.keys(app.json('lang/de.json')).length).toBeGreaterThan(20)
    return { stdout, stderr, files: app.snapshot() }
  }

  test('from WebAssembly as from the native engine', () => {
    expect(outcome('--flatten', { FORMATJS_FORCE_WASI: '1' })).toEqual({ ...outcome('--flatten'), stderr: '' })
  })

  test('when files that name no message function are skipped as when every file is parsed', () => {
    expect(outcome('')).toEqual(outcome('--throws'))
  })

  test("whatever the machine's language and time zone", () => {
    expect(outcome('', { LC_ALL: 'tr_TR.UTF-8', TZ: 'Asia/Tokyo' })).toEqual(outcome('', { LC_ALL: 'C' }))
  })
})

function idsOf(files, args = ['src', 'lang']) {
  const app = project({ ...files, 'lang/en.json': '' })
  const { status, stderr } = app.run(['update', ...args, '--throws'])
  expect([status, stderr]).toEqual([0, ''])
  return Object.keys(app.json('lang/en.json'))
}

test('aliased imports need no setting', () => {
  const source = `import { FormattedMessage as FM, defineMessage as one, defineMessages as many } from 'react-intl'
    many({ a: { id: 'a', defaultMessage: 'A' } }); one({ id: 'b', defaultMessage: 'B' }); <FM id="c" defaultMessage="C" />`
  expect(idsOf({ 'src/a.tsx': source, 'src/other.tsx': '<FM id="unrelated" />' })).toEqual(['a', 'b', 'c'])
  const app = project({ 'src/a.tsx': source })
  app.run('update src lang --extract-source-location')
  expect(app.json('lang/extracted-messages.json').c.start).toBe(source.indexOf('<FM'))
})

test('templates may hold statements, loops, casts and preprocessed styles', () => {
  const files = {
    'src/a.vue': `<template><p v-for="x of [$t({ id: 'loop' })]" @click="a(); say($t({ id: 'click' }))" /></template>\n<script lang="ts">const n = <number>x; $t({ id: 'cast' })</script>`,
    'src/b.svelte': `<p>{$t({ id: 'styled' })}</p>\n<style lang="scss">\n$a: 1px; // note\n</style>`,
  }
  expect(idsOf(files, ['src', 'lang', '--source-ext', 'vue,svelte'])).toEqual(['cast', 'click', 'loop', 'styled'])
})

test('what looks like a style inside a script hides no message', () => {
  const source = "<script>\nconst html = `\n<style lang=x>${$t({ id: 'a' })}</style>`\n</script>"
  expect(idsOf({ 'src/a.vue': source }, ['src', 'lang', '--source-ext', 'vue'])).toEqual(['a'])
})

test.each([
  ['vue', '<template>\n<p>\n{{ $t({ id: "a" }) }}</template>', 2],
  ['vue', '<script>\n$t({ id: "a" })\nconst x = {;\n</script>', 3],
  ['svelte', '<p>{$t({ id: "a" })}</p>\n{#if}', 2],
  ['hbs', '{{format-message "a"}}\n{{#if}', 2],
  ['gjs', '$t({ id: "a" })\nconst x = {;', 2],
])('a broken %s file is named with its line', (extension, source, line) => {
  const report = project({ [`src/a.${extension}`]: source }).report(`check src lang --source-ext ${extension}`, {
    status: 1,
  })
  expect(report.findings).toMatchObject([{ rule: 'unreadable-source', file: `src/a.${extension}`, line }])
})

describe('which files are scanned', () => {
  const files = Object.fromEntries(
    [
      'app/[locale]/(shop)/a.ts',
      'app/l/a.ts',
      'p/one/src/a.ts',
      'p/one/src/a.test.ts',
      'p/two/src/a.vue',
      'p/two/src/a.js',
      'p/two/src/a.d.ts',
      'p/two/src/node_modules/a.js',
      'p/two/src/.cache/a.js',
      'a,b/a.ts',
    ].map((path) => [path, path.endsWith('vue') ? `<script>${code({ [path]: 'X' })}</script>` : code({ [path]: 'X' })]),
  )

  test.each([
    [['app/[locale]/(shop)'], ['app/[locale]/(shop)/a.ts']],
    [['a,b'], ['a,b/a.ts']],
    [['./app/l/,p/two'], ['app/l/a.ts', 'p/two/src/a.js']],
    [
      ['p/*/src', '--ignore', '**/*.test.ts'],
      ['p/one/src/a.ts', 'p/two/src/a.js'],
    ],
    [['p', '--ignore', 'p/two', './p/**/*.{test,spec}.ts'], ['p/one/src/a.ts']],
    [['p/**/*.{vue,js}'], ['p/two/src/a.js', 'p/two/src/a.vue']],
    [['app', '--ignore', 'app/[locale]/(shop)'], ['app/l/a.ts']],
  ])('%j', ([source, ...flags], expected) => {
    expect(idsOf(files, [source, 'lang', ...flags])).toEqual(expected)
  })

  test.each(['src', 's*/**/*.ts'])('links are followed, but not round in circles, from %s', (source) => {
    const app = project({ 'src/deep/a.ts': code({ a: 'A' }), 'common/b.ts': code({ b: 'B' }), 'lang/en.json': '' })
    for (const [target, link] of [
      ['../common', 'src/common'],
      ['..', 'src/deep/up'],
      ['../src', 'common/back'],
    ])
      symlinkSync(target, join(app.root, link))
    app.run(`update ${source} lang`)
    expect(app.json('lang/en.json')).toEqual({ a: 'A', b: 'B' })
  })
})
