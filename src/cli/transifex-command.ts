import { UserError } from '../errors.ts'
import type { Invocation } from './flags.ts'

/** Gives the exit code. */
export async function transifexCommand(
  _invocation: Invocation,
  { direction }: { direction: 'push' | 'pull'; dryRun: boolean },
): Promise<number> {
  throw new UserError(`transifex ${direction} is not built yet.`, "Use Transifex's own client.")
}
