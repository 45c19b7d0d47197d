import {
  type MessageFormatElement,
  type PluralElement,
  type SelectElement,
  TYPE,
} from '@formatjs/icu-messageformat-parser'
import { branchesOf, parseIcu } from '../../../icu/parse.ts'
import type { Syntax } from '../../../icu/syntax.ts'
import { pluralSamples } from './plural-samples.ts'

/** A piece of a sentence. A value is `written` as in the message, and has a `count` if a plural depends on it. */
export type Piece =
  | { kind: 'words'; text: string }
  | { kind: 'value'; written: string; count?: number }
  | { kind: 'tag'; name: string; pieces: Piece[] }

export interface Sentence {
  pieces: Piece[]
  /** It stands directly in a plural, where `#` is no text. */
  inPlural: boolean
}

/** A message with its plurals and selects moved outward, as the target language needs them. */
export type Split = Sentence | { head: string; branches: [selector: string, Split][] }

/** The message cannot be put as whole sentences. */
export class Unsplittable extends Error {}

type Choice = PluralElement | SelectElement

interface Taken {
  choice: Choice
  /** The selector of the source text's branch. */
  from: string
  count?: number
}

const MOST_SENTENCES = 200

/** An engine that knows no ICU needs whole sentences: "{n} files" and "were deleted" cannot be translated apart. */
export function splitMessage(text: string, syntax: Syntax, locales: { source: string; target: string }): Split {
  const ast = parseIcu(text, { syntax, withLocations: true }).ast ?? []
  let sentences = 0

  function split(path: readonly Taken[]): Split {
    const open = openChoices(ast, path)
    // Selects go outermost, since `#` means the count only directly inside its plural.
    const choice = open.find(({ type }) => type === TYPE.select) ?? open[0]
    if (!choice) {
      if (++sentences > MOST_SENTENCES) throw new Unsplittable(`It would make over ${MOST_SENTENCES} sentences.`)
      return { pieces: piecesOf(ast, path, undefined), inPlural: path.at(-1)?.choice.type === TYPE.plural }
    }
    const branches = branchesFor(choice).map(({ selector, ...taken }): [string, Split] => [
      selector,
      split([...path, { choice, ...taken }]),
    ])
    return { head: headOf(choice), branches }
  }

  function branchesFor(choice: Choice) {
    if (choice.type === TYPE.select)
      return Object.keys(choice.options).map((selector) => ({ selector, from: selector }))
    return pluralSamples(choice, locales, (selector) => showsCount(choice.options[selector]?.value ?? [], choice))
  }

  function piecesOf(elements: MessageFormatElement[], path: readonly Taken[], plural: Taken | undefined): Piece[] {
    return elements.flatMap((element): Piece | Piece[] => {
      if (element.type === TYPE.literal) return { kind: 'words', text: element.value }
      if (element.type === TYPE.tag)
        return { kind: 'tag', name: element.value, pieces: piecesOf(element.children, path, plural) }
      if (element.type === TYPE.pound) return { kind: 'value', written: poundFor(plural, path), count: plural?.count }
      if (isChoice(element)) {
        const taken = takenFor(element, path)
        return piecesOf(branchOf(element, taken), path, element.type === TYPE.plural ? taken : plural)
      }
      const written = text.slice(element.location?.start.offset, element.location?.end.offset)
      const counting = path.find(
        ({ choice }) => choice.type === TYPE.plural && !choice.offset && choice.value === element.value,
      )
      return { kind: 'value', written, count: counting?.count }
    })
  }

  return split([])
}

export const sentencesIn = (split: Split): Sentence[] =>
  'pieces' in split ? [split] : split.branches.flatMap(([, branch]) => sentencesIn(branch))

/** The message that has this text for each sentence. */
export function joinMessage(split: Split, textOf: (sentence: Sentence) => string): string {
  if ('pieces' in split) return textOf(split)
  const branches = split.branches.map(([selector, branch]) => `${selector} {${joinMessage(branch, textOf)}}`)
  return `{${split.head} ${branches.join(' ')}}`
}

const isChoice = (element: MessageFormatElement): element is Choice =>
  element.type === TYPE.plural || element.type === TYPE.select

function headOf(choice: Choice): string {
  if (choice.type === TYPE.select) return `${choice.value}, select,`
  const keyword = choice.pluralType === 'ordinal' ? 'selectordinal' : 'plural'
  return `${choice.value}, ${keyword},${choice.offset ? ` offset:${choice.offset}` : ''}`
}

/** In "{n, plural, …} {n, plural, one {is} other {are}} left", one decision serves both. */
function takenFor(choice: Choice, path: readonly Taken[]): Taken | undefined {
  const keyOf = (one: Choice) => `${headOf(one)} ${Object.keys(one.options).sort()}`
  return path.find((taken) => keyOf(taken.choice) === keyOf(choice))
}

const branchOf = (choice: Choice, taken: Taken | undefined) => choice.options[taken?.from ?? 'other']?.value ?? []

/** The plurals and selects that are reached on this path, and not yet decided. */
function openChoices(elements: MessageFormatElement[], path: readonly Taken[]): Choice[] {
  return elements.flatMap((element) => {
    if (element.type === TYPE.tag) return openChoices(element.children, path)
    if (!isChoice(element)) return []
    const taken = takenFor(element, path)
    return taken ? openChoices(branchOf(element, taken), path) : [element]
  })
}

function poundFor(plural: Taken | undefined, path: readonly Taken[]): string {
  if (plural?.choice.type !== TYPE.plural || plural === path.at(-1)) return '#'
  if (plural.choice.offset)
    throw new Unsplittable('Its count with an offset cannot be shown inside another plural or select.')
  return `{${plural.choice.value}, number}`
}

const showsCount = (elements: MessageFormatElement[], plural: PluralElement): boolean =>
  elements.some((element) => {
    if (element.type === TYPE.pound) return true
    if (element.type === TYPE.argument || element.type === TYPE.number) return element.value === plural.value
    return branchesOf(element).some((branch) => showsCount(branch, plural))
  })
