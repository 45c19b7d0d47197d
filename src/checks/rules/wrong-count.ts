import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser'
import { countsBySelector, partsFor } from '../../icu/branches.ts'
import { astOf, findInLiterals, plurals, spanOfBranch } from '../../icu/outline.ts'
import { quote } from '../../text/words.ts'
import type { JudgedText, TextFault, TextRule } from '../rule.ts'

const showsValue = (parts: MessageFormatElement[], name: string) =>
  parts.some((part) => (part.type === TYPE.argument || part.type === TYPE.number) && part.value === name)

const saysOne = (parts: MessageFormatElement[]) =>
  parts.some((part) => part.type === TYPE.literal && /(?<![\d.,])1(?![.,]?\d)/.test(part.value))

/** Before a value or a digit, as in #{id}, it is a number sign. After a letter it is part of a name, such as C#. */
const POUND = /(?<![A-Z&])#(?! ?[{\d])/
/** Where the source text has no plural, only this place shows that a count is meant. */
const POUND_AFTER_VALUE = /(?<=\} ?)#(?! ?[{\d])/

function plainPound({ text, source }: JudgedText): TextFault | undefined {
  if (!source || findInLiterals(source, /#/)) return undefined
  const [plural] = [...source.counting, ...plurals(text)]
  const counted = plural ?? source.uses.find(({ type }) => type !== TYPE.tag)
  if (!counted) return undefined
  const at = findInLiterals(text, plural ? POUND : POUND_AFTER_VALUE)
  if (!at) return undefined
  return {
    message: '# stands for the count only directly inside a plural. Here the app shows the sign itself.',
    fix: `Remove it, or write {${counted.value}, number} in its place.`,
    at,
    example: {},
  }
}

function lostCount({ text, source, locale, sourceLocale }: JudgedText): TextFault | undefined {
  if (!source) return undefined
  for (const plural of plurals(text)) {
    const name = plural.value
    for (const [selector, counts] of countsBySelector(plural, locale)) {
      const branch = plural.options[selector]
      // A branch for a single number may spell it out: "eine Datei". French, where "one" covers 0 too, does the same.
      const [first, second] = counts.filter((count) => count > plural.offset)
      if (!branch || first === undefined || second === undefined) continue
      const isForOne = selector !== 'other' && first - plural.offset === 1
      const count = first - plural.offset === 1 ? second : first
      const parts = partsFor(astOf(text), name, count, locale)
      const meant = partsFor(astOf(source), name, count, sourceLocale)
      const isFixed = saysOne(branch.value) && !saysOne(meant)
      if (showsValue(parts, name) || !(isFixed || showsValue(meant, name))) continue
      const covered = isForOne ? `is also the branch for ${count}` : 'stands for many counts'
      return {
        message: `The branch ${quote(selector)} of {${name}} ${isFixed ? 'always says 1' : 'does not show the count'}, but ${covered}.`,
        fix: `Put # into that branch.${isForOne ? ` A text for ${first} alone goes into =${first} {...}.` : ''}`,
        at: spanOfBranch(text, plural, selector),
        example: { [name]: count },
      }
    }
  }
  return undefined
}

export const wrongCount: TextRule = (judged) => plainPound(judged) ?? lostCount(judged)
