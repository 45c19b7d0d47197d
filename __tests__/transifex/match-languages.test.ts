import { expect, it } from 'vitest'
import { matchLanguages } from '../../src/sources/transifex/match-languages.ts'

function match(names, codes, { given = {} } = {}) {
  const project = { 'transifex-languages': new Map(Object.entries(given)) }
  const result = matchLanguages({ project, locales: names.map((name) => ({ name, isSource: name === 'en' })) }, codes)
  return { ...result, codes: Object.fromEntries([...result.codes].map(([{ name }, code]) => [name, code])) }
}

it('gives a file to the code that is its very name, before one that is spelt otherwise', () => {
  expect(match(['pt_BR'], ['pt-BR', 'pt_BR'])).toMatchObject({ codes: { pt_BR: 'pt_BR' }, unusedCodes: ['pt-BR'] })
})

it('lets transifex-languages beat the name', () => {
  const { codes, unusedCodes } = match(['de'], ['de', 'de_DE'], { given: { de_DE: 'de' } })
  expect([codes, unusedCodes]).toEqual([{ de: 'de_DE' }, ['de']])
})

it('refuses two codes for one locale', () => {
  expect(() => match(['de'], ['de_AT', 'de_DE'], { given: { de_AT: 'de', de_DE: 'de' } })).toThrow(
    'both de_AT and de_DE',
  )
})

it("never pulls into the source locale's file", () => {
  expect(match(['en', 'de'], ['en', 'de_DE'], { given: { de_DE: 'en' } }).codes).toEqual({})
})
