import { editBlocks } from '../keys/blocks.ts'
import { asComment } from '../keys/description.ts'
import type { ContainerPatch, TextChange } from '../keys/tree.ts'
import {
  commentOf,
  sourceTextIn,
  withDescription,
  withFuzzy,
  withSourceText,
  withTranslatorComment,
} from './comments.ts'
import type { PoEntry } from './read-po.ts'
import { fieldLines, quoted } from './strings.ts'

export interface PoStyle {
  lineEnd: string
  wraps: boolean
  /** The file has the source texts, which an entry may keep in a comment. */
  isSource: boolean
  /** A new entry does so too, and its msgstr stays empty. */
  keepsTextInComment: boolean
}

export interface PoParts {
  text: string
  /** The entries that are messages. All else lies between them. */
  messages: readonly PoEntry[]
  /** Where the first message goes if there is none. */
  headerEnd: number
  /** What the obsolete entries said that had to go, by id. */
  obsoleteTexts: ReadonlyMap<string, string>
}

export function writePo(
  { text, messages, headerEnd, obsoleteTexts }: PoParts,
  patch: ContainerPatch,
  style: PoStyle,
): string {
  const { lineEnd } = style
  const start = messages[0]?.start ?? headerEnd
  const edited = editBlocks(text, start, messages, patch, {
    separator: lineEnd,
    create: (id, change, former) => newEntry(id, change as TextChange, former, obsoleteTexts.get(id), style),
    change: (entry, change) => changedEntry(text, entry, change as TextChange, style),
  })
  const before = text.slice(0, start)
  const after = text.slice(messages.at(-1)?.end ?? start)
  if (edited === '') return messages.length > 0 ? before.replace(/(?<=\n)\r?\n$/, '') + after : text
  if (messages.length > 0) return before + edited + after
  return before + (before && lineEnd) + edited + (/^\S/.test(after) ? lineEnd : '') + after
}

export function newHeader(locale: string | undefined, { lineEnd }: PoStyle): string {
  const fields = ['MIME-Version: 1.0', 'Content-Type: text/plain; charset=UTF-8', 'Content-Transfer-Encoding: 8bit']
  if (locale) fields.unshift(`Language: ${locale}`)
  return joinLines(['msgid ""', 'msgstr ""', ...fields.map((field) => quoted(`${field}\n`))], lineEnd)
}

const joinLines = (lines: readonly string[], lineEnd: string) => lines.map((line) => line + lineEnd).join('')

function newEntry(
  id: string,
  change: TextChange,
  former: PoEntry | undefined,
  obsolete: string | undefined,
  style: PoStyle,
): string {
  const { lineEnd, wraps, keepsTextInComment } = style
  let comments = former?.comments ?? []
  if (change.text !== former?.text) comments = withFuzzy(comments, false)
  if (obsolete && obsolete !== change.text) {
    const notes = [commentOf(comments, 'translator') ?? [], `Obsolete translation: ${quoted(obsolete)}`].flat()
    comments = withTranslatorComment(comments, notes.join('\n'))
  }
  if (keepsTextInComment) comments = withSourceText(comments, change.text)
  const context = former?.context === undefined ? [] : fieldLines('msgctxt', former.context, wraps)
  const body = [
    ...context,
    ...fieldLines('msgid', id, wraps),
    ...fieldLines('msgstr', keepsTextInComment ? '' : change.text, wraps),
  ]
  return joinLines([...withChanges(comments, change), ...body], lineEnd)
}

function changedEntry(text: string, entry: PoEntry, change: TextChange, style: PoStyle): string {
  const { lineEnd, wraps, isSource, keepsTextInComment } = style
  const hasSourceText = isSource && sourceTextIn(entry.comments) !== undefined
  let { comments } = entry
  let translation = text.slice(entry.textStart, entry.end)
  if (change.text !== textOf(entry, isSource)) {
    const isInComment = entry.text === '' && (hasSourceText || keepsTextInComment)
    comments = withFuzzy(isInComment || hasSourceText ? withSourceText(comments, change.text) : comments, false)
    if (!isInComment) translation = joinLines(fieldLines('msgstr', change.text, wraps), lineEnd)
  }
  return joinLines(withChanges(comments, change), lineEnd) + text.slice(entry.bodyStart, entry.textStart) + translation
}

export const textOf = ({ text, comments }: PoEntry, isSource: boolean): string =>
  text === '' && isSource ? (sourceTextIn(comments) ?? '') : text

function withChanges(before: string[], { description, fields = {} }: TextChange): string[] {
  let comments = before
  if (asComment(description)) comments = withDescription(comments, asComment(description))
  if ('comment' in fields) comments = withTranslatorComment(comments, fields.comment?.toString())
  if ('fuzzy' in fields) comments = withFuzzy(comments, fields.fuzzy === true)
  return comments
}
