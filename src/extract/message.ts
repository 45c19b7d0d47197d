import type { Lines } from '../text/lines.ts'

export interface SourceFile {
  /** As shown to the user. */
  path: string
  /** Relative to the project, as the extracted file and id patterns have it. */
  storedPath: string
  text: string
  lines: Lines
}

export interface Descriptor {
  id: string
  defaultMessage?: string
  description?: string | object
  /** Offsets into the file's text, of the whole call or element. */
  start: number
  end: number
  /** Set if the id is generated from something on which FormatJS's tools disagree. */
  unstable?: 'entity' | 'object-description'
}

export interface Message extends Descriptor {
  file: SourceFile
  meta?: Record<string, string>
}

/** Something that the extractor passed over. */
export interface SourceProblem {
  /** `unreadable`: the whole file. Otherwise the part of one descriptor that is not a literal. */
  kind: 'unreadable' | 'id' | 'defaultMessage' | 'descriptor'
  file: string
  line: number
  /** Why the file is unreadable; else the descriptor's line of code. */
  detail: string
}

export interface FileMessages {
  messages: Message[]
  problems: SourceProblem[]
}

/** Thrown while a file is being extracted; it becomes an `unreadable` problem. */
export class UnreadableSource extends Error {
  readonly line: number

  constructor(reason: string, line = 1) {
    super(reason)
    this.line = line
  }
}
