import { type MessageFormatElement, type PluralElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { groupBy } from '../text/collections.ts'
import { branchesOf } from './parse.ts'
import { categoryOf, countsByCategory } from './plural-categories.ts'

/** The selector of the branch that the app shows for `count`. */
export function selectorFor({ options, offset, pluralType }: PluralElement, count: number, locale: string): string {
  if (options[`=${count}`]) return `=${count}`
  const category = categoryOf(count - offset, locale, pluralType ?? 'cardinal')
  return options[category] ? category : 'other'
}

/** For each branch that some whole number reaches, examples of such numbers. Empty for an unknown locale. */
export function countsBySelector(plural: PluralElement, locale: string): Map<string, [number, ...number[]]> {
  const samples = [...countsByCategory(locale, plural.pluralType ?? 'cardinal').values()].flat()
  if (samples.length === 0) return new Map()
  const exact = Object.keys(plural.options).flatMap((key) => (/^=\d+$/.test(key) ? Number(key.slice(1)) : []))
  const counts = new Set([...samples.map((count) => count + plural.offset), ...exact])
  // Zero comes last, being the poorest example.
  const ordered = [...counts].sort((left, right) => (left || Infinity) - (right || Infinity))
  return groupBy(ordered, (count) => selectorFor(plural, count, locale))
}

/**
 * The words and values that a message may show when the value `name` is `count`. Its `#` is given as an argument.
 * A plural or select on another value contributes all of its branches.
 */
export function partsFor(ast: MessageFormatElement[], name: string, count: number, locale: string) {
  const partsOf = (elements: MessageFormatElement[], counted: string): MessageFormatElement[] =>
    elements.flatMap((element): MessageFormatElement[] => {
      if (element.type === TYPE.pound) return [{ type: TYPE.argument, value: counted }]
      if (element.type === TYPE.tag || element.type === TYPE.select) {
        return branchesOf(element).flatMap((branch) => partsOf(branch, counted))
      }
      if (element.type !== TYPE.plural) return [element]
      const chosen = element.value === name && element.options[selectorFor(element, count, locale)]
      return (chosen ? [chosen.value] : branchesOf(element)).flatMap((branch) => partsOf(branch, element.value))
    })
  return partsOf(ast, '')
}
