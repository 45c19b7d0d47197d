import type { Message } from '../extract/message.ts'
import { memoize } from '../text/collections.ts'
import { byCodeUnit } from '../text/order.ts'
import { type Base, type BaseEntry, isBlank } from './base.ts'
import type { Heir } from './carry-over.ts'
import type { LibraryMessage } from './libraries.ts'
import { isHash, saysTheSame } from './source-version.ts'

/** A message that the code or a library has now. */
export interface LiveMessage {
  id: string
  /** The source text. */
  text: string | undefined
  /** The source text, if the code or a library gives it. */
  defaultMessage: string | undefined
  description: string | object | undefined
  code: Message | undefined
  library: LibraryMessage | undefined
  bases: readonly BaseEntry[]
  /** Vanished ids whose translations it may take. */
  donors: readonly BaseEntry[]
  /** Those of the donors that may pass on a stale translation. */
  staleDonors: readonly BaseEntry[]
  /** Whether a translation of it can be stale at all, which few can. */
  hasHistory: boolean
}

export interface MessageSources {
  code: ReadonlyMap<string, Message>
  libraries: ReadonlyMap<string, LibraryMessage>
  base: Base
  /** Where the text of a message without a default is written, in order of precedence. */
  textCatalogs: readonly ReadonlyMap<string, string>[]
  hasExtractedFile: boolean
  findDonors: (heir: Heir) => readonly BaseEntry[]
}

/** In id order. */
export function liveMessages({
  code,
  libraries,
  base,
  textCatalogs,
  hasExtractedFile,
  findDonors,
}: MessageSources): Map<string, LiveMessage> {
  const messages = new Map<string, LiveMessage>()
  const withStaleMarks = memoize((donors: readonly BaseEntry[]) =>
    donors.length > 1 ? donors.filter(({ leaf }) => leaf?.__stale__) : donors,
  )
  for (const id of [...new Set([...code.keys(), ...libraries.keys()])].sort(byCodeUnit)) {
    const own = code.get(id)
    const offered = libraries.get(id)
    // The app may declare a library's id with a text of its own; the library's translations are then for another text.
    const library = !own?.defaultMessage || own.defaultMessage === offered?.text ? offered : undefined
    // A source catalog does not tell whether a library's entry in it was a copy; an extracted file is about to.
    const bases = (base.get(id) ?? []).filter(
      ({ leaf }) => leaf || own?.defaultMessage || !library || !hasExtractedFile,
    )
    const defaultMessage = own?.defaultMessage || library?.text
    const text =
      defaultMessage ??
      textCatalogs.map((texts) => texts.get(id)).find((entry) => !isBlank(entry, id)) ??
      bases.map(({ source }) => source).find((source) => !isBlank(source, id) && !isHash(source))
    const description = own?.description ?? library?.description
    const donors = findDonors({ id, text, description })
    const staleDonors = withStaleMarks(donors)
    const hasHistory =
      text !== undefined &&
      (staleDonors.length > 0 ||
        bases.some(({ source, leaf }) => leaf?.__stale__ || (source !== undefined && !saysTheSame(source, text))))
    messages.set(id, {
      id,
      text,
      defaultMessage,
      description,
      code: own,
      library,
      bases,
      donors,
      staleDonors,
      hasHistory,
    })
  }
  return messages
}
