import type { CodeMessage, SourceProblem } from '../model/message.ts'
import type { Lines } from '../text/lines.ts'

export interface SourceFile {
  /** As shown to the user. */
  path: string
  /** Relative to the project, as the extracted file and id patterns have it. */
  storedPath: string
  text: string
  lines: Lines
}

export interface Descriptor
  extends Pick<CodeMessage, 'id' | 'defaultMessage' | 'description' | 'unstable' | 'otherIds'> {
  /** Offsets into the file's text, of the whole call or element. */
  start: number
  end: number
}

export type FoundMessage = CodeMessage & Descriptor

export interface FoundInFile {
  messages: FoundMessage[]
  problems: SourceProblem[]
}

/** A way to find messages in one kind of source file, set up for one project. */
export interface MessageFinder {
  /** Throws UnreadableSource, and never gives an empty result, for a file that it cannot process. */
  find(file: SourceFile): Promise<FoundInFile>
}

/** Thrown while a file is being extracted. It becomes an `unreadable` problem. */
export class UnreadableSource extends Error {
  readonly line: number

  constructor(reason: string, line = 1) {
    super(reason)
    this.line = line
  }
}
