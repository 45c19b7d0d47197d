/** @module-tag slow */

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'
import { code } from '../support/project.ts'

const LOCALES = ['de', 'fr']
const id = fc.constantFrom('a', 'a.b', 'a.b.c', 'a.de', 'b', '7', '__proto__', 'ü "x"')
const text = fc.constantFrom('Open', 'Save', 'Hi {name}', 'Close')
const step = fc.oneof(
  fc.record({ set: id, text }),
  fc.record({ set: id, text }),
  fc.record({ remove: id }),
  fc.record({ rename: id, to: id }),
  fc.record({ translate: id, locale: fc.constantFrom(...LOCALES) }),
  fc.record({ translate: id, locale: fc.constantFrom(...LOCALES) }),
  fc.record({ blank: id, locale: fc.constantFrom(...LOCALES) }),
  fc.record({ hide: id }),
  fc.record({ offer: fc.option(fc.constantFrom('Gut', 'Prima'), { nil: undefined }), text }),
)
const history = fc.array(fc.array(step, { maxLength: 5 }), { minLength: 2, maxLength: 7 })
const settings = fc.record(
  {
    untranslated: fc.constantFrom('source', 'empty', 'omit'),
    prune: fc.constantFrom('safe', 'safe', 'all', 'never'),
    'remove-default-message': fc.boolean(),
    'source-catalog': fc.constantFrom('lang/en.json', 'source.json'),
    'extracted-file-name': fc.constantFrom('extracted.json', 'extracted.json', 'none'),
    translations: fc.constantFrom('update', 'update', 'update', 'read-only'),
  },
  { requiredKeys: ['untranslated', 'prune', 'extracted-file-name'] },
)

const entriesOf = (json) => new Map(Object.entries(JSON.parse(json)))
// Spaced and escaped as no writer of ours would, so that a rewritten entry shows.
const byHand = ([key, value]) => `${JSON.stringify(key)}  :${JSON.stringify(value).replace('W', '\\u0057')}`
const isHumanText = (value) => value.startsWith('Wort')

/** Plays a history, and calls `check` with the files before and after each update. */
async function play(rounds, chosen, check) {
  const messages = new Map([['fixed', 'Fixed']])
  const hidden = new Set()
  let files = { 'lang/en.json': '{}', 'lang/de.json': '{}', 'lang/fr.json': '{}', 'lib.json': '{}' }
  let serial = 0
  const edit = (locale, key, value) => {
    const entries = entriesOf(files[`lang/${locale}.json`]).set(key, value)
    files[`lang/${locale}.json`] = `{\n${[...entries].map(byHand).join(',\n')}\n}`
  }
  for (const steps of rounds) {
    for (const change of steps) {
      if (change.set) messages.set(change.set, change.text)
      if (change.remove) messages.delete(change.remove)
      if (change.hide && messages.delete(change.hide)) hidden.add(change.hide)
      if (change.rename && messages.has(change.rename) && !messages.has(change.to)) {
        messages.set(change.to, messages.get(change.rename)).delete(change.rename)
      }
      if (change.translate) edit(change.locale, change.translate, `Wort ${serial++}`)
      if (change.blank) edit(change.locale, change.blank, '')
      if ('offer' in change)
        files['lib.json'] = JSON.stringify({ b: { __id__: 'b', defaultMessage: change.text, de: change.offer } })
    }
    files['src/a.ts'] =
      code(Object.fromEntries(messages)) + [...hidden].map((key) => `t(${JSON.stringify(key)})\n`).join('')
    const run = (input) => syncInMemory(input, { ...chosen, extra: 'lib.json' })
    const { result, after } = await run(files)
    await check({ before: files, after, result, run, live: new Set(messages.keys()) })
    files = after
  }
}

const forAllHistories = (check) =>
  fc.assert(
    fc.asyncProperty(history, settings, (rounds, chosen) => play(rounds, chosen, check)),
    { seed: 20261220, numRuns: Number(process.env.RUNS ?? 250) },
  )

test('the translation of a live id never changes, and keeps its bytes', () =>
  forAllHistories(({ before, after, live }) => {
    for (const path of LOCALES.map((locale) => `lang/${locale}.json`)) {
      for (const entry of entriesOf(before[path])) {
        if (!live.has(entry[0]) || !isHumanText(entry[1])) continue
        expect(entriesOf(after[path]).get(entry[0])).toBe(entry[1])
        if (before[path].includes(byHand(entry))) expect(after[path]).toContain(byHand(entry))
      }
    }
  }))

test('every translation that goes is counted', () =>
  forAllHistories(({ before, after, result }) => {
    const lost = LOCALES.flatMap((locale) => {
      const remaining = new Set(entriesOf(after[`lang/${locale}.json`]).values())
      return [...entriesOf(before[`lang/${locale}.json`]).values()].filter(
        (value) => isHumanText(value) && !remaining.has(value),
      )
    })
    expect(result.messages.removed.reduce((sum, { translations }) => sum + translations, 0)).toBeGreaterThanOrEqual(
      lost.length,
    )
  }))

test('a second run changes nothing', () =>
  forAllHistories(async ({ after, run }) => {
    expect((await run(after)).after).toEqual(after)
  }))

test('a run that is cut short after any file is finished by the next, with the same result', () =>
  forAllHistories(async ({ before, after, result, run }) => {
    const partial = { ...before }
    for (const write of result.writes.slice(0, -1)) {
      partial[write.path] = write.after?.toString()
      expect((await run(partial)).after).toEqual(after)
    }
  }))
