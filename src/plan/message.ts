import type { ExtractedFile } from '../catalog/extracted-file.ts'
import type { CodeMessage, Description } from '../model/message.ts'
import type { PreviousMessage } from './previous.ts'

/** A message that the code, a library or the source catalog has now. */
export interface LiveMessage {
  id: string
  /** The source text. */
  text: string | undefined
  /** The source text, if the code or a library gives it, or under `messages-from: catalog` the source catalog. */
  defaultMessage: string | undefined
  description: Description | undefined
  code: CodeMessage | undefined
  library: LibraryMessage | undefined
  /** What the last run knew under this id. */
  previous: readonly PreviousMessage[]
  /** The last run did not know it with this text. */
  isNew: boolean
  /** The gone messages that it may have been renamed from. */
  former: readonly PreviousMessage[]
  /** Those of `former` that may pass on a stale translation. */
  formerWithStale: readonly PreviousMessage[]
  /** False for most messages, which spares looking at each of their translations. */
  mayBeStale: boolean
  /** Those of `former` that may pass on a machine's translation. */
  formerWithMarks: readonly PreviousMessage[]
  /** False where no machine has translated it, which spares hashing its translations. */
  mayBeMachine: boolean
}

export interface LibraryMessage {
  id: string
  text: string | undefined
  description: Description | undefined
  /** By the app's own locale names. A copy of the source text is no translation. */
  translations: Map<string, string>
  /** The locales in which the library has such a copy. */
  untranslated: Set<string>
  file: ExtractedFile
}
