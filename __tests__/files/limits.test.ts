/** @module-tag slow */

import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { code, project } from '../support/project.ts'

const NESTINGS = {
  brackets: (n) => '['.repeat(n) + ']'.repeat(n),
  'brackets beside closers in strings': (n) => '["]",'.repeat(n) + ']'.repeat(n),
  'tuple types': (n) => `let a: ${'['.repeat(n)}${']'.repeat(n)}`,
  elements: (n) => '<a>'.repeat(n) + '</a>'.repeat(n),
  arrows: (n) => `${'a=>'.repeat(n)}a`,
  'else-ifs': (n) => `${'if(a)b;else '.repeat(n)}c`,
  keywords: (n) => `${'new '.repeat(n)}a`,
  classes: (n) => `x=${'class extends '.repeat(n)}a${'{}'.repeat(n)}`,
  negations: (n) => `${'!'.repeat(n)}a`,
  sums: (n) => `${'a+'.repeat(n)}a`,
}

describe.each(Object.entries(NESTINGS))('source nested in %s', (_, nest) => {
  test('is read at 500 levels, refused by name at 200,000, and crashes nowhere between', () => {
    const depths = [500, 1900, 3900, 9000, 29_000, 200_000]
    const app = project({
      ...Object.fromEntries(depths.map((n) => [`src/${n}.tsx`, `${code({ [`m${n}`]: 'M' })};${nest(n)}`])),
      'src/z.ts': code({ z: 'Z' }),
      'lang/en.json': '',
    })
    const { status, findings } = app.report('update src lang')
    expect(status).toBe(0)
    expect(findings).toContainEqual(expect.objectContaining({ rule: 'unreadable-source', file: 'src/200000.tsx' }))
    expect(app.json('lang/en.json')).toMatchObject({ m500: 'M', z: 'Z' })
  })
})

test.each([
  ['vue', `<template>${'<a>'.repeat(50_000)}{{ $t({ id: 'a' }) }}${'</a>'.repeat(50_000)}</template>`],
  ['svelte', `${'<b>'.repeat(50_000)}{$t({ id: 'a' })}${'</b>'.repeat(50_000)}`],
  ['hbs', `{{format-message "a" ${'(a '.repeat(20_000)}${')'.repeat(20_000)}}}`],
  ['gjs', `$t({ id: 'a' });${'a=>'.repeat(50_000)}a`],
  ['gts', `$t({ id: 'a' });${'['.repeat(50_000)}${']'.repeat(50_000)}`],
])('a deeply nested %s file is refused by name', (extension, source) => {
  const { status, error } = project({ [`src/deep.${extension}`]: source }).report(
    `update src lang --throws --source-ext ${extension}`,
    { status: 2 },
  )
  expect([status, error.file]).toEqual([2, `src/deep.${extension}`])
})

test.each([
  ['sixteen selects side by side', Array.from({ length: 16 }, (_, n) => `{v${n}, select, a {A} other {B}}`).join(' ')],
  ['a message nested 20,000 deep', '{a, select, other {'.repeat(20_000) + '}}'.repeat(20_000)],
])('flatten refuses %s', (_, text) => {
  const { status, error } = project({ 'src/a.ts': code({ big: text }) }).report('update src lang --flatten --throws', {
    status: 2,
  })
  expect([status, error]).toMatchObject([
    2,
    { file: 'src/a.ts', message: expect.stringContaining('"big" beyond the limit') },
  ])
})

test.each(['lang/de.json', 'lang/extracted-messages.json', 'g11n-sync.json'])('deep JSON in %s is refused', (file) => {
  const app = project({ 'src/a.ts': code({ a: 'A' }), [file]: `${'{"a":'.repeat(100_000)}1${'}'.repeat(100_000)}` })
  expect(app.report('update src lang', { status: 2 })).toMatchObject({
    status: 2,
    error: { file, message: expect.stringContaining('limit of 200') },
  })
})

test('an id of ten thousand parts stays within the JSON limit', () => {
  const app = project({ 'src/a.ts': code({ ['a.'.repeat(10_000)]: 'A' }), 'lang/en.json': '' })
  expect([app.run('update src lang').status, app.run('check src lang').status]).toEqual([0, 0])
})

test.each([
  ['src/a.ts', 33],
  ['lang/de.json', 257],
])('%s is refused at %i MB', (file, megabytes) => {
  const app = project({ 'src/a.ts': code({ a: 'A' }), 'lang/de.json': '{}' })
  truncateSync(join(app.root, file), megabytes * 2 ** 20)
  expect(app.report('update src lang --throws', { status: 2 })).toMatchObject({
    status: 2,
    error: { file, message: expect.stringContaining('over the limit') },
  })
})
