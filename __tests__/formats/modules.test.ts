import { expect, test } from 'vitest'
import { edited, parsed, refusalOf, textsOf } from '../support/catalog-files.ts'

test.each([
  ['de.js', 'export default %'],
  ['de.ts', 'export default % as const satisfies Messages'],
  ['de.ts', "import type { M } from './m'\nconst texts: M = %\nexport default texts"],
  ['de.ts', 'export const de = %\nexport const direction = "ltr"'],
  ['de.ts', 'export const messages = %\nexport const formats = {}'],
  ['de.mjs', 'const texts = %\nexport { texts as default }'],
  ['de.js', '// @flow\nexport default (Object.freeze(%): Messages)'],
  ['de.cjs', "'use strict'\nmodule.exports = %"],
  ['de.js', 'exports.messages = %'],
  ['de.cts', 'export = %'],
])('%s: %j is edited', async (path, frame) => {
  const after = await edited(path, frame.replace('%', "{ a: 'A', c: 'C' }"), { b: 'B', c: null })
  expect(after).toBe(frame.replace('%', "{ a: 'A', b: 'B' }"))
})

test.each([
  ['quotes', '{ "a": "A" }', { b: 'B', c: '"C"' }, `{ "a": "A", "b": "B", "c": '"C"' }`],
  ['an apostrophe', "{ a: 'A' }", { 'b.c': "it's" }, `{ a: 'A', 'b.c': "it's" }`],
  ['a template', '{ a: `A` }', { a: '${n}' }, '{ a: `\\${n}` }'],
  ['a sum', "{ a: ('A' +\n 'a'), b: 'B' }", { a: 'Ä' }, "{ a: 'Ä', b: 'B' }"],
  [
    'a new group',
    "{\n  a: {\n    x: 'X',\n  },\n}",
    { 'b.y': 'Y' },
    "{\n  a: {\n    x: 'X',\n  },\n  b: {\n    y: 'Y',\n  },\n}",
  ],
  ['a cast group', "{ a: { x: 'X' } as const }", { 'a.y': 'Y' }, "{ a: { x: 'X', y: 'Y' } as const }"],
  [
    'what is no literal',
    "{ ...base, a: name(), b() {}, [c]: 'C', d, e: /}/ }",
    { a: 'A', b: null, d: 'D', f: 'F' },
    "{ ...base, a: name(), b() {}, [c]: 'C', d, e: /}/, f: 'F' }",
  ],
  ['the prototype', "{ a: 'A' }", { ['__proto__']: 'P' }, "{ ['__proto__']: 'P', a: 'A' }"],
])('%s', async (_, before, edits, after) => {
  expect(await edited('de.ts', `export default ${before}`, edits)).toBe(`export default ${after}`)
})

test('a constant is read, and left as it is', async () => {
  const source = "const ok = 'OK'\nconst common = { a: 'A', b: 'B' }\nexport default { ...common, b: 'Bee', ok }"
  expect(await textsOf('de.ts', source)).toEqual({ a: 'A', b: 'Bee', ok: 'OK' })
  expect((await parsed('de.ts', source)).duplicates).toEqual([])
  expect(await edited('de.ts', source, { a: null, ok: 'Gut' })).toBe(source)
})

test.each([
  ['de.ts', {}, "export default {\n  a: 'A',\n}\n"],
  ['de.cjs', {}, "module.exports = {\n  a: 'A',\n}\n"],
  ['de.js', { 'en.js': 'module.exports = {\n\t"x": "X"\n};\n' }, 'module.exports = {\n\t"a": "A"\n};\n'],
  ['de.ts', { 'en.ts': "export const messages = {\n  x: 'X',\n}" }, "export const messages = {\n  a: 'A',\n}\n"],
  ['de.ts', { 'en-US.ts': "export const enUS = {\n  x: 'X',\n}" }, "export const de = {\n  a: 'A',\n}\n"],
])('a new %s beside %j', async (path, siblings, after) => {
  expect(await edited(path, '', { a: 'A' }, { siblings, locale: 'de' })).toBe(after)
})

test.each([
  ["export default {\n  a: 'it's',\n}", /^2: .*does not parse/],
  ['\nexport default load()', /^2: .*exports no object/],
  ['export const a = {}\nexport const b = {}', /several objects: a and b/],
  ["export default {\n<<<<<<< HEAD\n  a: 'A',\n=======\n>>>>>>> other\n}", /^2: .*merge conflict/],
  [`export default ${'{a:'.repeat(201)}1${'}'.repeat(201)}`, /deeper than the limit|too deeply/],
])('bad input is refused: %#', async (content, cause) => {
  expect(await refusalOf('de.ts', content)).toMatch(cause)
})
