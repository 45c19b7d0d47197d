export interface Word {
  text: string
  offset: number
}

const QUOTES = ["'", '"', '`']

/**
 * Those of `wanted` that stand in quotes in a file of any kind. Every quote is taken for the start of a string: where
 * the syntax is not known, finding too much is the safe mistake.
 */
export function quotedFinder(wanted: ReadonlySet<string>): (text: string) => Word[] {
  const lengths = new Set([...wanted].map(({ length }) => length))
  return (text) => {
    const found: Word[] = []
    for (const quote of QUOTES) {
      let offset = text.indexOf(quote)
      let isEscaped = false
      for (let end = text.indexOf(quote, offset + 1); offset >= 0 && end >= 0; end = text.indexOf(quote, end + 1)) {
        if (text[end - 1] === '\\' && text[end - 2] !== '\\') {
          isEscaped = true
          continue
        }
        if (isEscaped || lengths.has(end - offset - 1)) {
          const inside = text.slice(offset + 1, end)
          const string = isEscaped ? inside.replace(/\\(['"`\\])/g, '$1') : inside
          if (wanted.has(string)) found.push({ text: string, offset })
        }
        offset = end
        isEscaped = false
      }
    }
    return found
  }
}

const WORD = /[\p{L}\d_$][\p{L}\d_$./-]*/gu
/** An id such as `menu.quit` or `menuQuit`, which no sentence holds by chance. */
const LOOKS_LIKE_AN_ID = /[._/-]|\p{Ll}\p{Lu}/u
/** What stands before and after a value that is alone in its line of YAML, its cell, or its XML element. */
const BEFORE_A_VALUE = /(?:[:=,;>[]|(?:^|\n) *-|^|\n)[ \t]*$/
const AFTER_A_VALUE = /^[ \t]*(?:[\r\n,;<}#]|\](?![([])|$)/

/** Searching a text for this many words takes less time than splitting it into its own. */
const FEW = 50

/** Those of `wanted` that stand without quotes, as they may in YAML, CSV or XML. */
export function unquoted(text: string, wanted: ReadonlySet<string>): Word[] {
  if (wanted.size <= FEW && ![...wanted].some((word) => text.includes(word))) return []
  const found: Word[] = []
  for (const { 0: match, index: offset } of text.matchAll(WORD)) {
    if (!wanted.has(match)) continue
    const end = offset + match.length
    const isValue =
      BEFORE_A_VALUE.test(text.slice(Math.max(0, offset - 40), offset)) && AFTER_A_VALUE.test(text.slice(end, end + 40))
    if (isValue || LOOKS_LIKE_AN_ID.test(match)) found.push({ text: match, offset })
  }
  return [...found, ...valuesOfSeveralWords(text, wanted)]
}

const VALUE_OF_A_LINE = /(?<=(?::|^[ \t]{0,100}-) )\S.{0,200}/gm

/** An id such as `Save all` or `menu:quit`, as the value of a line of YAML. */
function valuesOfSeveralWords(text: string, wanted: ReadonlySet<string>): Word[] {
  const found: Word[] = []
  for (const { 0: rest, index: offset } of text.matchAll(VALUE_OF_A_LINE)) {
    // In `- label: Save all`, the value follows both marks.
    for (const value of [rest.trimEnd(), rest.slice(rest.indexOf(': ') + 1).trim()]) {
      if (wanted.has(value) && /[\s:]/.test(value)) found.push({ text: value, offset })
    }
  }
  return found
}
