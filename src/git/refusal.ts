/** What was asked of the server, so that a refusal can name its fix. */
export interface Purpose {
  /** Completes "Could not ...". */
  doing: string
  /** What it takes, as written under `permissions`. */
  permission: 'contents: read' | 'contents: write' | 'pull-requests: write' | 'issues: write'
}

/** The server did not do what git or the API asked. The message holds its own words. */
export class Refusal extends Error {
  readonly purpose: Purpose
  /** The HTTP status, where one is known. */
  readonly status: number | undefined

  constructor(words: string, purpose: Purpose, status?: number) {
    super(words)
    this.purpose = purpose
    this.status = status
  }
}
