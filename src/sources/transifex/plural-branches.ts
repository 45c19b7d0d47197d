import { categoriesOf, countsByCategory } from '../../icu/plural-categories.ts'
import type { RemoteString } from './remote-resource.ts'

/** A text that starts with a plural, as Transifex takes it apart. */
export interface LeadingPlural {
  /** Up to the first selector, such as `{n, plural, `. */
  head: string
  branches: Map<string, string>
  /** The text after the plural. Translators never see it, and every download has it in the source language. */
  tail: string
}

/** Transifex reads the text as it stands in the JSON file, where a line break is no white space. */
const HEAD = /^ *\{ *[\w-]+ *, *plural *,\s*/
/** One of these, wherever it stands, makes the whole text a plain string to Transifex. */
const SMALL_NUMBER_SELECTOR = /=[012] *\{/

/**
 * Splits a text as Transifex does: by counting braces, with no regard for ICU's quoting. An ICU parser would not give
 * back the same bytes. A plural is `unreadable` to Transifex if it has an offset, or another selector than a category.
 */
function split(text: string): LeadingPlural | 'plain' | 'unreadable' {
  const head = HEAD.exec(text)?.[0]
  if (head === undefined || SMALL_NUMBER_SELECTOR.test(text)) return 'plain'
  const branches = new Map<string, string>()
  const selector = /\s*(?:(zero|one|two|few|many|other)\s*\{|\})/y
  for (let position = head.length; ; ) {
    selector.lastIndex = position
    const match = selector.exec(text)
    if (!match) return 'unreadable'
    if (!match[1]) return { head, branches, tail: text.slice(selector.lastIndex) }
    position = selector.lastIndex
    for (let depth = 1; depth > 0; position++) {
      if (position >= text.length) return 'unreadable'
      if (text[position] === '{') depth++
      if (text[position] === '}') depth--
    }
    branches.set(match[1], text.slice(selector.lastIndex, position - 1))
  }
}

export function leadingPlural(text: string): LeadingPlural | undefined {
  const parts = split(text)
  return typeof parts === 'string' ? undefined : parts
}

export function joinPlural({ head, branches, tail }: LeadingPlural): string {
  return `${head}${[...branches].map(([category, text]) => `${category} {${text}}`).join(' ')}}${tail}`
}

/** All but `hidden-tail` make Transifex refuse the whole upload. */
export type PluralFault = 'unreadable' | 'brace-in-tail' | 'categories' | 'hidden-tail'

export function pluralFaultOf(text: string, sourceLocale: string): PluralFault | undefined {
  const plural = split(text)
  if (typeof plural === 'string') return plural === 'unreadable' ? plural : undefined
  if (plural.tail.includes('}')) return 'brace-in-tail'
  if (!fitsLanguage([...plural.branches.keys()], sourceLocale)) return 'categories'
  return plural.tail.trim() ? 'hidden-tail' : undefined
}

function fitsLanguage(selectors: readonly string[], locale: string): boolean {
  const known = categoriesOf(locale)
  if (known.length === 0) return true
  const needed = [...countsByCategory(locale, 'cardinal').keys(), 'other']
  return needed.every((category) => selectors.includes(category)) && selectors.every((name) => known.includes(name))
}

/** Equal for two texts that are the same source string to Transifex, which keeps only a plural's branches. */
export const wordingOf = (text: string): string =>
  serialize(leadingPlural(text)?.branches ?? new Map([['other', text]]))

export const heldWording = (remote: RemoteString): string => serialize(remote.branches)

const serialize = (branches: ReadonlyMap<string, string>) => JSON.stringify([...branches].sort())
