import { expect, it } from 'vitest'
import { nearest } from '../../src/text/nearest.ts'

it.each([
  ['b', ['a'], undefined],
  ['fr', ['de', 'pl'], undefined],
  ['tax', ['pay'], undefined],
  ['DE', ['de', 'pl'], 'de'],
  ['sav', ['safe', 'all'], 'safe'],
  ['cart.titel', ['cart.title', 'cart.total'], 'cart.title'],
])('takes %s among %j for a misspelling of %s', (word, choices, expected) => {
  expect(nearest(word, choices)).toBe(expected)
})
