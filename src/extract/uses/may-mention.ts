import { memoize } from '../../text/collections.ts'
import { quotedFinder } from './plain-text.ts'
import type { Sought } from './sign.ts'

/** Text between two of the characters at which a string, or a part of a template, begins and ends. */
const FRAGMENT = /(?<=['"`}\\])[^'"`{}\\$\n]{1,200}(?=['"`{\\$])/g
const BUILDS_STRINGS = /\$\{|\+|\.(?:concat|join)\b|=["'][^"'\n]{0,200}\{/

const WORTH_PARSING = new RegExp(
  [
    // Any id can be spelled with escapes.
    String.raw`\\[ux]`,
    // The key of a next-intl message is only the end of its id.
    '(?:use|get)(?:Translations|Messages)|createTranslator',
    // A catalog that is read directly.
    String.raw`\.messages(?:\?\.)?\[`,
    // An id that is built from names alone.
    String.raw`(?:\bid|Id|ID)['"]?\s*[:=][\s{(]*(?:\x60\$\{|[\w$.]+\s*\+)`,
    // A descriptor or an id that is held in a variable.
    String.raw`(?:Message|\$t)\(\s*(?:[\w$]+\s*[,)]|\{\s*id\s*[,}])|Message\s+\{\s*\.\.\.[\w$]+\s*\}|HTMLMessage`,
    String.raw`(?:\b(?:t|tr|__|i18n)|[Tt]ranslate\w*|[Ll]ocali[sz]e\w*)\(\s*[^\s'")]`,
  ].join('|'),
)

/**
 * Gives a quick test of whether a file could hold a sign of a sought id, which spares parsing most files. It may say
 * yes for a file that holds none: the parser has the last word.
 */
export function mentionFilter({ ids, texts }: Sought): (text: string) => boolean {
  const quoted = quotedFinder(new Set([...ids, ...texts.keys()]))
  const allIds = `\n${[...ids].join('\n')}\n`.toLowerCase()
  const isPartOfAnId = memoize((fragment: string) => allIds.includes(fragment.toLowerCase()))
  const isStartOfAnId = memoize((fragment: string) => {
    const start = `\n${fragment.toLowerCase()}`
    return allIds.includes(/[._:/-]$/.test(start) ? start : `${start}.`)
  })
  return (text) => {
    if (WORTH_PARSING.test(text) || quoted(text).length > 0) return true
    const buildsStrings = BUILDS_STRINGS.test(text)
    for (const [fragment] of text.matchAll(FRAGMENT)) {
      if (isPartOfAnId(fragment) && (buildsStrings || isStartOfAnId(fragment))) return true
    }
    return false
  }
}
