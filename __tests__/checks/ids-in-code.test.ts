import { describe, expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const FROM_CATALOG = { 'messages-from': 'catalog', rules: 'unused-id=warning' }

const idsOf = ({ findings }, name) => findings.filter(({ rule }) => rule === name).map(({ id }) => id)

describe('missing-text', () => {
  const files = { 'src/a.tsx': '\n<FormattedMessage id="titel" />', 'lang/en.json': { title: 'Shop' } }

  test('is an error under messages-from: catalog, and names the id that may be meant', async () => {
    const { result } = await syncInMemory(files, { 'messages-from': 'catalog' })
    expect(result.findings).toMatchObject([
      {
        rule: 'missing-text',
        level: 'error',
        id: 'titel',
        file: 'src/a.tsx',
        line: 2,
        fix: expect.stringContaining('"title"'),
      },
    ])
  })

  test('is otherwise a warning, which stays once the id is written as its own text', async () => {
    const { after } = await syncInMemory({ ...files, 'lang/de.json': {} })
    expect(JSON.parse(after['lang/en.json']).titel).toBe('titel')
    expect((await syncInMemory(after)).result.findings).toMatchObject([{ rule: 'missing-text', level: 'warning' }])
  })

  test.each([
    ["formatMessage({ id: on ? 'ok' : 'no' })", ['no']],
    ["const ID = 'no'; formatMessage({ id: ID })", ['no']],
    ["defineMessages({ one: { id: 'no' } })", ['no']],
    ["const { formatMessage: f } = useIntl(); f({ id: 'no' })", ['no']],
    ["formatMessage({ id: 'same.as.id' })", ['same.as.id']],
    ["formatMessage({ id: 'no', defaultMessage: text })", []],
    ['<FormattedMessage id="no" {...rest} />', []],
    [`formatMessage({ id: 'no' }); ${code({ no: 'No' })}`, []],
    [code({ no: '' }), []],
    ["formatMessage({ id: 'empty' })", []],
    ["formatMessage({ id: 'OK' })", []],
    ["const all = { a: 'ok', b: 'no' }; formatMessage({ id: all[key] })", []],
  ])('%s: %j', async (source, missing) => {
    const english = { ok: 'OK', OK: 'OK', empty: '', 'same.as.id': 'same.as.id' }
    const { result } = await syncInMemory({ 'src/a.tsx': source, 'lang/en.json': english }, FROM_CATALOG)
    expect(idsOf(result, 'missing-text')).toEqual(missing)
  })

  test.each([
    ['in a test', { 'src/a.tsx': '', 'src/a.test.tsx': files['src/a.tsx'] }],
    ['while a file that may have the text cannot be read', { 'src/b.ts': 'defineMessage({;' }],
  ])('is silent %s', async (_, changed) => {
    expect(idsOf((await syncInMemory({ ...files, ...changed }, FROM_CATALOG)).result, 'missing-text')).toEqual([])
  })

  test("leaves the ids of a plug-in's host alone", async () => {
    const english = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`users.m${n}`, 'Text']))
    const source = ['framework.save', 'users.no', 'user.m1'].map((id) => `formatMessage({ id: '${id}' })`).join('\n')
    const { result } = await syncInMemory({ 'src/a.ts': source, 'lang/en.json': english }, FROM_CATALOG)
    expect(idsOf(result, 'missing-text')).toEqual(['users.no', 'user.m1'])
  })
})

describe('unused-id', () => {
  const files = {
    'src/a.ts': "formatMessage({ id: 'used' }); formatMessage({ id: `status.${name}` })",
    'lang/en.json': { dead: 'Dead', 'status.open': 'Open', used: 'Used' },
    'lang/de.json': { dead: 'Tot' },
  }

  test('points into the source catalog, and removes nothing', async () => {
    const { result, after } = await syncInMemory(files, FROM_CATALOG)
    expect(result.findings).toMatchObject([{ rule: 'unused-id', id: 'dead', file: 'lang/en.json', line: 2 }])
    expect(JSON.parse(after['lang/de.json']).dead).toBe('Tot')
  })

  test.each([
    ['by default', files, { 'messages-from': 'catalog' }],
    ['for an id under keep', files, { ...FROM_CATALOG, keep: 'dead' }],
    ['while a file cannot be read', { ...files, 'src/b.ts': 'formatMessage({;' }, FROM_CATALOG],
    ['where there is no code', { 'lang/en.json': files['lang/en.json'] }, FROM_CATALOG],
  ])('is silent %s', async (_, given, settings) => {
    expect(idsOf((await syncInMemory(given, settings)).result, 'unused-id')).toEqual([])
  })
})

test("a useTranslations that the project's own module passes on from next-intl is checked", async () => {
  const files = {
    'src/i18n.ts': "export { useTranslations } from 'next-intl'",
    'src/a.ts': "import { useTranslations } from './i18n'\nuseTranslations('cart')('no')",
    'lang/en.json': { cart: { title: 'Cart' } },
  }
  expect(idsOf((await syncInMemory(files, FROM_CATALOG)).result, 'missing-text')).toEqual(['cart.no'])
})

describe('next-intl', () => {
  const english = { cart: { step: { one: 'One' }, title: 'Cart' }, help: 'Help' }
  const imports =
    "import { useTranslations, useTranslations as useT, useMessages } from 'next-intl'\nimport { getTranslations } from 'next-intl/server'\n"
  const inCart = "const t = useTranslations('cart');"
  const all = ['cart.step.one', 'cart.title', 'help']

  test.each([
    [`${inCart} t('title'); t.rich('a'); t.markup('b')`, ['cart.a', 'cart.b'], ['cart.title']],
    ["const t = useT(); t('cart.title'); t('cart')", ['cart'], ['cart.title']],
    ["const t = await getTranslations('cart.step'); t(on ? 'one' : 'two')", ['cart.step.two'], ['cart.step.one']],
    ["const t = await getTranslations({ locale, namespace: 'cart' }); t('title')", [], ['cart.title']],
    ["(await getTranslations({ locale }))('help')", [], ['help']],
    ["const [data, t] = await Promise.all([load(), getTranslations('cart')]); t('a')", ['cart.a'], []],
    [
      `function A() { ${inCart} t('title') } function B() { const t = useTranslations(); t('title') }`,
      ['title'],
      ['cart.title'],
    ],
    [`${inCart} list.map((t) => t('no')); useMemo(() => 1, [t])`, [], []],
    [`${inCart} t(\`step.\${n}\`)`, [], ['cart.step.one']],
    ["getTranslations('cart').then((t) => t('a'))", ['cart.a'], []],
    ["const t = use(getTranslations('cart')); t('a')", ['cart.a'], []],
    ["const { useTranslations: useOwn } = require('next-intl'); useOwn('cart')('a')", ['cart.a'], []],
    [`${inCart} t(key)`, [], ['cart.step.one', 'cart.title']],
    [`${inCart} t.raw('step'); t('list.0')`, [], ['cart.step.one']],
    [`${inCart} t.has('a') && t('a')`, [], []],
    [`${inCart} <Row t={t} />`, [], ['cart.step.one', 'cart.title']],
    ["let t = useTranslations('cart'); t = other; t('no')", [], ['cart.step.one', 'cart.title']],
    ["const t = useTranslations(group); t('title'); t('no')", [], ['cart.title']],
    ['const messages = useMessages(); messages.cart.step[n]; <Provider messages={messages} />', [], ['cart.step.one']],
  ])('%s', async (source, missing, used) => {
    const { result } = await syncInMemory({ 'src/a.tsx': imports + source, 'lang/en.json': english }, FROM_CATALOG)
    expect(idsOf(result, 'missing-text')).toEqual(missing)
    expect(idsOf(result, 'unused-id')).toEqual(all.filter((id) => !used.includes(id)))
  })

  test("a function of that name from the project's own code uses ids, but is not held to the catalog", async () => {
    const source = `import { useTranslations } from '@/i18n'; ${inCart} t('title'); t('no')`
    const { result } = await syncInMemory({ 'src/a.tsx': source, 'lang/en.json': english }, FROM_CATALOG)
    expect([idsOf(result, 'missing-text'), idsOf(result, 'unused-id')]).toEqual([[], ['cart.step.one', 'help']])
  })
})
