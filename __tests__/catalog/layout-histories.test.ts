import fc from 'fast-check'
import { expect, it } from 'vitest'
import { syncInMemory } from '../support/in-memory.ts'

const IDS = ['a', 'b', 'c', 'd']
const PARTS = ['one', 'two', 'three']

/** For each id, the files that have it. */
const layout = (minLength) => fc.tuple(...IDS.map(() => fc.subarray(PARTS, { minLength })))

function filesOf(locale, partsById, textOf) {
  const entriesIn = (part) => IDS.filter((_, index) => partsById[index].includes(part)).map((id) => [id, textOf(id)])
  return Object.fromEntries(PARTS.map((part) => [`lang/${locale}/${part}.json`, Object.fromEntries(entriesIn(part))]))
}

const history = fc.record({
  german: layout(0),
  sources: fc.array(layout(1), { minLength: 1, maxLength: 3 }),
  untranslated: fc.constantFrom('source', 'empty', 'omit'),
  extractedFile: fc.constantFrom('none', 'extracted-messages.json'),
})

it('keeps every translation in the counterparts of its source files, however those are rearranged', async () => {
  async function holds({ german, sources, untranslated, extractedFile }) {
    const settings = {
      'messages-from': 'catalog',
      'locale-pattern': '{locale}/*.json',
      'extracted-file-name': extractedFile,
      untranslated,
    }
    const translated = IDS.filter((_, index) => german[index].length > 0)
    let files = filesOf('de', german, (id) => `Deutsch ${id}`)
    for (const source of sources) {
      const { after } = await syncInMemory({ ...files, ...filesOf('en', source, (id) => `English ${id}`) }, settings)
      for (const [path, wanted] of Object.entries(filesOf('de', source, (id) => `Deutsch ${id}`))) {
        const found = typeof after[path] === 'string' ? JSON.parse(after[path]) : after[path]
        for (const id of translated) expect(found[id]).toBe(wanted[id])
      }
      expect((await syncInMemory(after, settings)).result.writes).toEqual([])
      files = after
    }
  }
  await fc.assert(fc.asyncProperty(history, holds), { seed: 1, numRuns: 60 })
})
