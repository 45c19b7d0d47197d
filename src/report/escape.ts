import { unicodeEscape } from '../text/words.ts'

const NAMED = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
])

/** Controls, line separators, and the marks that reverse the direction of what follows. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

/** Breaks up what a runner would take for a workflow command. */
export const defuse = (line: string): string => line.replace(/^(\s*):(?=:)/, '$1\\u003a').replaceAll('##[', '##\\u005b')

/** One line that neither a terminal nor a runner takes for a command. */
export function plainText(text: string): string {
  return defuse(text.replace(UNPRINTABLE, (character) => NAMED.get(character) ?? unicodeEscape(character)))
}

const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
])

/** Inline Markdown that shows as `text`, also in a table cell: no markup, link, mention, reference or emoji. */
export function markdownText(text: string): string {
  return (
    plainText(text)
      .replace(
        /[&<>|\\`*[\]~$]|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])|^[-+#=]|(?<=^\d+)[.)]/g,
        (character) => ENTITIES.get(character) ?? `&#${character.charCodeAt(0)};`,
      )
      // GitHub finds these after it has decoded entities, so they are broken up with a word joiner.
      .replace(/@(?=\w)|(?<!&)#(?=\d)|\bGH-(?=\d)|:(?=\/\/|[\w+-]+:)|\bwww(?=\.)/gi, '$&&#8288;')
  )
}

/** The same as a code span. */
export const markdownCode = (text: string): string => `<code>${markdownText(text)}</code>`

/** A fenced block that its content cannot close. The lines must be plain text already. */
export function codeBlock(lines: readonly string[], language: string): string {
  const longest = lines.flatMap((line) => line.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2)
  const fence = '`'.repeat(longest + 1)
  return [fence + language, ...lines, fence].join('\n')
}
