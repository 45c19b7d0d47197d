import { quoted, unescaped } from './strings.ts'

/** The kinds of comment that are read, in the order in which gettext writes them. */
const KINDS = {
  translator: /^\s*#(?: |$)/,
  // Some projects keep the source text here, and leave the source language's msgstr empty.
  sourceText: /^\s*#\. ?Default: ?(?=".*"\s*$)/s,
  description: /^\s*#\.(?! ?Default: ?".*"\s*$) ?/s,
  reference: /^\s*#:/,
  flags: /^\s*#, ?/,
  previous: /^\s*#\|/,
}
type Kind = keyof typeof KINDS
const ORDER = Object.keys(KINDS) as Kind[]

/** What the comments of one kind say, a line each. Undefined if there are none. */
export function commentOf(comments: readonly string[], kind: Kind): string | undefined {
  const lines = comments.filter((line) => KINDS[kind].test(line)).map((line) => line.replace(KINDS[kind], ''))
  return lines.length > 0 ? lines.join('\n') : undefined
}

export function sourceTextIn(comments: readonly string[]): string | undefined {
  const written = commentOf(comments, 'sourceText')?.split('\n')[0]
  return written && unescaped(written.trim().slice(1, -1))
}

const flagsIn = (comments: readonly string[]) => (commentOf(comments, 'flags') ?? '').split(/[\s,]+/).filter(Boolean)

export const isFuzzy = (comments: readonly string[]): boolean => flagsIn(comments).includes('fuzzy')

/** Lingui marks an entry whose msgid is its id. For any other, it makes the id from the msgid. */
export const hasExplicitId = (comments: readonly string[]): boolean =>
  comments.some((line) => line.trim() === '#. js-lingui-explicit-id')

function replaced(comments: readonly string[], kind: Kind, lines: string[]): string[] {
  const fromHere = ORDER.slice(ORDER.indexOf(kind))
  const own = comments.findIndex((line) => KINDS[kind].test(line))
  const index = own >= 0 ? own : comments.findIndex((line) => fromHere.some((later) => KINDS[later].test(line)))
  const others = comments.filter((line) => !KINDS[kind].test(line))
  return others.toSpliced(index < 0 ? others.length : index, 0, ...lines)
}

export const withSourceText = (comments: readonly string[], text: string): string[] =>
  replaced(comments, 'sourceText', [`#. Default: ${quoted(text)}`])

export const withDescription = (comments: readonly string[], description: string): string[] =>
  replaced(comments, 'description', [`#. ${description}`])

export const withTranslatorComment = (comments: readonly string[], comment: string | undefined): string[] =>
  replaced(comments, 'translator', comment?.split(/\r\n|\n|\r/).map((line) => `# ${line}`.trimEnd()) ?? [])

export function withFuzzy(comments: readonly string[], fuzzy: boolean): string[] {
  if (isFuzzy(comments) === fuzzy) return [...comments]
  const flags = fuzzy ? ['fuzzy', ...flagsIn(comments)] : flagsIn(comments).filter((flag) => flag !== 'fuzzy')
  const flagged = replaced(comments, 'flags', flags.length > 0 ? [`#, ${flags.join(', ')}`] : [])
  // The previous msgid is there to help with a fuzzy entry, and goes with the flag.
  return fuzzy ? flagged : replaced(flagged, 'previous', [])
}
