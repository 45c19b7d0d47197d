/** @module-tag slow */
import { runInNewContext } from 'node:vm'
import * as dotProperties from 'dot-properties'
import fc from 'fast-check'
import { po } from 'gettext-parser'
import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { parsed } from '../support/catalog-files.ts'

const PIECES = [
  ...'ab ä😀\n\t\r\\"\'`#!:=,-?*&|>%@{}[]\u00a0\u2028\u0085\u0001',
  ...[
    '$',
    '{n}',
    ': ',
    ' #',
    '\\n',
    '\\u',
    '*/',
    '//',
    'no',
    'null',
    '1',
    '1.5',
    '~',
    '---',
    '<<<<<<< ',
    'word '.repeat(20),
  ],
]
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(''))
const part = fc.constantFrom('a', 'b', 'c', 'B', 'message', 'no', '404', 'x y', 'ü', 'constructor')
const id = fc.oneof(
  { weight: 5, arbitrary: fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('.')) },
  { weight: 1, arbitrary: text.filter((each) => each !== '') },
)
const entries = fc.uniqueArray(fc.tuple(id, text), { selector: ([key]) => key, maxLength: 7 })

/** Nests an id where no other is in its way. */
function nest(flat) {
  const root = new Map()
  for (const [key, value] of flat) {
    const parts = key.split('.')
    const clashes = parts.includes('') || flat.some(([other]) => key.startsWith(`${other}.`))
    let group = root
    for (const name of clashes ? [] : parts.slice(0, -1))
      group = group.get(name) ?? group.set(name, new Map()).get(name)
    group.set(clashes ? key : parts.at(-1), value)
  }
  const plain = (node) => (node instanceof Map ? Object.fromEntries([...node].map(([k, v]) => [k, plain(v)])) : node)
  return plain(root)
}

const flatten = (node, prefix = '') =>
  Object.entries(node ?? {}).flatMap(([key, value]) =>
    value && typeof value === 'object' ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
  )

const oneOf = (choices, seed) => choices[seed % choices.length]
/** Puts a comment before some of the lines that `isStart` finds. */
const commented = (source, isStart, comment, seed) =>
  source
    .split('\n')
    .map((line, index) => (isStart.test(line) && (seed + index) % 3 === 0 ? `${comment}\n${line}` : line))
    .join('\n')

/** Each is written and read by other code than ours. */
const FORMATS = {
  'de.json': {
    write: (flat, seed) => JSON.stringify(nest(flat), null, oneOf([0, 2, '\t'], seed)),
    read: (source) => flatten(JSON.parse(source)),
  },
  'de.yml': {
    write: (flat, seed) => {
      const source = stringify(seed % 2 ? nest(flat) : Object.fromEntries(flat), {
        indent: oneOf([2, 4, 3], seed),
        lineWidth: oneOf([0, 30], seed >> 1),
        defaultStringType: oneOf(['PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_FOLDED', 'BLOCK_LITERAL'], seed),
        defaultKeyType: 'PLAIN',
        collectionStyle: seed % 7 === 0 ? 'flow' : 'block',
      })
      return seed % 7 === 0 ? source : commented(source, /^\w+:/, '# note', seed)
    },
    read: (source) => flatten(load(source)),
  },
  'de.cjs': {
    write: (flat, seed) => {
      let source = JSON.stringify(seed % 2 ? nest(flat) : Object.fromEntries(flat), null, oneOf([2, 4, 0], seed))
      if (seed % 5 < 3) source = source.replace(/(?<=\n +)"([a-z]+)":/g, '$1:').replace(/(?<=["}])(?=\n *\})/g, ',')
      return `module.exports = ${commented(source, /^ +\w+:/, '// note', seed)};\n`
    },
    read: (source) => flatten(runInNewContext(`${source};module.exports`, { module: {} })),
  },
  'de.po': {
    write: (flat, seed) => {
      const messages = flat.map(([msgid, value], index) => [
        msgid,
        {
          msgid,
          msgstr: [value],
          comments: index % 2 ? { translator: 'note', flag: 'fuzzy', reference: 'a.js:1' } : {},
        },
      ])
      const data = { charset: 'utf-8', headers: { Language: 'de' }, translations: { '': Object.fromEntries(messages) } }
      return po.compile(data, { foldLength: oneOf([0, 76, 20], seed) }).toString()
    },
    read: (source) =>
      Object.values(po.parse(source).translations[''])
        .filter(({ msgid }) => msgid !== '')
        .map(({ msgid, msgstr }) => [msgid, msgstr[0]]),
  },
  'de.properties': {
    write: (flat, seed) =>
      dotProperties.stringify(
        flat.flatMap((entry, index) => ((seed + index) % 3 === 0 ? ['note', entry] : [entry])),
        { keySep: oneOf(['=', ' = ', ': '], seed), latin1: seed % 2 === 0, lineWidth: oneOf([null, 30], seed >> 1) },
      ),
    read: (source) => dotProperties.parseLines(source).filter(Array.isArray),
  },
}

const scenario = fc.record({
  before: entries,
  seed: fc.nat(1000),
  additions: entries,
  changes: fc.array(fc.tuple(fc.nat(), fc.option(text, { freq: 2 }), fc.option(id, { freq: 2 })), { maxLength: 4 }),
})

/** New entries, and for some of the old ones a new text, a removal or a new id. */
function editsFor({ before, additions, changes }) {
  const edits = new Map(additions.map(([key, value]) => [key, { text: value, description: value }]))
  for (const [index, value, newId] of before.length > 0 ? changes : []) {
    const [key, old] = oneOf(before, index)
    edits.set(key, value === null ? null : { text: value })
    if (value === null && newId !== null) edits.set(newId, { text: old, formerId: key })
  }
  return edits
}

/** The reference writers and readers disagree on a few texts of their own. */
function readsBack(format, source, flat) {
  try {
    const read = new Map(format.read(source))
    return read.size === flat.length && flat.every(([key, value]) => read.get(key) === value)
  } catch {
    return false
  }
}

test.each(Object.entries(FORMATS))('%s is read and edited as its reference parser sees it', async (path, format) => {
  await fc.assert(
    fc.asyncProperty(scenario, async (given) => {
      const { before, seed } = given
      const source = format.write(before, seed).replaceAll('\n', seed % 11 < 3 ? '\r\n' : '\n')
      fc.pre(readsBack(format, source, before) && !/^<{7}/m.test(source))
      const edits = editsFor(given)
      const file = await parsed(path, source, { ids: [...before.map(([key]) => key), ...edits.keys()] })
      // In JSON, `{ "a": { "message": "" } }` is Crowdin's format if `a` is an id. Other formats refuse that.
      fc.pre(before.every(([key]) => !key.endsWith('.message') || !edits.has(key.slice(0, -'.message'.length))))
      expect(file.texts).toEqual(new Map(before))
      expect(file.edit(before.map(([key, value]) => [key, { text: value }])).bytes.toString() || source).toBe(source)

      const expected = new Map(before)
      for (const [key, edit] of edits) edit ? expected.set(key, edit.text) : expected.delete(key)
      const { bytes } = file.edit(edits)
      const after = format.read(bytes.toString())
      expect([new Map(after), after.length]).toEqual([expected, expected.size])
      if (source.includes('\r\n')) expect(bytes.toString()).not.toMatch(/(?<!\r)\n/)
      expect(file.withBytes(bytes).edit(edits).bytes).toBe(bytes)
    }),
    { seed: 13, numRuns: Number(process.env.RUNS ?? 400) },
  )
})

test.each(Object.entries(FORMATS))('adding an entry to %s and removing it leaves every byte', async (path, format) => {
  await fc.assert(
    fc.asyncProperty(entries, fc.nat(1000), id, text, async (before, seed, key, value) => {
      const source = format.write(before, seed)
      const clashes = before.some(([other]) => `${other}.`.startsWith(`${key}.`))
      fc.pre(before.length > 0 && !clashes && readsBack(format, source, before) && !/^<{7}/m.test(source))
      const file = await parsed(path, source, { ids: [key, ...before.map(([other]) => other)] })
      const added = file.withBytes(file.edit([[key, { text: value }]]).bytes)
      expect(added.edit([[key, null]]).bytes.toString()).toBe(source)
    }),
    { seed: 14, numRuns: Number(process.env.RUNS ?? 200) },
  )
})
