import type { RemoteString } from './remote-resource.ts'

/**
 * The branches of the plural that a text starts with, as Transifex splits it: by counting braces, with no regard for
 * ICU's quoting, and not at all if a selector is a number. An ICU parser would not give back the same bytes.
 */
function leadingPlural(text: string): { branches: Map<string, string>; rest: string } | undefined {
  let position = /^\s*\{\s*[\w-]+\s*,\s*plural\s*,/.exec(text)?.[0].length
  if (position === undefined) return undefined
  const branches = new Map<string, string>()
  const selector = /\s*(?:(zero|one|two|few|many|other)\s*\{|\})/y
  for (;;) {
    selector.lastIndex = position
    const match = selector.exec(text)
    if (!match) return undefined
    if (!match[1]) return { branches, rest: text.slice(selector.lastIndex) }
    position = selector.lastIndex
    for (let depth = 1; depth > 0; position++) {
      if (position >= text.length) return undefined
      if (text[position] === '{') depth++
      if (text[position] === '}') depth--
    }
    branches.set(match[1], text.slice(selector.lastIndex, position - 1))
  }
}

export const pluralBranches = (text: string): Map<string, string> | undefined => leadingPlural(text)?.branches

/** Transifex refuses such a message if the rest has a brace, and otherwise never shows the rest to translators. */
export const goesOnAfterPlural = (text: string): boolean => Boolean(leadingPlural(text)?.rest.trim())

/** Equal for two texts that are the same source string to Transifex, which keeps only a plural's branches. */
export const wordingOf = (text: string): string => serialize(pluralBranches(text) ?? new Map([['other', text]]))

export const heldWording = (remote: RemoteString): string => serialize(remote.branches)

const serialize = (branches: ReadonlyMap<string, string>) => JSON.stringify([...branches].sort())
