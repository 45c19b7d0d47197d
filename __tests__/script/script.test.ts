import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { originalName } from '../../src/script/bindings.ts'
import { evaluate } from '../../src/script/evaluate.ts'
import { importLoader } from '../../src/script/imports.ts'
import { parseScript } from '../../src/script/parse.ts'
import { toWildcard } from '../../src/script/patterns.ts'
import { walk } from '../../src/script/walk.ts'

/** The argument of the call of `use` in a script, which may import `files`. */
function used(code, files = {}) {
  const texts = new Map(Object.entries(files).map(([path, text]) => [join(path), text]))
  const script = parseScript(
    code,
    'main.tsx',
    importLoader((path) => texts.get(path)),
  )
  const found = []
  walk(script.program, (each) => {
    if (each.callee?.name === 'use') found.push(each.arguments[0])
  })
  return [found[0], script]
}

const strings = (code, files) =>
  evaluate(...used(code, files))
    .map(toWildcard)
    .sort()

describe('the strings that an expression can be', () => {
  test.each([
    ['use(`a.${x}.${y}${z}`)', ['a.*.*']],
    ["const P = 'a.'; use(P + x + '.b')", ['a.*.b']],
    ["use(`a.${on ? 'x' : `y.${z}`}`)", ['a.x', 'a.y.*']],
    ["use(on && 'a' || null)", ['a']],
    ["const P = 'outer'; function f(P) { use(P) }", ['*']],
    ["const P = 'outer'; function f() { use(P); { var P = 'inner' } }", ['inner']],
    ["const P = 'outer'; for (let P of list) use(P)", ['*']],
    ["let id; if (x) id = 'a'; else id = 'b'; use(id)", ['a', 'b']],
    ["let id = 'a'; [id] = list; use(id)", ['*', 'a']],
    ['let n = 0; n++; use(`step${n}`)', ['step*', 'step0']],
    ['use(`step${index + 1}`)', ['step*']],
    ["const o = Object.freeze({ a: { b: 'x' }, c: 'y' } as const); use(o.a['b'])", ['x']],
    ["const o = { a: 'x', b: 'y' }; use(o[key])", ['x', 'y']],
    ["const o = { a: 'x', ...rest }; use(o.a)", ['*', 'x']],
    ["const o = { a: 'x' }; o.a = other; use(o.a)", ['*', 'x']],
    ["const { a: { b: c }, d = 'z' } = { a: { b: 'x' } }; use(c + d)", ['xz']],
    ["enum E { A = 'a', B = 'b' }; use(E.B)", ['b']],
    ["use(['a', x, 'c'].join('.'))", ['a.*.c']],
    ["use('A.'.concat(x).toLowerCase())", ['a.*']],
    ['const key = (name) => `a.${name}`; use(key(x))', ['a.*']],
    ["const key = (a, b = 'z') => `${a}.${b}`; use(key('x', 'y') + key('w'))", ['x.yw.z']],
    ["const scoped = (a) => ({ b }) => a + b; use(scoped('x')({ b: 'y' }))", ['xy']],
    ["const key = (...parts) => `a.${parts[1]}`; use(key('x', 'y'))", ['a.*']],
    ["const key = (a) => key(a + 'x') + key(a + 'y'); use(key('a'))", ['*']],
    ["const MOST = 5; use('Up to ' + MOST + 1)", ['Up to 51']],
    ["const MOST = 5; use(MOST + 1 + ' rows')", ['* rows']],
    ["class A { static P = 'a' }; namespace N { export const Q = 'b' }; use(A.P + N.Q)", ['ab']],
    ["for (const { id } of [{ id: 'a' }, { id: 'b' }]) use(id)", ['*', 'a', 'b']],
    ["let all = { a: 'x' }; all = Object.values(all); all = all.slice(1); use(all[key])", ['*', 'x']],
    ["use(`a${name && '.b'}.c`)", ['a*.c', 'a.b.c']],
    ['enum E { A, B }; use(E[index])', ['*', 'A', 'B']],
    ["const a = b + 'x', b = a + 'y'; use(a)", ['*yx']],
    ['const a = { ...a }; use(a.b)', ['*']],
  ])('%s', (code, expected) => expect(strings(code)).toEqual(expected))

  test('relative imports are followed, and packages are not', () => {
    const files = {
      'ids/index.ts': "export * from './more.js'; export { B as C } from './more'; export default 'd'",
      'ids/more.ts': "export * from '.'; export const A = 'a', B = 'b'",
      'old.js': "module.exports = { E: 'e' }",
    }
    const imports = "import D, { A, C, Z } from './ids'; import * as all from './ids'; import { P } from 'ids';"
    const code = `${imports} const { E } = require('./old'); use([A, C, D, all.B, E, P, Z].join())`
    expect(strings(code, files)).toEqual(['a,b,d,b,e,*,*'])
  })

  test('a module may be exported whole, or one name at a time', () => {
    const files = { 'all.ts': "export * as ids from './ids'", 'ids.js': "exports.A = 'a'; module.exports.B = 'b'" }
    expect(strings("import { ids } from './all'; use(ids.A + ids.B)", files)).toEqual(['ab'])
  })

  test('constants that double one another end as unknown', () => {
    const doubling = Array.from({ length: 60 }, (_, n) => `const c${n + 1} = c${n} + c${n};`).join('')
    expect(strings(`const c0 = on ? 'a' : 'b'; ${doubling} use(c60)`).every((text) => text.includes('*'))).toBe(true)
  })
})

test.each([
  "import { formatMessage as f } from 'x'; use(f)",
  'const { formatMessage: f } = useIntl(); use(f)',
  'const g = intl.formatMessage, f = g; use(f)',
  'function A({ intl: { formatMessage: f } }) { use(f) }',
])('the original name in %s', (code) => expect(originalName(...used(code))).toBe('formatMessage'))

describe('parsing', () => {
  test.each([
    ['a.js', 'type P = {| a: ?string |}; const A = (p: P) => <b />'],
    ['a.js', 'const a = b satisfies C'],
    ['a.ts', 'const a = <string>b; @sealed export class A { constructor(@inject() b) {} }'],
    ['a.cjs', 'with (a) { return 010 }'],
  ])('%s: %s', (path, code) => expect(parseScript(code, path).program.body.length).toBeGreaterThan(0))

  test.each([
    ['let a\nconst b = {,}', 'it does not parse (Unexpected token)', 2],
    ['let a\n\nlet b c', 'it does not parse (Missing semicolon)', 3],
    ['('.repeat(50_000), 'it is nested too deeply to be parsed', 1],
  ])('a failure has its cause and line (%#)', (code, message, line) => {
    expect(() => parseScript(code, 'a.ts')).toThrow(expect.objectContaining({ message, line }))
  })
})
