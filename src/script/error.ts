/** A script that cannot be parsed. The message is a clause, such as "it does not parse (Unexpected token)". */
export class ScriptError extends Error {
  readonly line: number

  constructor(reason: string, line = 1) {
    super(reason)
    this.line = line
  }
}
