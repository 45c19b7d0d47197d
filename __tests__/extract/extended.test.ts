import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { project } from '../support/project.ts'

async function extract(source, settings = {}) {
  const files = typeof source === 'string' ? { 'src/a.tsx': source } : source
  const { result, after } = await syncInMemory({ ...files, 'lang/en.json': '' }, settings)
  return {
    texts: JSON.parse(after['lang/en.json'] || '{}'),
    records: after['lang/extracted-messages.json'],
    findings: result.findings,
  }
}

const EXTENDED = { extractor: 'extended' }
const A = { a: 'A' }
const ON_OFF = { on: 'On', off: 'Off' }

describe.each([
  [
    'a constant in an id',
    "const scope = 's'\ndefineMessages({ t: { id: `${scope}.t`, defaultMessage: 'T' } })",
    { 's.t': 'T' },
  ],
  ['a constant as the text', "const text = 'A'\nformatMessage({ id: 'a', defaultMessage: text })", A],
  ['shorthand properties', "const id = 'a', defaultMessage = 'A'\nformatMessage({ id, defaultMessage })", A],
  ['an enum', 'enum Ids { A = "a" }\n<FormattedMessage id={Ids.A} defaultMessage="A" />', A],
  [
    'the nearest of two constants',
    "const id = 'b'\nfunction f() { const id = 'a'; $t({ id, defaultMessage: 'A' }) }",
    A,
  ],
  [
    'a constant imported through an index file',
    {
      'src/a.ts': "import { scope } from '../shared'\n$t({ id: scope + '.t', defaultMessage: 'T' })",
      'shared/index.ts': "export * from './scope.js'",
      'shared/scope.ts': "export const scope = 's'",
    },
    { 's.t': 'T' },
  ],
  ['a descriptor in a constant', "const all = { a: { id: 'a', defaultMessage: 'A' } }\nformatMessage(all[key])", A],
  ['two descriptors', "$t(x ? { id: 'on', defaultMessage: 'On' } : { id: 'off', defaultMessage: 'Off' })", ON_OFF],
  ['one condition in id and text', "$t({ id: x ? 'on' : 'off', defaultMessage: x ? 'On' : 'Off' })", ON_OFF],
  ['a fallback', "formatMessage(own ?? { id: 'a', defaultMessage: 'A' })", A],
  ['a spread descriptor', "<FormattedMessage {...{ id: 'a', defaultMessage: 'A' }} />", A],
  ['a component of a namespace', '<Intl.FormattedMessage id="a" defaultMessage="A" />', A],
  ['a destructured name', "const { formatMessage: f } = useIntl()\nf({ id: 'a', defaultMessage: 'A' })", A],
  ['a destructured parameter', "const C = ({ intl: { formatMessage: f } }) => f({ id: 'a', defaultMessage: 'A' })", A],
  ['a name in a constant', "const f = useIntl().formatMessage\nf({ id: 'a', defaultMessage: 'A' })", A],
  ['entries that are spread', "const more = { a: { id: 'a', defaultMessage: 'A' } }\ndefineMessages({ ...more })", A],
  ['a prefix and texts', "defineMessages('p', { id: 'ID', 'b-c': `B` })", { 'p.id': 'ID', 'p.b-c': 'B' }],
  [
    'a tree of texts and descriptors',
    "const p = 'p'\ndefineMessages(p, { a: { id: m('ID'), description: m<V>('D') }, b: { defaultMessage: 'B' } })",
    { 'p.a.id': 'ID', 'p.a.description': 'D', 'p.b': 'B' },
  ],
  [
    'an id from a function',
    "const key = (name) => `p.${name}`\n$t({ id: key('a'), defaultMessage: 'A' })",
    { 'p.a': 'A' },
  ],
  ['a descriptor from a function', "const one = (id, text) => ({ id, defaultMessage: text })\n$t(one('a', 'A'))", A],
  ['a number in a text', "const MOST = 5\n$t({ id: 'a', defaultMessage: 'Up to ' + MOST })", { a: 'Up to 5' }],
  ['descriptors in a loop', "const all = [{ id: 'a', defaultMessage: 'A' }]\nall.map((one) => $t(one))", A],
  ['a copy of a descriptor', "const one = { id: 'a', defaultMessage: 'A' }\n$t({ ...one })", A],
  ['a group of entries', "defineMessages({ group: { a: { id: 'a', defaultMessage: 'A' } } })", A],
  ['createElement', "React.createElement(FormattedMessage, { id: 'a', defaultMessage: 'A' })", A],
  ['a bound function', "const f = intl.formatMessage.bind(intl)\nf({ id: 'a', defaultMessage: 'A' })", A],
  ['a name before a comment', "const { formatMessage: f /* short */ } = intl\nf({ id: 'a', defaultMessage: 'A' })", A],
  [
    'an imported tree of texts',
    {
      'src/a.ts': "import { texts } from './texts'\ndefineMessages('p', texts)",
      'src/texts.ts': "const m = (text) => ({ text })\nexport const texts = { a: 'A', b: m('B') }",
    },
    { 'p.a': 'A', 'p.b': 'B' },
  ],
  [
    'a tag in a Vue template',
    {
      'src/a.vue': `<template><!-- <FormattedMessage id="b" defaultMessage="B" /> -->
        <formatted-message v-if="n > 1" :id="'a'" default-message="A" @click="go" /></template>`,
    },
    A,
  ],
  ['a branch in a constant', "const group = { a: 'A' }\ndefineMessages('p', { group })", { 'p.group.a': 'A' }],
  ['Flow', { 'src/a.js': 'type P = {| a: ?string |}\n;(p: P) => <FormattedMessage id="a" defaultMessage="A" />' }, A],
  ['TypeScript in .js', { 'src/a.js': "const x = y satisfies Z\n$t({ id: 'a', defaultMessage: 'A' })" }, A],
  [
    'a constant in the script of a component',
    { 'src/a.vue': "<script setup>\nconst id = 'a'\n$t({ id, defaultMessage: 'A' })\n</script>" },
    A,
  ],
])('%s', (_, source, texts) => {
  const settings = { 'source-ext': 'js,ts,tsx,vue' }
  // The walkers for components exist only in the bundle.
  const read = async (more) => {
    if (!source['src/a.vue']) return extract(source, { ...settings, ...more })
    const app = project({ ...source, 'lang/en.json': '', 'g11n-sync.json': more })
    const { findings } = app.report('update src lang --source-ext vue')
    return { findings, texts: JSON.parse(app.read('lang/en.json') || '{}') }
  }

  test('is read by extended', async () => {
    const found = await read(EXTENDED)
    expect([found.texts, found.findings]).toEqual([texts, []])
  })

  test('is left out by the default, which says that extended reads it', async () => {
    const found = await read({})
    expect(found.texts).toEqual({})
    expect(found.findings).toMatchObject([{ fix: 'Set extractor to extended, which reads this.' }])
  })
})

test.each([
  ['a parameter', "const id = 'a'\nconst f = (id) => $t({ id, defaultMessage: 'A' })"],
  ['a variable that is appended to', "let id = 'a'; id += x\n$t({ id, defaultMessage: 'A' })"],
  ['an import from a package', "import { id } from 'ids'\n$t({ id, defaultMessage: 'A' })"],
  ['two texts for one id', "\n$t({ id: 'a', defaultMessage: x ? 'A' : 'B' })"],
  ['two different conditions', "\n$t({ id: x ? 'a' : 'b', defaultMessage: y ? 'A' : 'B' })"],
  ['a tree that contains itself', "\nconst tree = { a: 'A', b: { ...tree }, c: tree }; defineMessages('p', tree)"],
  ['a computed prefix', "\ndefineMessages(prefix, { a: 'A' })"],
  ['one computed side', '\n$t(x ? { id: y } : z)'],
])('%s is reported by both extractors, and not guessed at', async (_, source) => {
  for (const settings of [{}, EXTENDED]) {
    const { texts, findings } = await extract(source, settings)
    expect([texts, findings]).toMatchObject([{}, [{ rule: 'dynamic-id', line: 2 }]])
    expect([Object.keys(texts), findings[0].fix.includes('extended')]).toEqual([[], false])
  }
})

test.each([
  ['a condition', "$t(x === ',' ? { id: 'a' } : other)"],
  ['a spread', "<FormattedMessage {...(x ? { id: 'a' } : other)} />"],
  ['another name', "const { formatMessage: f } = intl\nf({ id: 'a' })"],
  ['a quoted name', "intl['formatMessage']({ id: 'a' })"],
  ['an entry with a condition', "defineMessages({ k: x ? { id: 'a' } : other })"],
])('an id without a text is found behind %s', async (_, source) => {
  expect(Object.keys(JSON.parse((await extract(source, EXTENDED)).records ?? '{}'))).toEqual(['a'])
})

test.each(['$t(labels.a)', '<FormattedMessage values={{ n }} {...labels[key]} />'])(
  'a plain descriptor is followed into the file that it is imported from: %s',
  async (use) => {
    const files = {
      'src/a.tsx': `import { labels } from '../shared/labels'\n${use}`,
      'shared/labels.ts': `${'\n'.repeat(99)}export const labels = { a: { id: 'a', defaultMessage: 'A' } }
        export const unused = { id: 'b', defaultMessage: 'B' }`,
    }
    const { texts, findings } = await extract(files, { ...EXTENDED, rules: 'missing-description=warning' })
    expect(texts).toEqual(A)
    expect(findings).toMatchObject([{ id: 'a', file: 'src/a.tsx', line: 2 }])
  },
)

test('extended reads Astro, unless source-ext is set without it', async () => {
  const files = { 'src/a.astro': "---\n$t({ id: 'a', defaultMessage: 'A' })\n---", 'src/b.ts': '' }
  expect((await extract(files, EXTENDED)).texts).toEqual(A)
  expect((await extract(files, { ...EXTENDED, 'source-ext': 'ts' })).texts).toEqual({})
  expect((await extract(files)).texts).toEqual({})
})

test('a name that is given in one function means nothing in another', async () => {
  const source = `function a() { const { formatMessage: f } = intl; f({ id: 'a', defaultMessage: 'A' }) }
    function b(f) { f({ id: row.id }) }`
  expect(await extract(source, EXTENDED)).toMatchObject({ texts: A, findings: [] })
})

test('entities are decoded in attributes, and only there', async () => {
  const source = `<><FormattedMessage id="a" defaultMessage="It&#8217;s Q&amp;A &what;" /><FormattedMessage id="b" defaultMessage={'&amp;'} /></>`
  expect((await extract(source, EXTENDED)).texts).toEqual({ a: 'It’s Q&A &what;', b: '&amp;' })
  expect((await extract(source)).texts.a).toBe('It&#8217;s Q&amp;A &what;')
})

describe('additional-collection-names', () => {
  const settings = { 'additional-collection-names': 'make' }

  test.each(['formatjs', 'extended'])('are read like defineMessages by %s', async (extractor) => {
    const source = "i18n.make({ k: { id: 'a', defaultMessage: 'A' } })"
    expect(await extract(source, { ...settings, extractor })).toMatchObject({ texts: A, findings: [] })
  })

  test('may take a tree without a prefix', async () => {
    const { texts } = await extract("make({ a: { b: 'B' }, c: m('C') })", { ...settings, ...EXTENDED })
    expect(texts).toEqual({ 'a.b': 'B', c: 'C' })
  })

  test('a finding points to its own text in a tree', async () => {
    const { findings } = await extract("make('p', {\n  a: 'A',\n  b: 'B {',\n})", { ...settings, ...EXTENDED })
    expect(findings).toMatchObject([{ rule: 'invalid-icu', id: 'p.b', line: 3 }])
  })
})

describe.each(['formatjs', 'extended'])('under %s', (extractor) => {
  test('a comment is not code', async () => {
    const source = `// import { defineMessage as track } from 'react-intl'
      track({ id: 'clicked' })
      /* formatMessage(on ? { id: 'x', defaultMessage: 'X' } : y) */
      formatMessage({ id: 'a', defaultMessage: 'A' })`
    const { texts, findings } = await extract(source, { extractor })
    expect([texts, findings]).toEqual([A, []])
  })

  test('a description that looks like a call of an alias stays as it is', async () => {
    const description = 'Use many({ a: b }) here'
    const source = `import { defineMessages as many } from 'react-intl'
      many({ a: { id: 'a', defaultMessage: 'A', description: '${description}' } })`
    expect(JSON.parse((await extract(source, { extractor })).records).a.description).toBe(description)
  })

  test('a finding points to its entry, not to a comment or to an entry with a similar text', async () => {
    const source = [
      'defineMessages({',
      "  // b: { id: 'b' },",
      "  a: { id: 'a', defaultMessage: 'b' },",
      "  b: { id: 'b', defaultMessage: '{' },",
      "  c: { defaultMessage: 'It\\'s   {' },",
      '})',
    ]
    const { findings } = await extract(source.join('\n'), { extractor })
    expect(findings.map(({ line }) => line).sort()).toEqual([4, 5])
  })

  test('a syntax error is named with its line', async () => {
    const { findings } = await extract("$t({ id: 'a' })\nconst x = {;", { extractor })
    expect(findings).toMatchObject([
      { rule: 'unreadable-source', line: 2, message: expect.stringContaining('does not parse (Unexpected token)') },
    ])
  })

  test('a message that cannot be flattened is taken as written, and hides no other', async () => {
    const tagged = '<b>{n, plural, one {# row} other {# rows}}</b> left'
    const source = `$t({ id: 'b', defaultMessage: 'A {n, select, other {B}}' })\n$t({ id: 'a', defaultMessage: '${tagged}' })`
    const { texts, findings } = await extract(source, { extractor, flatten: 'true' })
    expect(texts).toEqual({ a: tagged, b: '{n,select,other{A B}}' })
    expect(findings).toMatchObject([
      { rule: 'unreadable-source', line: 2, message: expect.stringContaining('flattened') },
    ])
  })

  test('an Astro file gives the messages of its front matter and its markup', async () => {
    const page = [
      '---',
      "import { scope } from './scope'",
      'const { formatMessage: f } = intl',
      "if (!user) return Astro.redirect('/')",
      "const title = f({ id: `${scope}.title`, defaultMessage: 'Title' })",
      '---',
      "<!-- {f({ id: 'old', defaultMessage: 'Old' })} -->",
      "<p>It's what formatMessage() does.<br>",
      "{items.map((item) => <li>{f({ id: 'item', defaultMessage: 'Item (1' })}<br></li>)}",
      '<FormattedMessage id="tag" defaultMessage="a > b" values={{ x: a > b }}>{(text) => text}</FormattedMessage>',
      '<FormattedMessage id="one" defaultMessage="1"/><FormattedMessage id="two" defaultMessage="{" />',
    ]
    const files = { 'src/page.astro': page.join('\n'), 'src/scope.ts': "export const scope = 's'" }
    const { texts, findings } = await extract(files, { extractor, 'source-ext': 'astro' })
    expect(texts).toEqual({ 's.title': 'Title', item: 'Item (1', tag: 'a > b', one: '1', two: '{' })
    expect(findings).toMatchObject([{ rule: 'invalid-icu', file: 'src/page.astro', line: 11 }])
  })
})

test('a template uses a name that its script gave by destructuring', () => {
  const app = project({
    'src/a.vue': `<template>{{ f({ id: 'a', defaultMessage: 'A' }) }}</template><script setup>const { formatMessage: f } = useIntl()</script>`,
    'lang/en.json': '',
  })
  app.run('update src lang --source-ext vue --extractor extended')
  expect(app.json('lang/en.json')).toEqual(A)
})

test('for what both can read, the parser gives the same records as FormatJS, seed 12', async () => {
  const text = fc.constantFrom(
    ...[
      'Plain',
      ' Größe \n 😀\u00a0x ',
      "It''s '{'",
      'A {n, plural, =0 {no} other {#}} b',
      '<b>x</b><br/>',
      'a\\b &amp;',
    ],
  )
  const literal = fc.tuple(text, fc.constantFrom('quotes', 'template', 'sum', 'cast', 'tag')).map(([value, form]) => {
    const [quoted, template] = [JSON.stringify(value), `\`${value.replaceAll('\\', '\\\\')}\``]
    return {
      quotes: quoted,
      template,
      sum: `${quoted} + '!'`,
      cast: `(${quoted} as string)`,
      tag: `dedent${template}`,
    }[form]
  })
  const fields = fc.record(
    {
      id: fc.nat(999).map((number) => `'id${number}'`),
      defaultMessage: literal,
      description: fc.oneof(literal, fc.constantFrom("{ z: 1, a: 'x' }", "''", 'unknown', '1')),
    },
    { requiredKeys: ['defaultMessage'] },
  )
  const use = fc.tuple(fields, fc.nat(5)).map(([values, form]) => {
    const entries = Object.entries(values)
    const object = `{ ${entries.map(([key, value]) => `${key}: ${value}`).join(',\n')} }`
    return [
      `intl.formatMessage(${object}, { n })`,
      `this.props?.intl?.$t(${object})`,
      `defineMessage({ ...base, ${object.slice(1)} as const)`,
      `defineMessages({\n first: ${object},\n other: messages.other })`,
      `<FormattedMessage ${entries.map(([key, value]) => `${key}={${value}}`).join(' ')}>x</FormattedMessage>`,
      `<Text defaultMessage="Über\n  zwei \\ Zeilen" description='a\n  b' />`,
    ][form]
  })
  const settings = fc.record({
    flatten: fc.constantFrom('true', 'false'),
    'preserve-whitespace': fc.constantFrom('true', 'false'),
    'id-interpolation-pattern': fc.constantFrom(
      '[sha512:contenthash:base64:6]',
      '[name].[ext].[md5:contenthash:hex:8]',
    ),
  })
  const always = { 'additional-component-names': 'Text', 'extract-source-location': 'true', pragma: 'meta' }

  const property = fc.asyncProperty(fc.array(use, { minLength: 1, maxLength: 8 }), settings, async (uses, chosen) => {
    const source = `// @meta team:ü\n${uses.join(';\n')};\n`
    const byFormatjs = await extract(source, { ...always, ...chosen })
    // FormatJS's extractor refuses a return outside a function, which leaves the file to the parser alone.
    const byParser = await extract(`${source}return`, { ...always, ...chosen, ...EXTENDED })
    expect(byFormatjs.records).toContain('"team": "ü"')
    expect(byParser).toEqual(byFormatjs)
  })
  await fc.assert(property, { seed: 12, numRuns: 60 })
})
