import {
  type MessageFormatElement,
  type PluralElement,
  type SelectElement,
  TYPE,
} from '@formatjs/icu-messageformat-parser'
import { countsBySelector, selectorFor } from '../../icu/branches.ts'
import { hasOnlyWords, isEmpty, isEnding } from '../../icu/empty.ts'
import { astOf, type Outline, spanOf, spanOfBranch } from '../../icu/outline.ts'
import { quote } from '../../text/words.ts'
import type { JudgedText, TextFault, TextRule } from '../rule.ts'

type Choice = PluralElement | SelectElement

const isChoice = (element: MessageFormatElement): element is Choice =>
  element.type === TYPE.plural || element.type === TYPE.select

/** A value that leads to the branch. Undefined if none does. */
function valueFor(choice: Choice, selector: string, locale: string): string | number | undefined {
  return choice.type === TYPE.plural ? countsBySelector(choice, locale).get(selector)?.[0] : selector
}

function branchFor(choice: Choice, value: string | number, locale: string): MessageFormatElement[] {
  const selector = choice.type === TYPE.plural ? selectorFor(choice, Number(value), locale) : String(value)
  return (Object.hasOwn(choice.options, selector) ? choice.options[selector] : choice.options.other)?.value ?? []
}

const ENDS_IN_LETTER = /[\p{L}\p{M}]$/u

/** Whether a translator may well have emptied branches on purpose. */
function mayBeEmpty(choice: Choice, outline: Outline): boolean {
  const { start, end } = spanOf(choice)
  // The words need not change with the count, and have been moved out of the plural.
  const hasWordsAround = outline.literals.some(
    (one) => (one.end <= start || one.start >= end) && /\p{L}/u.test(one.value),
  )
  if (hasWordsAround && isEmpty([choice])) return true
  // It is the ending of a word: `Datei{n, plural, one {} other {en}}`.
  return hasOnlyWords(choice) && ENDS_IN_LETTER.test(outline.text.slice(0, start))
}

function emptyChoice({ text, source, locale, sourceLocale }: JudgedText): TextFault | undefined {
  if (!source) return undefined
  for (const choice of text.uses.filter(isChoice)) {
    const empty = Object.entries(choice.options).filter(([, branch]) => isEmpty(branch.value))
    if (empty.length === 0 || mayBeEmpty(choice, text)) continue
    const originals = source.uses.filter(isChoice).filter(({ value }) => value === choice.value)
    if (originals.some(isEnding)) continue
    // With no branch of the source text to compare it to, only a text that shows nothing at all is surely wrong.
    if (originals.length === 0 && !isEmpty(astOf(text).filter((element) => element !== choice))) continue
    for (const [selector] of empty) {
      const value = valueFor(choice, selector, locale)
      if (value === undefined) continue
      if (originals.some((original) => isEmpty(branchFor(original, value, sourceLocale)))) continue
      return {
        message: `The branch ${quote(selector)} of {${choice.value}} is empty, so the app shows nothing where the source text has words.`,
        fix: 'Translate that branch.',
        at: spanOfBranch(text, choice, selector),
        example: { [choice.value]: value },
      }
    }
  }
  return undefined
}

/** As in `Read the <a></a>`, a link that nobody can click. */
function emptyTag({ text, source }: JudgedText): TextFault | undefined {
  const tagsOf = (outline?: Outline) => outline?.uses.filter((use) => use.type === TYPE.tag) ?? []
  for (const { value: name, children } of tagsOf(source)) {
    const same = tagsOf(text).filter(({ value }) => value === name)
    if (!same[0] || isEmpty(children) || !isEmpty(same)) continue
    return {
      message: `The tag <${name}> is empty, so the app shows nothing where the source text has words.`,
      fix: 'Put the words that it marks inside it.',
      at: spanOf(same[0]),
      example: {},
    }
  }
  return undefined
}

export const emptyBranch: TextRule = (judged) => emptyChoice(judged) ?? emptyTag(judged)
