import type { CodeMessage, SourceProblem } from '../model/message.ts'
import type { Pattern } from '../script/patterns.ts'
import type { Script } from '../script/script.ts'
import type { Project } from '../settings/project.ts'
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

/** A place that asks for a message by its id. */
export interface IdUse {
  /** As much of the id as is known without running the code. */
  id: Pattern
  /** An offset into the file's text. */
  start: number
  /** Whether the app is certain to ask for this very id, with no default message to fall back on. */
  needsText: boolean
  /** For an id that is not known at all: the names of the properties and functions through which it arrives. */
  carriers?: string[]
}

/**
 * The other half of a finder: the ids that a script uses through one library, computed ones included. It stands apart
 * because it needs the script parsed, which most runs can do without.
 */
export type UseFinder = (script: Script, project: Project) => IdUse[]

/** Thrown while a file is being extracted. It becomes an `unreadable` problem. */
export class UnreadableSource extends Error {
  readonly line: number

  constructor(reason: string, line = 1) {
    super(reason)
    this.line = line
  }
}
