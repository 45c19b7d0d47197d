import { UserError } from '../errors.ts'

/** Gives the exit code. */
export async function init(): Promise<number> {
  throw new UserError('init is not built yet.', 'Write g11n-sync.json by hand.')
}
