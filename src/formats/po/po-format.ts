import { extname } from 'node:path'
import type { StoredFile } from '../../model/catalog.ts'
import { UserError } from '../../model/errors.ts'
import type { Description } from '../../model/message.ts'
import { groupBy, once } from '../../text/collections.ts'
import { lineAt } from '../../text/lines.ts'
import { isOrWasInUse, type ParseContext } from '../format.ts'
import { lineEndOf, withFinalLineEnd } from '../keys/blocks.ts'
import { asComment } from '../keys/description.ts'
import { keyedFormat } from '../keys/keyed-file.ts'
import type { Container, ContainerPatch, KeyDocument, Member, TextMember } from '../keys/tree.ts'
import { decodePo } from './charset.ts'
import { commentOf, hasExplicitId, isFuzzy, sourceTextIn } from './comments.ts'
import { type PoEntry, readPo } from './read-po.ts'
import { newHeader, type PoStyle, textOf, writePo } from './write-po.ts'

/** Gettext's format, with the id as `msgid` and the text as `msgstr`. */
export const poFormat = keyedFormat((file, context) => new PoDocument(file, context))

class PoDocument implements KeyDocument {
  readonly text: string
  readonly root: Container
  readonly canNest = false
  readonly #path: string
  readonly #context: ParseContext
  readonly #isTemplate: boolean
  readonly #entries: PoEntry[]
  readonly #encode: (text: string) => Buffer

  constructor(file: StoredFile, context: ParseContext) {
    const { text, encode } = decodePo(file)
    const padded = withFinalLineEnd(text, lineEndOf(text))
    this.text = padded.text
    this.#path = file.path
    this.#isTemplate = extname(file.path).toLowerCase() === '.pot'
    this.#context = { ...context, isSource: context.isSource || this.#isTemplate }
    this.#encode = (edited) => encode(padded.restore(edited))
    this.#entries = readPo(this.text, file.path)
    this.#refuseIdsAsContexts()

    const messages = messagesIn(this.#entries, context)
    const ids = new Set(messages.map(({ key }) => key))
    const plurals = this.#entries.filter(({ isPlural, isObsolete, key }) => isPlural && !isObsolete && !ids.has(key))
    // The empty msgid is the header's.
    const taken = new Map([['', 0], ...plurals.map(({ key, idStart }) => [key, idStart] as const)])
    const others = [...taken].map(([key, start]): Member => ({ kind: 'other', key, start, content: '' }))
    this.root = {
      members: [...others, ...this.#entriesBeside(messages), ...messages.map((entry) => this.#asMember(entry))],
    }
  }

  needsDescription({ description }: TextMember, wanted: Description): boolean {
    // Where comments hold the source texts, another tool writes the comments, and would take ours out again.
    if (description === undefined && this.#hasSourceComments()) return false
    return asComment(wanted) !== '' && asComment(wanted) !== asComment(description)
  }

  write(patch: ContainerPatch, siblings: readonly KeyDocument[]): Buffer {
    const style = this.#styleBeside(siblings.filter((sibling) => sibling instanceof PoDocument))
    // Gettext refuses a file that has an id both in an entry and in an obsolete one.
    const returning = this.#entries.filter(
      ({ isObsolete, key, context }) => isObsolete && context === undefined && patch.changes.get(key),
    )
    const locale = this.#isTemplate ? undefined : this.#context.locale
    const text = this.text === '' ? newHeader(locale, style) : without(this.text, returning)
    const entries = text === this.text ? this.#entries : readPo(text, this.#path)
    const parts = {
      text,
      messages: messagesIn(entries, this.#context),
      headerEnd: entries.findLast(({ isObsolete }) => !isObsolete)?.end ?? entries[0]?.start ?? text.length,
      obsoleteTexts: new Map(returning.map((entry) => [entry.key, entry.text])),
    }
    return this.#encode(writePo(parts, patch, style))
  }

  #asMember(entry: PoEntry): TextMember {
    const { key, idStart, comments } = entry
    return {
      kind: 'text',
      key,
      start: idStart,
      text: textOf(entry, this.#context.isSource ?? false),
      description: commentOf(comments, 'description'),
      fields: { comment: commentOf(comments, 'translator'), fuzzy: isFuzzy(comments) || undefined },
    }
  }

  /** The entries that are another program's, under keys that no id has. */
  #entriesBeside(messages: readonly PoEntry[]): Member[] {
    const own = new Set(messages)
    const others = this.#entries.filter((entry) => entry.key !== '' && !entry.isObsolete && !own.has(entry))
    return others.map(({ bodyStart: start, end }) => {
      return { kind: 'other', key: `\0${start}`, start, content: this.text.slice(start, end) }
    })
  }

  #hasSourceComments = once(() => this.#entries.some(({ comments }) => sourceTextIn(comments) !== undefined))

  #styleBeside(siblings: readonly PoDocument[]): PoStyle {
    const model = [this, ...siblings].find((document) => document.#entries.some(({ key }) => key !== '')) ?? this
    const isSource = this.#context.isSource ?? false
    const inComments = this.#entries.filter((entry) => entry.text === '' && textOf(entry, isSource) !== '')
    const inMessages = this.#entries.filter(({ key, text }) => key !== '' && text !== '')
    const afterHeader = model.text.slice(model.#entries.find(({ key }) => key !== '')?.start ?? model.text.length)
    return {
      lineEnd: lineEndOf(this.text || model.text),
      wraps: /^".* "[ \t]*[\r\n]+"/m.test(afterHeader),
      isSource,
      keepsTextInComment: this.#isTemplate || inComments.length > inMessages.length,
    }
  }

  /** Read by msgid, such a file has none of the ids, and an update would add each of them once more. */
  #refuseIdsAsContexts(): void {
    const { ids } = this.#context
    const byContext = this.#entries.filter(
      ({ context, key }) => context !== undefined && ids?.has(context) && !ids.has(key),
    )
    const [first] = byContext
    if (!first || byContext.length <= this.#entries.filter(({ key }) => ids?.has(key)).length) return
    throw new UserError(
      'This file has its ids in msgctxt, but they are read from msgid.',
      'Write each entry with the id as its msgid and the text as its msgstr.',
      { file: this.#path, line: lineAt(this.text, first.bodyStart) },
    )
  }
}

/** An entry with a msgctxt may be another program's. It is a message if its msgid is in use and no other entry has that. */
function messagesIn(entries: readonly PoEntry[], parsing: ParseContext): PoEntry[] {
  const live = entries.filter(({ key, isObsolete }) => key !== '' && !isObsolete)
  const byId = groupBy(live, ({ key }) => key)
  const isAlone = (key: string) => byId.get(key)?.length === 1 && (!parsing.ids || isOrWasInUse(key, parsing))
  const own = live.filter(({ key, context, isPlural }) => !isPlural && (context === undefined || isAlone(key)))
  return withoutLinguiTwins(own)
}

/** To Lingui, entries with one msgid are two messages if only one has an explicit id. The earlier is left alone. */
function withoutLinguiTwins(entries: readonly PoEntry[]): PoEntry[] {
  const last = new Map(entries.map((entry) => [entry.key, entry]))
  return entries.filter((entry) => {
    const counted = last.get(entry.key) ?? entry
    return counted === entry || hasExplicitId(counted.comments) === hasExplicitId(entry.comments)
  })
}

/** The text without these entries and the blank line before each. */
function without(text: string, entries: readonly PoEntry[]): string {
  const kept = entries.map(({ start }, index) =>
    text.slice(entries[index - 1]?.end ?? 0, start).replace(/(?<=^|\n)\r?\n$/, ''),
  )
  return kept.join('') + text.slice(entries.at(-1)?.end ?? 0)
}
