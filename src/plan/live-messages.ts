import { isHash, saysTheSame } from '../icu/source-version.ts'
import type { CodeMessage, Texts } from '../model/message.ts'
import { byCodeUnit, memoize } from '../text/collections.ts'
import type { CatalogMessage } from './catalog-messages.ts'
import { isBlank } from './entry-state.ts'
import { hasMachineMarks } from './machine-marks.ts'
import type { LibraryMessage, LiveMessage } from './message.ts'
import type { Previous, PreviousMessage } from './previous.ts'
import { formerFinder } from './renames.ts'

export interface MessageOrigins {
  code: ReadonlyMap<string, CodeMessage>
  inCatalog: ReadonlyMap<string, CatalogMessage>
  libraries: ReadonlyMap<string, LibraryMessage>
  previous: Previous
  gone: readonly PreviousMessage[]
  /** Where the text of a message without a default message is written, in order of precedence. */
  textCatalogs: readonly Texts[]
  hasExtractedFile: boolean
  /** The ids that count as known where the last run has left no record of any message. */
  listedIds: Pick<Texts, 'has'> | undefined
}

/** In id order. */
export function liveMessages(origins: MessageOrigins): Map<string, LiveMessage> {
  const { textCatalogs, hasExtractedFile } = origins
  const findFormer = formerFinder(origins.gone)
  // Thousands of messages can share one text, and so one long list of former ids.
  const withStale = memoize((former: readonly PreviousMessage[]) =>
    former.length > 1 ? former.filter(({ record }) => record?.staleSince) : former,
  )
  const withMarks = memoize((former: readonly PreviousMessage[]) => former.filter(hasMachineMarks))

  function liveMessage(id: string): LiveMessage {
    const code = origins.code.get(id)
    const written = origins.inCatalog.get(id)
    const ownText = written?.text || code?.defaultMessage
    const offered = origins.libraries.get(id)
    // The app may declare a library's id with a text of its own. The library's translations are then for another text.
    const library = !ownText || ownText === offered?.text ? offered : undefined
    const defaultMessage = (ownText || library?.text) ?? written?.text
    const description = written?.description ?? code?.description ?? library?.description

    // The source catalog cannot tell whether its entry for a library's message was a copy. If an extracted file is
    // about to record that, the catalog's entry is not taken for the previous source text.
    const needsRecord = hasExtractedFile && library !== undefined && !ownText
    const previous = (origins.previous.get(id) ?? []).filter(({ record }) => record || !needsRecord)
    const text =
      defaultMessage ??
      textCatalogs.map((texts) => texts.get(id)).find((entry) => !isBlank(entry, id)) ??
      previous.map(({ source }) => source).find((source) => !isBlank(source, id) && !isHash(source)) ??
      // An empty default message often means that the text is in a catalog. Where none has one, it is meant to be empty.
      code?.defaultMessage

    const isKnown = ({ source }: PreviousMessage) => !source || !text || source === text || saysTheSame(source, text)
    const isNew = !previous.some(isKnown) && !origins.listedIds?.has(id)

    const former = findFormer({ id, text, description, code })
    const formerWithStale = withStale(former)
    const mayBeStale = text !== undefined && (formerWithStale.length > 0 || previous.some(isOutdatedBy(text)))
    const formerWithMarks = withMarks(former)
    const mayBeMachine = formerWithMarks.length > 0 || previous.some(hasMachineMarks)
    return {
      id,
      text,
      defaultMessage,
      description,
      code,
      library,
      previous,
      isNew,
      former,
      formerWithStale,
      mayBeStale,
      formerWithMarks,
      mayBeMachine,
    }
  }

  const ids = [...new Set([...origins.code.keys(), ...origins.inCatalog.keys(), ...origins.libraries.keys()])].sort(
    byCodeUnit,
  )
  return new Map(ids.map((id) => [id, liveMessage(id)]))
}

const isOutdatedBy =
  (text: string) =>
  ({ source, record }: PreviousMessage) =>
    (record?.staleSince ?? record?.staleHashes) !== undefined || (source !== undefined && !saysTheSame(source, text))
