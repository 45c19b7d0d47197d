import type { Catalog } from '../model/catalog.ts'
import type { CodeMessage, Description, Mention } from '../model/message.ts'

/** A message as the source catalog has it, under `messages-from: catalog`. */
export interface CatalogMessage {
  /** Empty for an entry that has no text yet. */
  text: string
  description: Description | undefined
}

/** Where two source catalogs have one id, the first that has a text for it counts. */
export function catalogMessages(catalogs: readonly Catalog[]): Map<string, CatalogMessage> {
  const messages = new Map<string, CatalogMessage>()
  for (const catalog of catalogs) {
    for (const [id, text] of catalog.texts) {
      if (!messages.get(id)?.text) messages.set(id, { text, description: catalog.fileOf(id).descriptionOf(id) })
    }
  }
  return messages
}

/**
 * What the code adds to the messages of the source catalog. A default message counts only where the catalog has no
 * text. An id that has a text in neither is no message, but a use of it is a reason to keep its translations.
 */
export function codeBesideCatalog(
  declared: ReadonlyMap<string, CodeMessage>,
  inCatalog: ReadonlyMap<string, CatalogMessage>,
) {
  const code = new Map<string, CodeMessage>()
  const mentions = new Map<string, Mention>()
  for (const [id, message] of declared) {
    if (inCatalog.get(id)?.text) code.set(id, { ...message, defaultMessage: undefined })
    else if (inCatalog.has(id) || message.defaultMessage) code.set(id, message)
    else mentions.set(id, { kind: 'literal', text: id, file: message.file, line: message.line() })
  }
  return { code, mentions }
}
