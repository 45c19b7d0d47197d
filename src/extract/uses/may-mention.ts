import { memoize } from '../../text/collections.ts'
import { quotedFinder } from './plain-text.ts'
import type { Sought } from './sign.ts'

/** Text between two of the characters at which a string, or a part of a template, begins and ends. */
const fragmentsUpTo = (length: number) =>
  new RegExp(String.raw`(?<=['"\x60}\\])[^'"\x60{}\\$\n]{1,${length}}(?=['"\x60{\\$])`, 'g')
const LONGEST_FRAGMENT = 200
/** As in `<Text>menu.quit</Text>`. */
const LONE_CHILD = />\s*([^\s<>]{1,200})\s*<\//g
const BUILDS_STRINGS = /\$\{|\+|\.(?:concat|join)\b|=["'][^"'\n]{0,200}\{/
/** What stands before and after a fragment that is joined to something on the spot. */
const JOINED_BEFORE = /(?:\}|(?:\+=?|\.concat\(|\.join\()[\s(]*['"`])$/
const JOINED_AFTER = /^(?:\$?\{|['"`][\s)]*(?:\+|\.concat))/

const WORTH_PARSING = new RegExp(
  [
    // Any id can be spelled with escapes.
    String.raw`\\[ux]`,
    // The key of a next-intl message is only the end of its id.
    '(?:use|get)(?:Translations|Messages)|createTranslator',
    // A catalog that is read directly.
    String.raw`\.messages(?:\?\.)?\[|\{[\w\s,]{0,100}\bmessages\b[\w\s,:]{0,100}\}\s*=\s*[\w.]*[iI]ntl\b`,
    // An id that is built from names alone.
    String.raw`(?:\bid|Id|ID)['"]?\s*[:=][\s{(]*(?:\x60\$\{|[\w$.]+\s*\+)`,
    // A descriptor or an id that is held in a variable.
    String.raw`(?:Message|\$t)\(\s*(?:[\w$]+\s*[,)]|\{\s*id\s*[,}])|Message\s+\{\s*\.\.\.[\w$]+\s*\}|HTMLMessage`,
    // A message component or function that is handed to another function.
    String.raw`\(\s*[\w$.]*FormattedMessage\s*,|Message\.(?:call|bind)\(`,
    String.raw`\b(?:t|tr|__|i18n|[Tt]ranslate\w*|[Ll]ocali[sz]e\w*)\(\s*[^\s'")]`,
  ].join('|'),
)

/**
 * Gives a quick test of whether a file could hold a sign of a sought id, which spares parsing most files. It may say
 * yes for a file that holds none: the parser has the last word.
 */
export function mentionFilter({ ids, texts }: Sought): (text: string) => boolean {
  const quoted = quotedFinder(new Set([...ids, ...texts.keys()]))
  const allIds = `\n${[...ids].join('\n')}\n`.toLowerCase()
  const longestId = allIds.split('\n').reduce((longest, { length }) => Math.max(longest, length), 1)
  const fragments = fragmentsUpTo(Math.min(longestId, LONGEST_FRAGMENT))
  const isInIds = memoize((part: string) => allIds.includes(part.toLowerCase()))

  /** A string may be a part of a computed id where it is joined, or else as a constant that starts or ends one. */
  function mayBePart(fragment: string, offset: number, text: string, buildsStrings: boolean): boolean {
    if (!isInIds(fragment)) return false
    if (isInIds(/[._:/-]$/.test(fragment) ? `\n${fragment}` : `\n${fragment}.`)) return true
    if (fragment.length > 2 && isInIds(`\n${fragment}`)) return true
    if (!buildsStrings) return false
    if (fragment.length > 1 && (isInIds(`\n${fragment}`) || isInIds(`${fragment}\n`))) return true
    const end = offset + fragment.length
    return (
      JOINED_BEFORE.test(text.slice(Math.max(0, offset - 80), offset)) || JOINED_AFTER.test(text.slice(end, end + 80))
    )
  }

  return (text) => {
    if (WORTH_PARSING.test(text) || quoted(text).length > 0) return true
    for (const [, child = ''] of text.matchAll(LONE_CHILD)) if (ids.has(child)) return true
    const buildsStrings = BUILDS_STRINGS.test(text)
    for (const { 0: fragment, index } of text.matchAll(fragments)) {
      if (mayBePart(fragment, index, text, buildsStrings)) return true
    }
    return false
  }
}
