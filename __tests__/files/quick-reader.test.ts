import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readInFull } from '../../src/formats/json/read-entries.ts'
import { readQuickly } from '../../src/formats/json/read-quickly.ts'

const string = fc.constantFrom(
  '"a"',
  '"b"',
  '"\\u0061"',
  '"ä \\" \\\\ }, \\n"',
  '""',
  '"__proto__"',
  '"smartling"',
  '"c.d"',
  '"e"',
)
const object = fc
  .tuple(
    string,
    fc.constantFrom('"string":%', '"string":%', '"context":"c", "string" : %', '"string":%,"note":"n"', '"message":%'),
  )
  .map(([text, fields]) => `{ ${fields.replace('%', text)} }`)
const catalog = fc
  .oneof(...[string, object].map((value) => fc.array(fc.tuple(string, value), { minLength: 1, maxLength: 3 })))
  .map((entries) => `{\n${entries.map((entry) => entry.join(': ')).join(',\r\n')}}\n`)
const damage = fc.option(
  fc.tuple(fc.nat(60), fc.nat(1), fc.constantFrom('', ',', '"', '\\', '\t', '}', '\u00a0', '@@', '/**/')),
)

test('whatever the quick reader takes, the full reader reads the same', () => {
  let taken = 0
  fc.assert(
    fc.property(catalog, damage, (sound, cut) => {
      const text = cut ? [...sound].toSpliced(...cut).join('') : sound
      const usual = readQuickly(text)
      if (!usual) return
      taken++
      const { texts, shape, headers, duplicates } = readInFull({ text, bom: false }, 'file')
      expect({ texts: [...texts], shape, headers, duplicates }).toEqual({
        ...usual,
        texts: [...usual.texts],
        headers: [],
        duplicates: [],
      })
    }),
    { seed: 11, numRuns: 10_000 },
  )
  expect(taken).toBeGreaterThan(2000)
})
