import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mergeEntries } from '../../src/plan/branches/merge-entries.ts'

const IDS = ['a', 'b', 'c']
const side = fc.dictionary(fc.constantFrom(...IDS), fc.constantFrom('copy', 'one', 'two', 'three'))
const texts = side.map((entries) => new Map(Object.entries(entries)))
const isTranslation = (_id, text) => text !== undefined && text !== 'copy'

test("no person's change is lost without a conflict being named, on either side", () => {
  const property = fc.property(texts, texts, texts, fc.subarray(IDS), (ancestor, base, branch, edited) => {
    const handEdits = new Set(edited.filter((id) => isTranslation(id, branch.get(id))))
    const { taken, conflicts } = mergeEntries({ ancestor, base, branch, handEdits, isTranslation })
    for (const id of IDS) {
      const wanted = new Set()
      if (handEdits.has(id) && branch.get(id) !== ancestor.get(id)) wanted.add(branch.get(id))
      if (isTranslation(id, base.get(id)) && base.get(id) !== ancestor.get(id)) wanted.add(base.get(id))
      expect(conflicts.includes(id)).toBe(wanted.size === 2)
      if (wanted.size === 1) expect(wanted).toContain((taken.includes(id) ? branch : base).get(id))
    }
  })
  fc.assert(property, { numRuns: 2000 })
})
