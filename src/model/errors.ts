export interface Where {
  /** As shown to the user: relative, with forward slashes. */
  file?: string
  line?: number
}

/** A fault that the user can mend. It ends the run with exit code 2 and is shown without a stack trace. */
export class UserError extends Error {
  readonly fix: string
  readonly where: Where

  constructor(cause: string, fix: string, where: Where = {}) {
    super(cause)
    this.fix = fix
    this.where = where
  }
}

/** A file that exists, but whose content cannot be had. */
export class UnreadableFile extends UserError {
  /** The cause as a clause, such as "it is neither UTF-8 nor UTF-16", for a caller that carries on without the file. */
  readonly reason: string

  constructor(reason: string, cause: string, fix: string, where: Where) {
    super(cause, fix, where)
    this.reason = reason
  }
}

export function formatWhere({ file, line }: Where): string {
  return line === undefined ? (file ?? '') : `${file}:${line}`
}

export const causeWithPlace = ({ message, where }: UserError): string =>
  where.file ? `${formatWhere(where)}: ${message}` : message

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

/** Undefined if `read` throws a UserError, for a caller that can do without the answer. */
export function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

/** Anything thrown, as something that can be shown. */
export function asUserError(error: unknown): UserError {
  if (error instanceof UserError) return error
  const detail = process.env.G11N_SYNC_DEBUG && error instanceof Error ? error.stack : messageOf(error)
  return new UserError(
    `g11n-sync failed unexpectedly: ${detail}`,
    'Run it again with G11N_SYNC_DEBUG=1 and report what it prints.',
  )
}
