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

const MARKUP = /[&<>|\\`*[\]~$]|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])|^[-+#=]|(?<=^\d+)[.)]/g

const asEntity = (character: string) => ENTITIES.get(character) ?? `&#${character.charCodeAt(0)};`

/** Inline Markdown that shows as `text`, also in a table cell: no markup, link, mention, reference or emoji. */
export function markdownText(text: string): string {
  return (
    plainText(text)
      .replace(MARKUP, asEntity)
      // GitHub finds these after it has decoded entities, so they are broken up with a word joiner.
      .replace(/@(?=\w)|(?<!&)#(?=\d)|\bGH-(?=\d)|:(?=\/\/|[\w+-]+:)|\bwww(?=\.)/gi, '$&&#8288;')
  )
}

/** Code that can be copied and run, so it has no word joiners. GitHub finds no mention, reference or emoji in code. */
export function markdownCommand(command: string): string {
  const escaped = plainText(command).replace(MARKUP, asEntity)
  return `<code>${escaped.replace(/:(?=\/\/)|(?<=www)\.|@/gi, asEntity)}</code>`
}

/** As `markdownText`, with `command` set as code. Without one, that goes for a command of ours in backticks. */
export function markdownFix(fix: string, command?: string): string {
  if (command) return fix.split(command).map(markdownText).join(markdownCommand(command))
  return fix
    .split(/`((?:g11n-sync|git|npm|npx) [^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? markdownCommand(part) : markdownText(part)))
    .join('')
}

/** The same as a code span. */
export const markdownCode = (text: string): string => `<code>${markdownText(text)}</code>`

/** A fenced block that its content cannot close. The lines must be plain text already. */
export function codeBlock(lines: readonly string[], language: string): string {
  const longest = lines.flatMap((line) => line.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2)
  const fence = '`'.repeat(longest + 1)
  return [fence + language, ...lines, fence].join('\n')
}
