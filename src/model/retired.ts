import type { Description } from './message.ts'
import type { SourceVersion } from './record.ts'

/** The translation of a removed message, kept until its id or its text returns. docs/retired-file.md describes it. */
export interface RetiredTranslation {
  id: string
  /** The message's last source text, if that is known. */
  source: SourceVersion | undefined
  description: Description | undefined
  locale: string
  text: string
  /** The source text that it was written for, if it was stale already. */
  staleSince?: SourceVersion
  /** A machine wrote it, and nobody has reviewed it. */
  isMachine?: boolean
  /** What its entry held beside the text, such as a translator's comment or a fuzzy flag. */
  fields?: Record<string, unknown>
}
