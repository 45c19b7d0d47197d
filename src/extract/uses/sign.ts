/** What the search for mentions is looking for. */
export interface Sought {
  ids: ReadonlySet<string>
  /** Default message to the ids that had it, since a generated id never stands in the code. */
  texts: ReadonlyMap<string, string[]>
}

/** Something in one file that may turn out to be a mention of an id. */
export interface Sign {
  /**
   * - `literal`: a sought id, as a string.
   * - `text`: a sought default message.
   * - `computed`: a pattern of ids, with `*` for each unknown part.
   * - `unbounded`: an id of which nothing is known, such as `error.code`.
   * - `guess`: a pattern that stands nowhere near an id. It counts only if an unbounded id could be it.
   */
  kind: 'literal' | 'text' | 'computed' | 'unbounded' | 'guess'
  text: string
  offset: number
  /**
   * The properties and functions through which an unbounded id arrives, or to which a guess is handed. A guess that
   * has them counts only if it shares one with an unbounded id.
   */
  carriers?: readonly string[]
}

/** The carrier of an id such as `group + value`, which any string of the code can be the start of. */
export const JOINING = '+'

/** A start such as `status.`, which is taken for part of an id wherever it stands. */
export const NAMESPACE = /^[\w$\x80-\uffff-]{1,200}[._:/-]\S*$/
