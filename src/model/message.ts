/** A note for translators. FormatJS also allows an object. */
export type Description = string | object

/** Message id to text. */
export type Texts = ReadonlyMap<string, string>

/** Locale name to its texts. */
export type Translations = ReadonlyMap<string, Texts>

/** The fields of `extract-source-location`, as FormatJS counts them. */
export interface SourceLocation {
  file: string
  start: number
  end: number
  line: number
  col: number
}

/** Something on which FormatJS's tools, or two checkouts, disagree when they generate an id. */
export type Instability =
  'entity' | 'object-description' | 'constant-description' | 'empty-description' | 'spaces' | 'flatten' | 'line-ends'

/** The id that another of FormatJS's tools generates for a message, with the message as that tool has it. */
export interface OtherId {
  id: string
  defaultMessage: string
  description?: Description
  cause: Instability
  /** Whether the message takes this id where the catalog has it and lacks ours. If not, the id is only kept. */
  mayReplace: boolean
  /** A package without which no build of the project can give this id. */
  onlyWith?: string
}

/** A message as one place in the code declares it. */
export interface CodeMessage {
  id: string
  defaultMessage?: string
  description?: Description
  /** From the `pragma` comment of its file. */
  meta?: Record<string, string>
  /** Set if the id is generated, and the app may ask for another. */
  unstable?: Instability
  /** Only a message with a generated id has any. */
  otherIds?(): OtherId[]
  /** As shown to the user. */
  file: string
  /** These two are functions because they cost time, and most runs need them for few messages. */
  line(): number
  location(): SourceLocation
}

/** Something in a source file that could not be extracted. */
export interface SourceProblem {
  /**
   * `unreadable` is the whole file, and `not-flattened` a message that is taken as it was written. The others name the
   * part of one descriptor that is not a literal.
   */
  kind: 'unreadable' | 'not-flattened' | 'id' | 'defaultMessage' | 'descriptor'
  file: string
  line: number
  /** Why the file is unreadable or the message not flattened, or else the descriptor's line of code. */
  detail: string
  /** Whether `extractor: extended` would have no such problem. */
  extendedReadsIt?: boolean
  /** The ids of the messages that `extractor: extended` would find here, and those that a build can give them. */
  leftOutIds?: string[]
}

/** A sign that the code may still use an id which no descriptor declares. */
export interface Mention {
  /**
   * - `literal`, `unscanned`, `elsewhere`: the id as a string, in the scanned code, in another file below `source-dir`,
   *   or in the rest of the repository.
   * - `text`: its default message, in a descriptor that was not extracted.
   * - `computed`: a computed id that fits.
   * - `generated`, `flattened`: a build can generate the id for a message that has another id here.
   * - `left-out`: it is the id of a message that only the extended extractor finds.
   * - `unsearched`: the files that could name it are too many to search, or not all checked out.
   */
  kind:
    | 'literal'
    | 'unscanned'
    | 'elsewhere'
    | 'text'
    | 'computed'
    | 'generated'
    | 'flattened'
    | 'left-out'
    | 'unsearched'
  /** The string, for a computed id its pattern, and for a generated one the id that its message has here. */
  text: string
  file: string
  line: number
  /** Where the code takes an id of which nothing is known, such as `error.code`, if it does. */
  unboundedAt?: { file: string; line: number }
}

/** A place where the code asks for an id, and gives no text for it. */
export interface UsedId {
  id: string
  file: string
  line: number
}
