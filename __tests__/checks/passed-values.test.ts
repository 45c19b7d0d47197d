import { describe, expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'

const LABEL = "{ id: 'a', defaultMessage: 'Name' }"
const DECLARED = `const all = defineMessages({ a: ${LABEL}, b: { id: 'b', defaultMessage: 'B' } });`
const GERMAN = 'Name (bis {max})'

const sync = (source, settings, german = GERMAN) =>
  syncInMemory({ 'src/a.tsx': source, 'lang/de.json': { a: german } }, settings)

const rulesOf = ({ result }) => result.findings.map(({ rule, level }) => `${level} ${rule}`)

describe('a value that only the translation has', () => {
  test.each([
    '<FormattedMessage id="a" defaultMessage="Name" values={{ max: 30 }} />',
    `intl.formatMessage(${LABEL}, { max, min }).trim(); intl.formatMessage({ id: 'a' }, { ...more, max })`,
    `${DECLARED} $t(all.a, { max }); $t(all.b); <FormattedMessage {...all.a} values={{ max }} />`,
    `const one = defineMessage(${LABEL}); $t(one, { max })`,
  ])('is no fault if every use passes it: %s', async (source) => expect(rulesOf(await sync(source))).toEqual([]))

  test.each([
    `$t(${LABEL}, { min })`,
    `$t(${LABEL}, values)`,
    `$t(${LABEL}, { max: (parts) => parts })`,
    `$t(${LABEL}, { max }); $t({ id: 'a' })`,
    `${DECLARED} $t(all.a, { max }); $t(all[key])`,
    `${DECLARED} $t(all.a, { max }); <Field label={all.a} values={{ max }} />`,
    `${DECLARED} $t(all.a, { max }); export default all`,
    `export ${DECLARED} $t(all.a, { max })`,
    DECLARED,
  ])('is an error if a use may lack it: %s', async (source) => {
    expect(rulesOf(await sync(source))).toEqual(['error unknown-value'])
  })

  test('hides no other fault', async () => {
    const source = "$t({ id: 'a', defaultMessage: 'Hi {name}' }, { name, max })"
    expect(rulesOf(await sync(source))).toEqual(['warning missing-value'])
    expect(rulesOf(await sync(source, {}, '{name} {max} {min}'))).toEqual(['error unknown-value'])
  })

  test('is a warning where the compiled catalog falls back, until the id is exempt', async () => {
    const source = `$t(${LABEL}, { max })`
    const compiled = await sync(source, { 'compile-dir': 'out' })
    expect(rulesOf(compiled)).toEqual(['warning unknown-value'])
    expect(JSON.parse(compiled.after['out/de.json']).a).toBe('Name')

    const config = { 'compile-dir': 'out', exempt: [{ rule: 'unknown-value', ids: ['a'] }] }
    const exempt = await syncInMemory({ ...compiled.after, 'g11n-sync.json': config })
    expect([rulesOf(exempt), JSON.parse(exempt.after['out/de.json']).a]).toEqual([[], GERMAN])
  })
})
